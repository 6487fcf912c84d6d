<?xml version="1.0" encoding="UTF-8"?>
<scenario version="1" name="Saal" fps="1">
  <model name="collision-free-speed"/>
  <surface id="Büro" points="0,0 8,0 8,6 0,6"><hole points="3,3 4,3 4,4"/></surface>
  <door id="Tür" x1="0" y1="1" x2="0" y2="3" from="Büro"/>
  <door id="east" x1="8" y1="1" x2="8" y2="3" from="Büro"/>
  <agent n="4" x="2" y="2" dx="2" dy="2"/>
  <change step="2" action="close" name="Tür"/>
  <change step="20" action="set" name="time_gap" value="0.5"/>
  <change step="90" action="stop"/>
</scenario>
