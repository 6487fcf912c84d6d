throng_library(support SOURCES files.cpp frames.cpp lossy_link.cpp mechanics_case.cpp programs.cpp projects.cpp
               simulations.cpp sockets.cpp tables.cpp
               PUBLIC throng_recording throng_validation GTest::gmock)
target_compile_definitions(throng_support PRIVATE THRONG_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           THRONG_BINARY_DIR="${PROJECT_BINARY_DIR}")
