add_executable(throng-bench building_bench.cpp main.cpp measure.cpp pedsim_bench.cpp)
target_link_libraries(throng-bench PRIVATE throng_support)
set_target_properties(throng-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
