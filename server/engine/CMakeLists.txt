throng_library(engine
  SOURCES crowd.cpp doors.cpp grid.cpp guard.cpp itineraries.cpp pace.cpp placement.cpp sight.cpp simulation.cpp
          sources.cpp stall_watch.cpp waiting_line.cpp wall_motions.cpp walls.cpp workers.cpp
  PUBLIC throng_scenario
  PRIVATE TBB::tbb)
