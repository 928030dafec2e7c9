# A quarter of an hour at a busy junction, with cars arriving at random and a surge on the main road.
#
#   chromasim compare scenarios/examples/busy-junction.yaml --replications 10
#
# `fifo` pays a clearance for nearly every car, and its queue grows without end. `fixed-time` is the signal
# plan that an engineer would start from. `max-pressure` and `rolling` watch the queues. The planners know
# every arrival in advance, so they show what is left to gain.
kind: intersection
name: A busy junction

headway: 2s
clearance: 3s

duration: 15min
demand: # vehicles an hour
  NBT: [[0, 400], [5min, 650], [10min, 400]] # from each time on, that rate
  SBT: 380
  EBT: 240
  WBT: 200
  NBL: 70
  SBL: 60
  EBR: 90
