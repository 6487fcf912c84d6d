throng_library(geometry
  SOURCES clip.cpp close_pairs.cpp faces.cpp gauge.cpp outline.cpp region.cpp segment.cpp segment_tree.cpp
          triangles.cpp voronoi.cpp walkable_area.cpp wkt.cpp
  PUBLIC throng_base
  PRIVATE GEOS::geos_c)
