# Two floors of an office, and a server room. A session needs every link of its route to itself, so two
# sessions conflict when their routes meet.
#
#   design ──┐                        ┌── files
#   sales ───┴ floor-1 ──┐            │
#                        ├─── core ───┼── backup
#   lab ─────┬ floor-2 ──┘            │
#   printer ─┘                        └── gateway
#
# Try `duplex: full`: uploads and downloads then stop blocking each other.
kind: lan
name: Office LAN

duplex: half
handover: 10ms # to set a link up for its next session

links:
  - {from: design, to: floor-1, bandwidth: 1Gbps, latency: 50us}
  - {from: sales, to: floor-1, bandwidth: 1Gbps, latency: 50us}
  - {from: lab, to: floor-2, bandwidth: 1Gbps, latency: 50us}
  - {from: printer, to: floor-2, bandwidth: 100Mbps, latency: 50us}
  - {from: floor-1, to: core, bandwidth: 10Gbps, latency: 100us}
  - {from: floor-2, to: core, bandwidth: 10Gbps, latency: 100us}
  - {from: files, to: core, bandwidth: 10Gbps, latency: 20us}
  - {from: backup, to: core, bandwidth: 2.5Gbps, latency: 20us}
  - {from: gateway, to: core, bandwidth: 500Mbps, latency: 200us}

# A session lasts its size divided by its slowest link, plus the latency of its route.
sessions:
  - {id: snapshot, from: files, to: backup, size: 2GB}
  - {id: upload-video, from: design, to: files, size: 750MB}
  - {id: fetch-data, from: files, to: lab, size: 400MB}
  - {id: print-poster, from: design, to: printer, size: 30MB, arrival: 1}
  - {id: print-labels, from: lab, to: printer, size: 5MB, arrival: 1}
  - {id: share-slides, from: design, to: sales, size: 120MB, arrival: 2}
  - {id: update, from: gateway, to: lab, size: 150MB, arrival: 2}
  - {id: call, from: sales, to: gateway, length: 3s, arrival: 4, weight: 5} # people are waiting
  - {id: offsite-copy, from: backup, to: gateway, size: 250MB, after: [snapshot]}
