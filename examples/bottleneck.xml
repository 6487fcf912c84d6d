<?xml version="1.0" encoding="UTF-8"?>
<!-- Two groups of 25 cross a passage from opposite ends. How does its width change the time until all are through?
     The scene is that of example 05 in PEDSIM's manual. -->
<scenario version="1" name="Bottleneck" duration="2000">
  <parameter name="width" value="4" min="0.5" max="20" unit="m"/>
  <model name="pedsim" desired_speed="1.2" social_weight="10" obstacle_weight="1" router="global-shortest"/>

  <surface id="hall" points="-100,-50 -40,${-width / 2} 40,${-width / 2} 100,-50
                             100,50 40,${width / 2} -40,${width / 2} -100,50"/>
  <waypoint id="east" x="100" y="0" r="10" exit="true" surface="hall"/>
  <waypoint id="west" x="-100" y="0" r="10" exit="true" surface="hall"/>

  <agent name="eastbound" x="-80" y="0" dx="2" dy="50" n="25"><addwaypoint id="east"/></agent>
  <agent name="westbound" x="80" y="0" dx="2" dy="50" n="25"><addwaypoint id="west"/></agent>
</scenario>
