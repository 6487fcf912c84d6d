<?xml version="1.0" encoding="UTF-8"?>
<!-- Two storeys are evacuated. After 20 s the west exit is blocked: people pass the news on and turn east. -->
<scenario version="1" name="Office evacuation" fps="25" colour_by="knowledge">
  <model name="collision-free-speed" desired_speed="normal(1.34, 0.26, 0.7, 2)" time_gap="0.7"
         pre_movement="uniform(0, 8)" stair_down_speed="0.7" router="quickest"/>

  <!-- The ground floor. -->
  <surface id="lobby" kind="corridor" points="0,6 24,6 24,9 0,9"/>
  <surface id="canteen" points="0,9 14,9 14,16 0,16">
    <hole points="3,12 5,12 5,13 3,13"/>
    <hole points="9,12 11,12 11,13 9,13"/>
  </surface>
  <surface id="workshop" points="14,9 24,9 24,16 14,16"/>
  <surface id="lecture hall" points="9,0 24,0 24,6 9,6"/>
  <door id="west exit" x1="0" y1="6.7" x2="0" y2="8.3" from="lobby"/>
  <door id="east exit" x1="24" y1="6.7" x2="24" y2="8.3" from="lobby"/>
  <door id="canteen" x1="6.2" y1="9" x2="7.8" y2="9" from="canteen" to="lobby"/>
  <door id="workshop" x1="18" y1="9" x2="19.2" y2="9" from="workshop" to="lobby"/>
  <door id="lecture hall" x1="14" y1="6" x2="15.6" y2="6" from="lecture hall" to="lobby"/>

  <!-- Two flights and a landing. The height of a surface is z + rise_x x + rise_y y. -->
  <room id="stairwell">
    <surface id="lower flight" kind="stair" z="3" rise_y="-0.5" points="3,3 5,3 5,6 3,6"/>
    <surface id="landing" z="1.5" points="3,1 7.2,1 7.2,3 3,3"/>
    <surface id="upper flight" kind="stair" z="0" rise_y="0.5" points="5.2,3 7.2,3 7.2,6 5.2,6"/>
  </room>
  <door id="stair foot" x1="3" y1="6" x2="5" y2="6" from="lower flight" to="lobby"/>
  <opening x1="3" y1="3" x2="5" y2="3"/>
  <opening x1="5.2" y1="3" x2="7.2" y2="3"/>
  <door id="stair head" x1="5.2" y1="6" x2="7.2" y2="6" from="gallery" to="upper flight"/>

  <!-- The first floor. -->
  <surface id="gallery" kind="corridor" z="3" points="0,6 24,6 24,9 0,9"/>
  <surface id="open office" z="3" points="0,9 24,9 24,16 0,16"/>
  <surface id="meeting room" z="3" points="14,0 24,0 24,6 14,6"/>
  <door id="office west" x1="2" y1="9" x2="3.2" y2="9" from="open office" to="gallery"/>
  <door id="office east" x1="16" y1="9" x2="17.2" y2="9" from="open office" to="gallery"/>
  <door id="meeting room" x1="20" y1="6" x2="21.2" y2="6" from="meeting room" to="gallery"/>

  <agent name="diners" n="45" surface="canteen"/>
  <agent name="technicians" n="12" surface="workshop"/>
  <agent name="audience" n="60" surface="lecture hall"/>
  <agent name="staff" n="55" surface="open office"/>
  <agent name="guests" n="18" surface="meeting room"/>

  <close door="west exit" start="20"/>
</scenario>
