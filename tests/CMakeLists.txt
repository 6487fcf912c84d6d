find_package(GTest REQUIRED)
include(GoogleTest)

add_compile_options(-Wunused -Wno-unused-parameter $<$<BOOL:${THRONG_WERROR}>:-Werror=unused>)
add_subdirectory(support)

# throng_tests(NAME SOURCES ... LIBRARIES ...): one program of tests, labelled NAME.
function(throng_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE throng_support GTest::gmock_main ${arg_LIBRARIES})
  target_compile_options(test_${name} PRIVATE -O1)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(test_${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES LABELS ${name} TIMEOUT 300)
endfunction()

throng_tests(base SOURCES common/base_test.cpp common/geometry_test.cpp common/voronoi_test.cpp)
throng_tests(scenario SOURCES common/scenario_test.cpp common/jupedsim_test.cpp common/parameters_test.cpp
             common/plans_test.cpp)
throng_tests(stream SOURCES common/scene_test.cpp common/pedsim_messages_test.cpp)
throng_tests(recording SOURCES common/recording_test.cpp common/saved_files_test.cpp common/tracks_test.cpp)
throng_tests(net SOURCES common/tcp_test.cpp common/udp_test.cpp common/study_stream_test.cpp common/excerpt_test.cpp
             common/metric_history_test.cpp LIBRARIES throng_net)
throng_tests(engine SOURCES server/engine_test.cpp server/allocation_test.cpp server/control_test.cpp
             server/run_test.cpp server/checkpoint_test.cpp server/guarantees_test.cpp server/sharing_test.cpp
             server/sorter_test.cpp)
throng_tests(analysis SOURCES server/live_measurement_test.cpp server/steady_state_test.cpp end_to_end/analyze_test.cpp
             verification/analysis_reference_test.cpp LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(test_analysis throng)
throng_tests(study SOURCES server/study_test.cpp LIBRARIES throng_study)
throng_tests(models SOURCES server/pedsim_kernel_test.cpp verification/pedsim_test.cpp
             verification/pedsim_golden_test.cpp LIBRARIES hwy::hwy nlohmann_json::nlohmann_json)
throng_tests(buildings SOURCES server/building_kernels_test.cpp server/routing_test.cpp
             verification/default_model_test.cpp verification/evacuation_test.cpp verification/jupedsim_models_test.cpp
             LIBRARIES hwy::hwy nlohmann_json::nlohmann_json)
throng_tests(vadere SOURCES common/vadere_test.cpp server/floor_field_test.cpp server/targets_test.cpp
             verification/vadere_models_test.cpp end_to_end/tables_test.cpp LIBRARIES hwy::hwy)
add_dependencies(test_vadere throng)
throng_tests(contact SOURCES verification/mechanics_test.cpp verification/contact_model_test.cpp
             verification/crossing_test.cpp end_to_end/mechanics_test.cpp LIBRARIES throng_mechanics Throng::CrowdMechanics)
add_dependencies(test_contact throng)
throng_tests(commands SOURCES end_to_end/buildings_test.cpp end_to_end/commands_test.cpp end_to_end/control_test.cpp
             end_to_end/resume_test.cpp end_to_end/study_test.cpp
             LIBRARIES throng_net nlohmann_json::nlohmann_json)
add_dependencies(test_commands throng)
throng_tests(faults SOURCES end_to_end/kill_test.cpp end_to_end/limits_test.cpp end_to_end/network_faults_test.cpp
             LIBRARIES throng_net zstd::libzstd_shared)
add_dependencies(test_faults throng)
throng_tests(library SOURCES api/libpedsim_test.cpp api/native_test.cpp api/writers_test.cpp
             LIBRARIES Throng::pedsim Throng::throng nlohmann_json::nlohmann_json)
add_dependencies(test_library throng custom_force)
add_test(NAME Install.ServesProgramsOutsideTheCheckout
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/install.sh ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
set_tests_properties(Install.ServesProgramsOutsideTheCheckout PROPERTIES LABELS library TIMEOUT 600)
add_test(NAME Slurm.StudiesOnARealCluster
         COMMAND ${PROJECT_SOURCE_DIR}/scripts/slurm ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/slurm.sh
                 ${PROJECT_BINARY_DIR}/bin ${PROJECT_SOURCE_DIR})
set_tests_properties(Slurm.StudiesOnARealCluster PROPERTIES ENVIRONMENT SLURM_EXTRA=MaxArraySize=3
                     SKIP_RETURN_CODE 77 TIMEOUT 600)

if(THRONG_VIEWERS)
  find_package(Qt6 REQUIRED COMPONENTS Test 3DExtras)
  if(THRONG_SANITIZE)
    target_sources(throng_vis3d INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/support/keep_loaded.cpp)
  endif()
  throng_tests(playback SOURCES viewer/metrics_test.cpp viewer/playback_test.cpp end_to_end/viewer_test.cpp
               LIBRARIES throng_viewer)
  add_dependencies(test_playback throng throng-vis2d throng-vis3d)
  throng_tests(windows SOURCES viewer/display.cpp viewer/window_test.cpp vis2d/plan_view_test.cpp
               vis3d/space_view_test.cpp LIBRARIES throng_vis2d throng_vis3d Qt6::Test)
  add_dependencies(test_windows throng)
  throng_tests(editor SOURCES viewer/display.cpp vis2d/editor_window_test.cpp LIBRARIES throng_editor throng_vis3d Qt6::Test)
  add_dependencies(test_editor throng throng-vis2d)
  throng_tests(draft SOURCES vis2d/draft_test.cpp vis2d/reopening_test.cpp LIBRARIES throng_draft)
  add_subdirectory(fuzz)
  add_test(NAME Manual.ItsCommandsRunAndItsLinksLeadSomewhere
           COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/manual.py ${PROJECT_BINARY_DIR}/bin ${PROJECT_SOURCE_DIR})
  add_test(NAME Namespaces.ViewersOnAnotherHost
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/namespaces.sh ${PROJECT_BINARY_DIR}/bin ${PROJECT_SOURCE_DIR})
  add_test(NAME Disk.FullLockedOrAClosedPipe
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/disk.sh ${PROJECT_BINARY_DIR}/bin ${PROJECT_SOURCE_DIR})
  set_tests_properties(Namespaces.ViewersOnAnotherHost Disk.FullLockedOrAClosedPipe PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
endif()

add_subdirectory(bench)
