# A lock for two processes. The spec sees only who asks for it and who is inside.
scheme: sealed
observe:
  asks[2]: bool
  inside[2]: bool
properties:
  exclusion: G !(inside[0] && inside[1])
  no-starvation: "all i in 0..1: G (asks[i] -> F inside[i])"
