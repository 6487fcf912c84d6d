throng_library(scenario
  SOURCES catalogue.cpp check.cpp distribution.cpp element_reader.cpp load.cpp native_reader.cpp native_writer.cpp
          parameters.cpp scenario.cpp
  PUBLIC throng_geometry)
