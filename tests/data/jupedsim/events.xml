<?xml version="1.0" encoding="UTF-8"?>
<JPScore project="Studio over a hall" version="0.7">
  <events update_frequency="1" update_radius="3">
    <event time="60" type="door" state="open" id="3"/>
  </events>
</JPScore>
