<JPSreport version="0.8">
  <geometry file="geometry.xml"/>
  <trajectories format="txt" unit="m"><file name="tracks.txt"/><path location="./"/></trajectories>
  <measurement_areas unit="m">
    <area_B id="1"><vertex x="1" y="0"/><vertex x="1" y="2"/><vertex x="3" y="2"/><vertex x="3" y="0"/></area_B>
    <area_L id="2"><start x="2" y="0"/><end x="2" y="2"/></area_L>
  </measurement_areas>
  <velocity frame_step="10" set_movement_direction="None"/>
  <method_A enabled="true"><measurement_area id="2" frame_interval="10"/></method_A>
  <method_C enabled="true"><measurement_area id="1"/></method_C>
  <method_D enabled="true"><measurement_area id="1"/><cut_by_circle enabled="true" radius="1" edges="8"/></method_D>
</JPSreport>
