throng_library(validation
  SOURCES drawing.cpp jupedsim_cases.cpp rimea_cases.cpp trial.cpp validation.cpp
  PUBLIC throng_run)
