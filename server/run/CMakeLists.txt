throng_library(run
  SOURCES frame_sampler.cpp pacer.cpp run.cpp summary.cpp
  PUBLIC throng_models throng_routing throng_stream
  PRIVATE nlohmann_json::nlohmann_json)
