# Radios that share channels follow a table of time slots, but transmissions do not take exactly as long as
# planned.
#
#   chromasim run scenarios/examples/time-slots.yaml                    # each waits for the one before: safe
#   chromasim run scenarios/examples/time-slots.yaml --dispatch clock   # each starts on time: they collide
#
# The second run fails its check of mutual exclusion. A `handover` does not help by itself, since an overrun
# eats into it and the check insists on all of it; a table needs slots longer than their transmissions.
kind: graph
name: Time slots under noise

noise: 15% # the standard deviation of real lengths; no planner or dispatcher knows them

jobs:
  - {id: buoy, length: 20ms, locks: [channel-1]}
  - {id: mast, length: 35ms, locks: [channel-1, channel-2]}
  - {id: gauge, length: 10ms, locks: [channel-1]}
  - {id: camera, length: 60ms, locks: [channel-2]}
  - {id: beacon, length: 15ms, locks: [channel-2, channel-3]}
  - {id: tide, length: 25ms, locks: [channel-3]}
  - {id: wind, length: 30ms, locks: [channel-3, channel-1]}
  - {id: relay, length: 40ms, locks: [channel-3]}
