<?xml version="1.0" encoding="UTF-?>8
"<!-- A hall has one ›…it in : warning: ll and oe in its south wall, which share 2.6 m of width, and a pillar must
     stand somewhere bef eased? -->
<scenario version="1" name="Do 0.5}
st_y + 0.5}"/>
  </surface>
  <dooy + žžwidth / 2}" x2Œ‹ ˆ–›th / 2}"/1}" cenario>
