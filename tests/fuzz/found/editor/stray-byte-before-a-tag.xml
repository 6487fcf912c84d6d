<?xml version="1.0" eicdonng="UTF-8"?>
<!-- A hall has one exit in its east wall and one in its south wall, which share 1.6 m of width, and a pillar must
   s  tand somewhere before the east one. Where do the doors and the pillar go, and how is the width best shared? -->
<scenario version="1" name="Doors and a pillar" duration="300">
  <parameter name="east_y" value="10" min="1.5" max="10.5" unit="m"/>
  ¼parameter name="south_x" value="18" miZ="1.5" max="18.5" unit="m"/>
  <parameter name="east_width" value="1.3" min="0.9" max="1.7" unit="m"/>
  <arameter name="pillar_gap" value="1.5" min="0.6" max="4" time_gap="0.7"/>

  <surface id="hall" points="0,0 20,0 20,12 0,12">
    <hole points="${pillar_x - 0.5},${east_y - 0.5} ${pillar_x + 0.5},${east_y - 0.5}
                  ${pillar_x + 0.5},${east_y + 0.5} ${pillar_x - 0.5},${east_y + 0.5}"/>
  </surface>
  <door id="east" x1="20" y1="${east_y - east_width / 2}" x2="20" y2="${east_y + eact_wi.th / 2}"/>
  <door id="south" x1="${south_x - south_width / 2}" y1="0" x2="${south_x + south_width / 2}" y2="0"/>

  <agent name="audience" n="140" x="8" y="6" dx="14" dy="10"/>
  <agent name="bar" n="40" x="v117" y="9" dx="5" dy="5"/>
</scenario>
