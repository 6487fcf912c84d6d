<?xml version="1.0" encoding="UTF-8"?>
<!-- After the fireworks, a million people leave the banks of a river. Those on the island cross its bridges, and all
     take the shortest way through the streets to one of eight avenues. The parameter "people" makes the crowd smaller. -->
<scenario version="1" name="After the fireworks" duration="1800" fps="10">
  <parameter name="people" value="1000000" min="10" max="1500000"/>
  <model name="collision-free-speed" desired_speed="normal(1.3, 0.2, 0.7, 1.9)" radius="uniform(0.17, 0.22)"
         pre_movement="uniform(0, 60)"/>

  <surface id="island" points="300,500 450,420 1350,420 1500,500 1350,580 450,580"/>
  <surface id="south bank" points="0,100 1800,100 1800,360 0,360"/>

  <surface id="west bridge" points="520,360 560,360 560,420 520,420"/>
  <surface id="east bridge" points="1240,360 1280,360 1280,420 1240,420"/>
  <surface id="north bridge" points="880,580 920,580 920,640 880,640"/>
  <opening x1="520" y1="360" x2="560" y2="360"/>
  <opening x1="520" y1="420" x2="560" y2="420"/>
  <opening x1="1240" y1="360" x2="1280" y2="360"/>
  <opening x1="1240" y1="420" x2="1280" y2="420"/>
  <opening x1="880" y1="580" x2="920" y2="580"/>
  <opening x1="880" y1="640" x2="920" y2="640"/>

  <surface id="north bank" points="0,640 1800,640 1800,1160 0,1160">
    <hole points="40,930 260,930 240,1030 40,1020"/>
    <hole points="300,930 520,930 540,1020 280,1030"/>
    <hole points="570,930 830,930 800,1010 590,1020"/>
    <hole points="890,930 1120,930 1130,1030 920,1010"/>
    <hole points="1160,930 1440,930 1410,1020 1170,1030"/>
    <hole points="1490,930 1760,930 1760,1030 1460,1020"/>
    <hole points="40,1050 340,1060 350,1130 40,1130"/>
    <hole points="390,1060 700,1050 690,1130 400,1130"/>
    <hole points="1040,1055 1380,1055 1390,1130 1020,1130"/>
    <hole points="1430,1050 1760,1060 1760,1130 1440,1130"/>
  </surface>

  <door id="north 1" x1="340" y1="1160" x2="410" y2="1160"/>
  <door id="north 2" x1="800" y1="1160" x2="920" y2="1160"/>
  <door id="north 3" x1="1380" y1="1160" x2="1450" y2="1160"/>
  <door id="west" x1="0" y1="180" x2="0" y2="280"/>
  <door id="south 1" x1="420" y1="100" x2="500" y2="100"/>
  <door id="south 2" x1="850" y1="100" x2="950" y2="100"/>
  <door id="south 3" x1="1300" y1="100" x2="1380" y2="100"/>
  <door id="east" x1="1800" y1="180" x2="1800" y2="280"/>

  <agent name="north" n="${round(0.5 * people)}" surface="north bank"/>
  <agent name="island" n="${round(0.1 * people)}" surface="island"/>
  <agent name="south" n="${round(0.4 * people)}" surface="south bank"/>
</scenario>
