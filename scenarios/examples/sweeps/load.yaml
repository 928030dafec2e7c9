# How much traffic can the junction take under each kind of control? 60 runs.
#
#   chromasim sweep scenarios/examples/sweeps/load.yaml --out results --open
#
# Every policy sees the same cars for a seed. `fifo` gives out first, because it pays a clearance for
# nearly every car.
name: Load on a junction

scenarios:
  - ../busy-junction.yaml

parameters: # each is an option of `run`
  load: [0.5, 0.75, 1, 1.25, 1.5] # times the scenario's demand

policies: [fifo, fixed-time, max-pressure, rolling]
seeds: 3 # 1, 2 and 3; or a list
