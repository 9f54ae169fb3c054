inputs: { a: bool }
observe:
  n: int
  N: -5..5
  s: [Idle, Busy, BUSY]
  v[2]: 0..9
  w[2][2]: bool
properties: { p: G true }
