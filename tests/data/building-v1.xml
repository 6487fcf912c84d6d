<?xml version="1.0" encoding="UTF-8"?>
<scenario version="1" name="A building in version 1" seed="3" duration="6" threads="1" colour_by="next-goal" fps="2">
  <model name="gcfm" map="empty" router="cognitive-map" stair_down_speed="0.6" />
  <room id="below" caption="The hall">
    <surface id="hall" kind="corridor" points="0 0, 6 0, 6 5, 0 5">
      <hole points="2 3, 3 3, 3 4" />
    </surface>
    <surface id="stair" kind="stair" z="-3" rise_x="0.5" points="6 0, 9 0, 9 2, 6 2" />
  </room>
  <surface id="loft" z="1.5" points="9 0, 12 0, 12 5, 4 5, 4 3, 9 3" />
  <door id="out" caption="Front" x1="0" y1="2.5" x2="0" y2="1" from="hall" state="closed" />
  <opening id="opening 2" x1="6" y1="0" x2="6" y2="2" from="hall" to="stair" />
  <door id="top" x1="9" y1="2" x2="9" y2="0" from="loft" to="stair" />
  <guide x1="4" y1="0" x2="4" y2="2" surface="hall" />
  <obstacle x1="11" y1="3" x2="12" y2="3" surface="loft" />
  <waypoint id="desk" points="9.5 3.5, 11 3.5, 11 4.5" surface="loft" />
  <outside id="street" points="-2 1, -1 1, -1 2" />
  <agent name="guests" n="3" surface="loft" spotlight="true" route="once">
    <addwaypoint id="desk" />
    <addwaypoint id="street" />
  </agent>
  <source name="staff" n="1" room="below" every="1" total="2" />
  <open door="out" start="1" />
  <close door="top" start="2" temporary="true" />
  <output trajectories="run.dat" format="plain" flow="flow.csv" report="report.txt" socket="127.0.0.1:9" />
</scenario>
