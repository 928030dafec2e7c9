# Packet routing on a radio network shaped like a tree. A node cannot send while its parent or one of its
# children does, so the conflict graph is the network itself. A job is one node sending its queue.
#
#                 base
#          ┌───────┼────────┐
#        ridge   bridge    mill
#        ┌─┴─┐     │     ┌──┼──┐
#       r1   r2  tower  m1  m2  m3
#                ┌─┴─┐
#               t1   t2
kind: graph
name: Packet routing on a tree

# Long lists read better as CSV, and can come straight from a spreadsheet.
jobs: tree-network-nodes.csv # 2 ms for each queued packet

conflicts:
  - [base, ridge]
  - [base, bridge]
  - [base, mill]
  - [ridge, r1]
  - [ridge, r2]
  - [bridge, tower]
  - [tower, t1]
  - [tower, t2]
  - [mill, m1]
  - [mill, m2]
  - [mill, m3]
