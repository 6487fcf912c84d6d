throng_library(geometry SOURCES outline.cpp region.cpp segment.cpp segment_tree.cpp triangles.cpp wkt.cpp
               PUBLIC throng_base PRIVATE GEOS::geos_c)
