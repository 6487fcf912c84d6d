<?xml version="1.0" encoding="UTF-8"?>
<geometry version="0.7" unit="m">
  <rooms>
    <room id="0" caption="hall">
      <subroom id="0" class="floor" A_x="0" B_y="0" C_z="0">
        <polygon><vertex px="0" py="1"/><vertex px="0" py="0"/><vertex px="10" py="0"/></polygon>
        <polygon><vertex px="10" py="2"/><vertex px="10" py="8"/><vertex px="6" py="8"/></polygon>
        <polygon><vertex px="4" py="8"/><vertex px="0" py="8"/><vertex px="0" py="3"/></polygon>
        <obstacle id="0" caption="pillar">
          <polygon><vertex px="4" py="3"/><vertex px="5" py="3"/><vertex px="5" py="4"/><vertex px="4" py="4"/><vertex px="4" py="3"/></polygon>
        </obstacle>
      </subroom>
    </room>
    <room id="1" caption="studio">
      <subroom id="0" class="stair" A_x="0.5" B_y="0" C_z="-5">
        <polygon><vertex px="10" py="0"/><vertex px="14" py="0"/></polygon>
        <polygon><vertex px="10" py="2"/><vertex px="14" py="2"/></polygon>
        <up px="14" py="1"/>
        <down px="10" py="1"/>
      </subroom>
      <subroom id="1" class="floor" A_x="0" B_y="0" C_z="2">
        <polygon><vertex px="14" py="0"/><vertex px="19" py="0"/><vertex px="19" py="8"/><vertex px="6" py="8"/><vertex px="6" py="4"/><vertex px="14" py="4"/><vertex px="14" py="2"/></polygon>
      </subroom>
      <crossings>
        <crossing id="0" subroom1_id="0" subroom2_id="1"><vertex px="14" py="0"/><vertex px="14" py="2"/></crossing>
      </crossings>
    </room>
  </rooms>
  <transitions>
    <transition id="1" caption="stair foot" room1_id="1" subroom1_id="0" room2_id="0" subroom2_id="0"><vertex px="10" py="0"/><vertex px="10" py="2"/></transition>
    <transition id="2" caption="front" room1_id="0" subroom1_id="0" room2_id="-1" subroom2_id="-1"><vertex px="0" py="1"/><vertex px="0" py="3"/></transition>
    <transition id="3" caption="yard" room1_id="0" subroom1_id="0" room2_id="-1" subroom2_id="-1"><vertex px="4" py="8"/><vertex px="6" py="8"/></transition>
  </transitions>
</geometry>
