throng_library(html SOURCES chart.cpp heat_map.cpp page.cpp svg.cpp PUBLIC throng_stream)
