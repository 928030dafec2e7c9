# The processes of a small build. A process shares memory with its parent and its children, and so may not
# run beside them; siblings and cousins may.
#
# The conflict graph is a tree, so the best non-preemptive schedule can be found exactly however large
# it grows. It is not simply "odd levels, then even levels": a long parent is best left until its
# short children are done.
kind: fork-tree
name: A build's fork tree

processes:
  - {id: make, length: 400ms}

  - {id: configure, parent: make, length: 900ms}
  - {id: test-cc, parent: configure, length: 200ms}
  - {id: test-headers, parent: configure, length: 100ms}

  - {id: gcc-parser, parent: make, length: 100ms}
  - {id: cc1-parser, parent: gcc-parser, length: 2.6s}
  - {id: as-parser, parent: gcc-parser, length: 300ms}

  - {id: gcc-main, parent: make, length: 100ms}
  - {id: cc1-main, parent: gcc-main, length: 1.2s}
  - {id: as-main, parent: gcc-main, length: 200ms}

  - {id: gcc-link, parent: make, length: 100ms}
  - {id: collect2, parent: gcc-link, length: 200ms}
  - {id: ld, parent: collect2, length: 800ms}
