<?xml version="1.0" encoding="UTF-8"?>
<scenario version="1" name="Everything in &lt;version 1&gt; &amp; more" seed="7" dt="0.05" duration="4" fps="5">
  <model name="pedsim" desired_speed="normal(1.3, 0.2, 1, 1.6)" preset="demo" social_weight="3" />
  <obstacle x1="-6" y1="-4" x2="6" y2="-4" height="1.1" />
  <obstacle x1="-6" y1="4" x2="6" y2="4" visible="false" />
  <obstacle id="door" x1="0" y1="2" x2="0" y2="4" />
  <waypoint id="middle" x="0" y="0" r="1" />
  <waypoint id="out" x="2.5" y="0" r="1.5" exit="true" />
  <queue id="desk" x="-5" y="2" r="1" direction="180" spacing="0.8" service="gamma(2, 0.5)" />
  <agent name="guide" n="1" x="-2" y="0" dx="0" dy="0" type="robot" route="once" obstacle_weight="1">
    <addwaypoint id="middle" />
    <addwaypoint id="out" />
  </agent>
  <agent name="party" n="3" x="-4" y="0" dx="2" dy="2" start="0.5" follow="guide" radius="uniform(0.15, 0.2)" />
  <source n="1" x="-3" y="2" dx="1" dy="1" type="child" every="1" until="2">
    <addqueue id="desk" />
    <addwaypoint id="out" />
  </source>
  <move obstacle="door" start="1" duration="1" dx="1" dy="0" />
  <rotate obstacle="door" start="2" duration="1" angle="90" x="1" y="4" />
  <line x1="0" y1="0" x2="1" y2="1" colour="#ff8000" start="1" duration="2" />
  <camera x="0" y="-10" z="8" rx="0" ry="1" rz="-0.8" start="0.4" />
  <output log="out/run.mcap" trajectories="out/run.txt" summary="out/run.json" />
</scenario>
