# Shortest-first has the lower mean, and starves the long job to get it.
#
#   chromasim compare scenarios/examples/starvation.yaml --policies sjf,aging,rolling,fifo
#
# Between them, the two streams of short queries never leave both tables free, so `sjf` runs the backup only
# when they stop. `aging` and `rolling` hold queries back in time to keep `max_wait`.
kind: graph
name: A backup among short queries

max_wait: 60s
duration: 5min

jobs:
  - {id: backup, arrival: 10, length: 15, locks: [orders, stock]}
  # A row with `arrivals` stands for a stream of jobs: order-1, order-2, ...
  - {id: order, arrivals: {every: 2s}, length: 1.5, locks: [orders]}
  - {id: count, arrival: 1, arrivals: {every: 2s}, length: 1.5, locks: [stock]}
