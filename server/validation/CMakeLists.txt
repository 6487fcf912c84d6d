throng_library(validation
  SOURCES calibration.cpp drawing.cpp experiment_cases.cpp jupedsim_cases.cpp measured.cpp rimea_cases.cpp setups.cpp
          trial.cpp validation.cpp write_up.cpp
  PUBLIC throng_html throng_run)
