<?xml version="1.0" encoding="UTF-8"?>
<!-- A crowd waits outside a venue. A sliding gate opens, then two doors swing open; a line at the gate turns from red to green. -->
<scenario version="1" name="Gates open" fps="25">
  <model name="pedsim" social_weight="4" obstacle_weight="3"/>

  <!-- The front of the venue, from south to north: doors, gate, doors. -->
  <obstacle x1="0" y1="-14" x2="0" y2="-10"/>
  <obstacle id="south door" x1="0" y1="-10" x2="0" y2="-7"/>
  <obstacle x1="0" y1="-7" x2="0" y2="-1.5"/>
  <obstacle id="gate" x1="0" y1="-1.5" x2="0" y2="1.5"/>
  <obstacle x1="0" y1="1.5" x2="0" y2="7"/>
  <obstacle id="north door" x1="0" y1="10" x2="0" y2="7"/>
  <obstacle x1="0" y1="10" x2="0" y2="14"/>
  <obstacle x1="-26" y1="-14" x2="24" y2="-14"/>
  <obstacle x1="-26" y1="14" x2="24" y2="14"/>

  <move obstacle="gate" start="12" duration="4" dy="3"/>
  <rotate obstacle="south door" start="20" duration="3" angle="-110"/>
  <rotate obstacle="north door" start="20" duration="3" angle="110"/>

  <line x1="0.5" y1="-1.5" x2="0.5" y2="1.5" colour="#e5484d" duration="12"/>
  <line x1="0.5" y1="-1.5" x2="0.5" y2="1.5" colour="#3dc98b" start="12"/>

  <camera x="-30" y="0" z="12" rx="1" ry="0" rz="-0.4"/>
  <camera x="18" y="-10" z="8" rx="-1" ry="0.5" rz="-0.4" start="20"/>

  <waypoint id="south" x="1.8" y="-8.5" r="1.5"/>
  <waypoint id="middle" x="1.8" y="0" r="1.5"/>
  <waypoint id="north" x="1.8" y="8.5" r="1.5"/>
  <waypoint id="hall" x="20" y="0" r="4" exit="true"/>

  <agent name="stalls" x="-15" y="0" dx="20" dy="8" n="110">
    <addwaypoint id="middle"/>
    <addwaypoint id="hall"/>
  </agent>
  <agent name="north stand" x="-17" y="8.5" dx="16" dy="9" n="80">
    <addwaypoint id="north"/>
    <addwaypoint id="hall"/>
  </agent>
  <agent name="south stand" x="-17" y="-8.5" dx="16" dy="9" n="80">
    <addwaypoint id="south"/>
    <addwaypoint id="hall"/>
  </agent>
</scenario>
