# Readers and writers of one database. Readers share it; a writer needs it alone.
#
# The sum of completion times favours the many short readers, and would leave the migration for last.
# `max_wait` is the other side of that bargain: the run fails its starvation check if a job waits longer.
kind: graph
name: Readers and writers

machines: 3 # connections in the pool
max_wait: 40s

resources:
  - {id: db, handover: 1s} # to flush the cache when it passes to or from a writer

jobs:
  - {id: dashboard, length: 3, reads: [db], weight: 2}
  - {id: search, length: 2, reads: [db], arrival: 1}
  - {id: migration, length: 12, locks: [db], arrival: 1}
  - {id: export, length: 9, reads: [db], locks: [disk], arrival: 2}
  - {id: order, length: 1, locks: [db], arrival: 4, weight: 5}
  - {id: invoice, length: 2, reads: [db], after: [order]}
  - {id: rotate-logs, length: 4, locks: [disk], arrival: 5}
  - {id: audit, length: 5, reads: [db], arrival: 8}
  - {id: reindex, length: 4, locks: [db], after: [migration]}
