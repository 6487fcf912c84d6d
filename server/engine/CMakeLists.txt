throng_library(engine
  SOURCES grid.cpp guard.cpp itineraries.cpp simulation.cpp sources.cpp stall_watch.cpp waiting_line.cpp
          wall_motions.cpp walls.cpp workers.cpp
  PUBLIC throng_scenario
  PRIVATE TBB::tbb)
