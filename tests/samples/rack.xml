<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <cluster id="rack" prefix="n" suffix="" radical="1-3" speed="1Gf" bw="100MBps" lat="0s" bb_bw="50MBps" bb_lat="0s"/>
</platform>
