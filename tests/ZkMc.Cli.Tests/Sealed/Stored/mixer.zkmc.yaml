scheme: sealed
inputs:
  start: bool
observe:
  phase: [Idle, Filling, Mixing]
  batches: int
  speed: 0..3
  gear: 1..2
assume:
  - G F start
properties:
  mixes: G F phase == Mixing
  gentle: G (speed * gear <= 4 && speed / gear <= 2)
  counts-up: G batches >= 0
possible:
  runs-fast: F (speed % 3 == 2)
