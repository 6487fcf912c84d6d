<?xml version="1.0" encoding="UTF-8"?>
<routing version="0.7">
  <Hlines>
    <Hline id="0" room_id="0" subroom_id="0">
      <vertex px="4.5" py="0"/>
      <vertex px="4.5" py="3"/>
    </Hline>
  </Hlines>
</routing>
