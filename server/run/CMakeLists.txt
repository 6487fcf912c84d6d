throng_library(run
  SOURCES checkpoint.cpp crowd_sampler.cpp frame_sampler.cpp layout_of.cpp live_measurement.cpp overlays.cpp run.cpp
          summary.cpp
          tables/diagrams.cpp tables/footstep_log.cpp tables/ledger.cpp tables/table_file.cpp tables/table_writer.cpp
  PUBLIC throng_analysis throng_models throng_routing throng_stream
  PRIVATE throng_recording nlohmann_json::nlohmann_json)
