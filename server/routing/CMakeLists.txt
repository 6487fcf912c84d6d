throng_library(routing
  SOURCES corner_graph.cpp door_choice.cpp eikonal.cpp field.cpp field_store.cpp floor_fields.cpp navigation.cpp
          news.cpp routers.cpp field_sampler.cpp terrain.cpp way_state.cpp wayfinder.cpp
  PUBLIC throng_engine)
