add_executable(throng-bench analysis_bench.cpp building_bench.cpp endurance_bench.cpp engine_bench.cpp library_bench.cpp
               main.cpp measure.cpp mechanics_bench.cpp pedsim_bench.cpp rooms.cpp stream_bench.cpp
               study_bench.cpp vadere_bench.cpp)
target_link_libraries(throng-bench PRIVATE throng_net throng_study throng_support)
add_executable(libpedsim-program libpedsim_program.cpp)
target_link_libraries(libpedsim-program PRIVATE Throng::pedsim)
add_dependencies(throng-bench libpedsim-program)
set_target_properties(throng-bench libpedsim-program PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(THRONG_VIEWERS)
  add_executable(throng-bench-viewers cylinders.cpp editor_bench.cpp measure.cpp viewer_bench.cpp)
  target_link_libraries(throng-bench-viewers PRIVATE throng_editor throng_support throng_vis3d Qt6::3DExtras)
  set_target_properties(throng-bench-viewers PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endif()
