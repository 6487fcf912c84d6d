<?xml version="1.0" encoding="UTF-8"?>
<scenario version="1" name="Costs $${5}">
  <parameter name="width" value="1" min="0.8" max="2" step="0.01" unit="m"/>
  <parameter name="half" value="${width / 2}"/>
  <model name="collision-free-speed"/>
  <surface id="room" points="0,-2 4,-2 4,2 0,2"/>
  <door id="exit" x1="4" y1="${-half}" x2="4" y2="${min(half, 1)}"/>
  <agent n="6" surface="room"/>
</scenario>
