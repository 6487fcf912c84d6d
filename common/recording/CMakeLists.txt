throng_library(recording
  SOURCES formats.cpp log_reader.cpp log_writer.cpp mcap.cpp mcap_reader.cpp mcap_writer.cpp pedsim_log.cpp
          plain_trajectories.cpp
  PUBLIC throng_stream
  PRIVATE ZLIB::ZLIB zstd::libzstd_shared)
