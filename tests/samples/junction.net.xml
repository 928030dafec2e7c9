<?xml version="1.0" encoding="UTF-8"?>
<!-- Two one-way roads. The signals are numbered against the order of the junction's requests. -->
<net version="1.9">
  <edge id="west" from="W" to="C">
    <lane id="west_0" index="0" speed="10" length="100" shape="-105,0 -5,0"/>
  </edge>
  <edge id="south" from="S" to="C">
    <lane id="south_0" index="0" speed="10" length="100" shape="0,-105 0,-5"/>
  </edge>
  <edge id="far" from="F" to="S">
    <lane id="far_0" index="0" speed="10" length="300" shape="0,-405 0,-105"/>
  </edge>
  <edge id="east" from="C" to="E">
    <lane id="east_0" index="0" speed="10" length="100" shape="5,0 105,0"/>
  </edge>
  <edge id="north" from="C" to="N">
    <lane id="north_0" index="0" speed="10" length="100" shape="0,5 0,105"/>
  </edge>
  <junction id="C" type="traffic_light" x="0" y="0" incLanes="south_0 west_0">
    <request index="0" foes="100"/>
    <request index="1" foes="000"/>
    <request index="2" foes="000"/>
  </junction>
  <connection from="far" to="south" fromLane="0" toLane="0" dir="s" state="M"/>
  <connection from="south" to="north" fromLane="0" toLane="0" tl="light" linkIndex="2" dir="s" state="o"/>
  <connection from="south" to="east" fromLane="0" toLane="0" tl="light" linkIndex="0" dir="r" state="o"/>
  <connection from="west" to="east" fromLane="0" toLane="0" tl="light" linkIndex="1" dir="s" state="o"/>
</net>
