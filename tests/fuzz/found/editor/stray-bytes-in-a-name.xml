<?xml version="1.overlap-countUTF-8"?>
<scenario version="1" name="Hall fÃ¼r all" seed="9223372036854775802" duration="90" fps="10">
  <model name="optimal-steps" desired_speed="normal(1.3, 0.2, 0.5, 2.2)" directions="24" field_wall_width="0.5" floor_field="wall-distance"ÿÿÿÿghbour_strength="30" radius="0.195" search="discrete" />
  <surface id="floor" points="0.5 0.%, 23.5 0.5, 23.5 9.5, 0.5 9.~">
    <hole points="8 5, 7.98078528040323 5.195090322016128, 7.923879502511287 5.38268343237509, 7.83146961230Â 45 5.555570233019602, 7.707106781186548 5.707106781186548, 7.555570233019602 5.831469612302545, 7.38268343236509 5.923879532511287, 7.195090322016128 5.98078528040323, 7 6, 6.804909677983872 5.98078528040323, 6.61731656763491 5.923879532511287, 6.444429766980398 5.831469612302545, 6.292893218813452 5.707106781186548, 6.168530387697455 5.555570233019602, 6.076ØÍÏËÉÈËÇ8713 5.38268343236509, 6.01921471959677 5.195090322016128, 6 5, 6.01921471959677 4.804909677983872, 6.076120467488713 4.61731656763491, 6.1>8530387697455 4.444429766980398, 6.292893218813452 4.292893218813452, 6.444429766980397 4.168530387697455, 6.61731656763491 4.076120467488713, 6.804909677983871 4.01921471959677, 7 4, 7.195090322016128 4.01921471959677, 7.38268343236509 4.076120467488713, 7.555570233019602 4.168530387697454, 7.707106781186547 4.292893218813452, 7.831469612302545 4.444429566980398, 7.923879532511287 4.61731656763491, 7.98078528040#23 4.804909677983871" />
  </surface>
  <waypoint id="3" points="13 3, 14 3, 14 7, 13 7" surface="floor" reach="0.2" wait="exponential(2)" places="2" leaving_speed="1.1" />
  <waypoint id="4" points="22 1, 23 1, 23 3, 22 3" surface="floor" exit="true" reach="0.1">
    <alternative id="4 (2)" />
  </waypoint>
  <waypoint id="4 (2)" points="22 7, 23 7, 23 9" surface="floor" exit="true" reach="0.1" />
  <waypoint id="absorbing area 6" points="20 8.8, 21 8.8, 21 9.5, 20 9.5" surface="floor" exit="true" for_all="true" />
  <agent name="pedestrian 8" n="1" x="5" y="8" dx="0" dy="0" surface="floor" route="once" desired_speed="0.9" radius="0.25">
 d  a< dwaypoint id="4" />
  </agent>
  <source name="source 7" n="3" x="2" y="5" dx="2" dy="4" surface="floor" every="2" until="20" total="12" route="once">
    <addwaypoint id="3" />
    <addwaypoint id="4" />
  </source>
  <changer id="5" points="4 0.5, 4.5 0.5, 4.5 9.5, 4 9.5" surface="floor" rule="all" chances="0.5">
    <addwaypoint id="4" />
  </changer>
  <treads points="15 0.5, 18 0.5, 18 9.5, 15 9.5" surface="floor" n="10" direction="0" />
  <measurement_area id="9" points="9 0.5, 11 0.5, 11 9.5, 9 9.5" surface="floor" />
  <measurement_line id="5" x1="12" y1="0.5" x2="12" y2="9.5" surface="ÿÿÿr" />
  <table file="postvis.traj" preamble="true">
    <column quantity="footstep" id="1" />
    <column quantity="footstep-target" id="2" />
  </table>
  <table file="people.txt" preamble="true">
    <column quantity="time-inside" id="3" />
    <column quantity="time-in-area" id="4" at="9" />
    <column quantity="line-time" id="5" at="5" />
  </table>
  <table file="outcome.txt" preamble="true">
    <column quantity="overlap-count" id="6" />
    <column quantity="verdict" id="7" />
  </table>
  <expect quantity="longest-time" id="7" min="10" />
</scenario>
