<?xml version="1.0" encoding="UTF-8"?>
<!-- A station concourse: two trains unload, travellers queue for tickets, and a guide leads a party across. -->
<scenario version="1" name="Station concourse" duration="120" fps="25">
  <model name="pedsim" lookahead_weight="0.4" radius="uniform(0.2, 0.26)" desired_speed="normal(1.34, 0.2, 0.8, 2)"/>
  <camera x="0" y="-42" z="30" rx="0" ry="1" rz="-0.75"/>

  <!-- The hall, with a street door at each end, two gates to the platforms and the main entrance. -->
  <obstacle x1="-28" y1="3" x2="-28" y2="13"/>
  <obstacle x1="-28" y1="13" x2="-14" y2="13"/>
  <obstacle x1="-8" y1="13" x2="8" y2="13"/>
  <obstacle x1="14" y1="13" x2="28" y2="13"/>
  <obstacle x1="28" y1="13" x2="28" y2="3"/>
  <obstacle x1="28" y1="-3" x2="28" y2="-13"/>
  <obstacle x1="28" y1="-13" x2="4" y2="-13"/>
  <obstacle x1="-4" y1="-13" x2="-28" y2="-13"/>
  <obstacle x1="-28" y1="-13" x2="-28" y2="-3"/>

  <!-- Passages. -->
  <obstacle x1="-28" y1="3" x2="-34" y2="3"/>
  <obstacle x1="-28" y1="-3" x2="-34" y2="-3"/>
  <obstacle x1="28" y1="3" x2="34" y2="3"/>
  <obstacle x1="28" y1="-3" x2="34" y2="-3"/>
  <obstacle x1="-14" y1="13" x2="-14" y2="19"/>
  <obstacle x1="-8" y1="13" x2="-8" y2="19"/>
  <obstacle x1="8" y1="13" x2="8" y2="19"/>
  <obstacle x1="14" y1="13" x2="14" y2="19"/>
  <obstacle x1="-4" y1="-13" x2="-4" y2="-18"/>
  <obstacle x1="4" y1="-13" x2="4" y2="-18"/>

  <!-- The information kiosk. -->
  <obstacle x1="-2.6" y1="7.5" x2="0" y2="9.5" height="1.2"/>
  <obstacle x1="0" y1="9.5" x2="2.6" y2="7.5" height="1.2"/>
  <obstacle x1="2.6" y1="7.5" x2="0" y2="5.5" height="1.2"/>
  <obstacle x1="0" y1="5.5" x2="-2.6" y2="7.5" height="1.2"/>

  <waypoint id="west" x="-33" y="0" r="2.8" exit="true"/>
  <waypoint id="east" x="33" y="0" r="2.8" exit="true"/>
  <waypoint id="square" x="0" y="-18" r="3.5" exit="true"/>
  <waypoint id="gate A" x="-11" y="18" r="2.8" exit="true"/>
  <waypoint id="gate B" x="11" y="18" r="2.8" exit="true"/>
  <waypoint id="A" x="-11" y="10.5" r="2.6"/>
  <waypoint id="B" x="11" y="10.5" r="2.6"/>
  <waypoint id="middle" x="-2" y="0" r="3.5"/>
  <queue id="tickets" x="-25.5" y="-8" direction="180" service="gamma(4, 0.8)"/>
  <queue id="coffee" x="25.5" y="-9" direction="0" service="gamma(4, 0.9)"/>

  <source name="train A" x="-11" y="17" dx="5" dy="3" n="3" every="1.6" until="100">
    <addwaypoint id="A"/>
    <addwaypoint id="middle"/>
    <addwaypoint id="east"/>
  </source>
  <source name="train B" x="11" y="17" dx="5" dy="3" n="3" every="1.6" until="100">
    <addwaypoint id="B"/>
    <addwaypoint id="square"/>
  </source>
  <source name="passers-by" x="32" y="0" dx="3" dy="5" n="1" every="0.9">
    <addwaypoint id="west"/>
  </source>
  <source name="ticket buyers" x="-1" y="-12" dx="5" dy="1" n="1" every="2.2">
    <addqueue id="tickets"/>
    <addwaypoint id="A"/>
    <addwaypoint id="gate A"/>
  </source>
  <source name="coffee drinkers" x="-32" y="0" dx="3" dy="5" n="1" every="2.6">
    <addqueue id="coffee"/>
    <addwaypoint id="B"/>
    <addwaypoint id="gate B"/>
  </source>

  <agent name="guide" x="-22" y="8" desired_speed="0.6">
    <addwaypoint id="middle"/>
    <addwaypoint id="square"/>
  </agent>
  <agent name="party" x="-25" y="9" dx="4" dy="4" n="12" follow="guide">
    <addwaypoint id="square"/>
  </agent>
</scenario>
