throng_library(draft
  SOURCES background.cpp changing.cpp coordinates.cpp draft.cpp drawing.cpp editor.cpp element.cpp grip.cpp level.cpp
          names.cpp opening.cpp pen.cpp properties.cpp settling.cpp snapping.cpp
  PUBLIC throng_recording)
