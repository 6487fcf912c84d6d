throng_library(geometry SOURCES segment.cpp segment_tree.cpp PUBLIC throng_base)
