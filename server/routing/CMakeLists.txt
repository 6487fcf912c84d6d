throng_library(routing SOURCES routers.cpp PUBLIC throng_engine)
