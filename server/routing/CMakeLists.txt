throng_library(routing
  SOURCES corner_graph.cpp door_choice.cpp field.cpp field_store.cpp navigation.cpp news.cpp routers.cpp survey.cpp
          way_state.cpp wayfinder.cpp
  PUBLIC throng_engine)
