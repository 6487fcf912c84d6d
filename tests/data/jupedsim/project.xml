<?xml version="1.0" encoding="UTF-8"?>
<JuPedSim project="Studio over a hall" version="0.7">
  <seed>11</seed>
  <num_threads>1</num_threads>
  <max_sim_time>200</max_sim_time>
  <geometry>geometry.xml</geometry>
  <events_file>events.xml</events_file>
  <show_statistics>true</show_statistics>
  <logfile>log.txt</logfile>
  <trajectories format="xml-plain" fps="8" color_mode="group">
    <file location="tracks.xml"/>
  </trajectories>
  <traffic_constraints>
    <doors>
      <door trans_id="3" state="close"/>
    </doors>
  </traffic_constraints>
  <routing>
    <goals>
      <goal id="7" final="true" caption="street">
        <polygon>
          <vertex px="-3" py="1"/>
          <vertex px="-2" py="1"/>
          <vertex px="-2" py="3"/>
          <vertex px="-3" py="3"/>
        </polygon>
      </goal>
    </goals>
  </routing>
  <agents operational_model_id="2">
    <agents_distribution>
      <group group_id="1" agent_parameter_id="1" router_id="1" room_id="1" subroom_id="1" number="8" x_min="14.5" goal_id="7" pre_movement_mean="2" pre_movement_sigma="0.5"/>
      <group group_id="2" agent_parameter_id="1" router_id="2" room_id="0" subroom_id="0" number="1" start_x="8" start_y="6.5" patience="9"/>
      <group group_id="3" agent_parameter_id="1" router_id="1" room_id="0" number="0"/>
    </agents_distribution>
    <agents_sources>
      <source id="1" group_id="3" frequency="2" agents_max="5"/>
    </agents_sources>
  </agents>
  <operational_models>
    <model operational_model_id="2" description="gompertz">
      <model_parameters>
        <solver>euler</solver>
        <stepsize>0.01</stepsize>
        <exit_crossing_strategy>3</exit_crossing_strategy>
        <force_ped nu="3" b="0.25" c="3"/>
        <force_wall nu="10" b="0.7" c="3"/>
      </model_parameters>
      <agent_parameters agent_parameter_id="1">
        <v0 mu="1.2" sigma="0.1"/>
        <v0_downstairs mu="0.6" sigma="0"/>
        <amin mu="0.18" sigma="0"/>
        <tau mu="0.5" sigma="0"/>
      </agent_parameters>
    </model>
  </operational_models>
  <route_choice_models>
    <router router_id="1" description="global_shortest">
      <parameters>
        <navigation_lines file="routing.xml"/>
      </parameters>
    </router>
    <router router_id="2" description="ff_quickest"/>
  </route_choice_models>
</JuPedSim>
