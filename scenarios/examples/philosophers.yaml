# Five philosophers at a round table, with one fork between each two. Eating takes both forks, so the
# conflict graph is a cycle of five, and at most two eat at once.
#
# Run it in each model, with --model. Being allowed to put the forks down in mid-meal helps; having to
# start together, in rounds, hurts.
kind: graph
name: Dining philosophers

max_wait: 15min # nobody starves

jobs:
  - {id: Hypatia, length: 4min, locks: [fork-1, fork-2]}
  - {id: Laozi, length: 2min, locks: [fork-2, fork-3]}
  - {id: Avicenna, length: 5min, locks: [fork-3, fork-4]}
  - {id: Spinoza, length: 1min, locks: [fork-4, fork-5]}
  - {id: Arendt, length: 6min, locks: [fork-5, fork-1]}

tick: 1min # the smallest piece of a meal
