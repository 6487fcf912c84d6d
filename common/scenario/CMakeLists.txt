throng_library(scenario
  SOURCES building.cpp catalogue.cpp changes.cpp check.cpp check_bodies.cpp check_building.cpp check_tables.cpp
          crowdmechanics.cpp distribution.cpp element_reader.cpp format.cpp load.cpp named_parameters.cpp
          native_bodies.cpp native_building.cpp native_reader.cpp native_tables.cpp
          native_targets.cpp native_writer.cpp parameters.cpp scenario.cpp scenario_files.cpp settings.cpp tables.cpp
          value_list.cpp writers.cpp
          cad/build.cpp cad/curves.cpp cad/drawing.cpp cad/dxf_file.cpp cad/export.cpp cad/import.cpp cad/roles.cpp
          cad/rooms.cpp cad/sketch.cpp
          jupedsim/agents.cpp jupedsim/geometry.cpp jupedsim/geometry_writer.cpp jupedsim/master.cpp jupedsim/models.cpp
          jupedsim/project.cpp jupedsim/report_areas.cpp
          vadere/catalogue.cpp vadere/models.cpp vadere/object_reader.cpp vadere/people.cpp vadere/processors.cpp
          vadere/reader.cpp vadere/spawn_times.cpp vadere/topography.cpp
  PUBLIC throng_geometry)
