model: counter.pml
observe:
  level: 0..3
properties:
  bounded: G level <= 3
