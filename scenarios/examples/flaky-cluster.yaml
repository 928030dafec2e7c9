# Batch jobs on three machines that differ in speed and fail now and then. Some share a licence or a data set.
#
#   chromasim compare scenarios/examples/flaky-cluster.yaml --policies auto,fifo,sjf,rolling --models all --replications 10
#
# Planners take the machines as identical and never failing, so here knowing the future is not enough. An
# interrupted job resumes in the preemptive model, and starts again in the others.
kind: graph
name: A flaky cluster

machines:
  - {name: new, speed: 1.5}
  - {name: usual, speed: 1}
  - {name: old, speed: 0.7}

noise: 10%
outages:
  - {machine: old, mean_up: 20min, mean_down: 3min} # at random
  - {machine: new, start: 40min, duration: 10min}   # maintenance

duration: 2h
jobs:
  - {id: test, arrivals: {rate: 60/h}, length: {exponential: 40s}, reads: [data]}
  - {id: solve, arrivals: {rate: 12/h}, length: {lognormal: [3min, 1min]}, locks: [licence]}
  - {id: plot, arrivals: {rate: 20/h}, length: {uniform: [10s, 50s]}, locks: [licence], reads: [data], weight: 2}
  - {id: refresh, arrivals: {every: 15min}, length: 1min, locks: [data]}
