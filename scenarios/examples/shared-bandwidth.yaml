# Should sessions take turns on a link, or share it?
#
#   chromasim compare scenarios/examples/shared-bandwidth.yaml --policies shared,fifo,sjf,rolling --replications 10
#
# Two equal transfers that share a link both end late, while in turn one ends early. So where sizes are alike,
# as here, exclusive sessions have the lower mean. Make the sizes `{pareto: [100MB, 1.3]}` and sharing beats
# `fifo`, since small transfers no longer queue behind huge ones.
kind: lan
name: Turns or shares

bandwidth: 1Gbps
links:
  - {from: studio, to: switch}
  - {from: lab, to: switch}
  - {from: office, to: switch}
  - {from: switch, to: server}

duration: 10min
x-transfer: &transfer # keys that start with x- are free, here to hold an anchor
  to: server
  size: {uniform: [50MB, 150MB]}
sessions:
  - {<<: *transfer, id: render, from: studio, arrivals: {rate: 24/min}}
  - {<<: *transfer, id: sample, from: lab, arrivals: {rate: 18/min}}
  - {<<: *transfer, id: archive, from: office, arrivals: {rate: 5/min, burst: 3}}
