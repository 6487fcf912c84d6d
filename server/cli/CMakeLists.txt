add_executable(throng
  analyze.cpp check.cpp checkpointing.cpp convert.cpp ctl.cpp info.cpp main.cpp measure_options.cpp mechanics.cpp merge.cpp
  models.cpp record.cpp replay.cpp run.cpp scenario_options.cpp study.cpp study_results.cpp study_task.cpp validate.cpp)
target_link_libraries(throng PRIVATE throng_mechanics throng_publishing throng_study throng_validation nlohmann_json::nlohmann_json)
throng_warnings(throng)
