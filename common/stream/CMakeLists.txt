throng_library(stream
  SOURCES colouring.cpp columns.cpp control_desk.cpp encoder.cpp excerpt.cpp floors.cpp frame.cpp frame_parts.cpp
          frame_queue.cpp handshake.cpp layout.cpp layout_pieces.cpp pacer.cpp pedsim_decoder.cpp pedsim_encoder.cpp
          pedsim_frames.cpp pilot.cpp position_writer.cpp proto_items.cpp scene.cpp storeys.cpp stream_clock.cpp study.cpp
          study_encoder.cpp study_plot.cpp study_tables.cpp
  PUBLIC throng_geometry
  PRIVATE throng_proto)

# Their loops go over every agent of every frame, and at -O2 GCC vectorises only loops of a known length.
set_source_files_properties(columns.cpp position_writer.cpp PROPERTIES
                            COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fno-trapping-math")
