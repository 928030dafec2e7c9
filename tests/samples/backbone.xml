<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <meta><unit>MBITPERSEC</unit></meta>
  <networkStructure>
    <nodes><node id="Oak"/><node id="Elm"/><node id="Ash"/></nodes>
    <links>
      <link id="L1"><source>Oak</source><target>Elm</target>
        <preInstalledModule><capacity>100.0</capacity></preInstalledModule></link>
      <link id="L2"><source>Elm</source><target>Ash</target>
        <additionalModules><addModule><capacity>10.0</capacity></addModule></additionalModules></link>
    </links>
  </networkStructure>
  <demands>
    <demand id="near"><source>Oak</source><target>Elm</target><demandValue>50.0</demandValue></demand>
    <demand id="far"><source>Oak</source><target>Ash</target><demandValue>30.0</demandValue></demand>
  </demands>
</network>
