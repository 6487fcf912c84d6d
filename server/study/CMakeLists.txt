throng_library(study
  SOURCES board.cpp cma_es.cpp factor.cpp findings.cpp folder.cpp journal.cpp local_runner.cpp objective.cpp
          report.cpp report_pictures.cpp results.cpp search.cpp setup.cpp showcase.cpp slurm.cpp slurm_runner.cpp
          statistics.cpp study.cpp sweep.cpp trial.cpp
  PUBLIC throng_run
  PRIVATE throng_html throng_recording nlohmann_json::nlohmann_json)
