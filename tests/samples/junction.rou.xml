<routes>
  <vType id="car" maxSpeed="30"/>
  <route id="across" edges="west east"/>
  <taz id="suburb" edges="far"/>
  <vehicle id="early" route="across" depart="3000"/>
  <flow id="steady" type="car" route="across" begin="1:00:00" end="1:10:00" vehsPerHour="60"/>
  <flow id="few" fromTaz="suburb" to="east" begin="3600" end="3900" number="3"/>
  <trip id="first" from="far" to="north" depart="3600"/>
  <trip id="second" from="far" to="north" depart="3601"/>
  <trip id="local" from="far" to="south" depart="3700"/>
</routes>
