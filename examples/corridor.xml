<?xml version="1.0" encoding="UTF-8"?>
<!-- A crowd walks through a corridor of 1.8 m, as in the Hermes experiments. A narrow exit jams it, and the line and the
     area measure how flow, density and speed answer. -->
<scenario version="1" name="Corridor" fps="25">
  <parameter name="exit" value="0.8" min="0.6" max="1.8" unit="m"/>

  <surface id="waiting" points="-16,-4 -8,-4 -8,5.8 -16,5.8"/>
  <surface id="corridor" points="-8,0 4,0 4,1.8 -8,1.8"/>
  <opening x1="-8" y1="0" x2="-8" y2="1.8"/>
  <door id="exit" x1="4" y1="${0.9 - exit / 2}" x2="4" y2="${0.9 + exit / 2}"/>
  <agent n="200" surface="waiting"/>

  <measurement_line id="middle" x1="-3" y1="0" x2="-3" y2="1.8"/>
  <measurement_area id="middle" points="-1,0 1,0 1,1.8 -1,1.8"/>
</scenario>
