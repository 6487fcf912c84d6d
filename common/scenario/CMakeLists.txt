throng_library(scenario
  SOURCES building.cpp catalogue.cpp changes.cpp check.cpp check_building.cpp distribution.cpp element_reader.cpp
          load.cpp named_parameters.cpp native_building.cpp native_reader.cpp native_writer.cpp parameters.cpp
          scenario.cpp scenario_files.cpp settings.cpp value_list.cpp
          jupedsim/agents.cpp jupedsim/geometry.cpp jupedsim/master.cpp jupedsim/models.cpp jupedsim/project.cpp
          jupedsim/report_areas.cpp
  PUBLIC throng_geometry)
