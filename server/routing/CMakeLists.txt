throng_library(routing
  SOURCES corner_graph.cpp door_choice.cpp field.cpp navigation.cpp news.cpp routers.cpp survey.cpp wayfinder.cpp
  PUBLIC throng_engine)
