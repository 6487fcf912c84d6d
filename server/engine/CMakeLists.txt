throng_library(engine
  SOURCES crowd.cpp detours.cpp doors.cpp floor_field.cpp grid.cpp guard.cpp itineraries.cpp occupancy.cpp pace.cpp
          placement.cpp sight.cpp simulation.cpp sorter.cpp sources.cpp stall_watch.cpp stays.cpp teleporter.cpp
          waiting_line.cpp wall_motions.cpp walls.cpp workers.cpp
  PUBLIC throng_scenario
  PRIVATE TBB::tbb)
