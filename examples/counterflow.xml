<?xml version="1.0" encoding="UTF-8"?>
<!-- Two streams meet in a corridor and sort themselves into lanes. This is all that a scenario needs. -->
<scenario version="1" name="Counterflow" duration="90">
  <model name="pedsim"/>

  <obstacle x1="-25" y1="-5" x2="25" y2="-5"/>
  <obstacle x1="-25" y1="5" x2="25" y2="5"/>

  <waypoint id="west" x="-28" y="0" r="5" exit="true"/>
  <waypoint id="east" x="28" y="0" r="5" exit="true"/>

  <source name="eastbound" x="-24" y="0" dx="1" dy="8.5" n="1" every="0.45">
    <addwaypoint id="east"/>
  </source>
  <source name="westbound" x="24" y="0" dx="1" dy="8.5" n="1" every="0.45">
    <addwaypoint id="west"/>
  </source>
</scenario>
