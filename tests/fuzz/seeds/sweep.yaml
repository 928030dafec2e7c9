name: A sample
scenarios: [ring.col, {file: counts.csv, name: morning, hours: 7-8}]
parameters: {load: [0.5, 1], model: preemptive, noise: [10%], machines: [2, 3]}
policies: [fifo, auto]
seeds: [4, 5]
