# A frequency-hopping radio. Its 36 states are few enough for --scheme explicit under the Ethereum KZG ceremony.
scheme: sealed
observe:
  channel: 1..6
properties:
  uses-every-channel: "(all c in 1..6: G F channel == c)"
  dwells-only-at-home: "(all c in 2..6: G (channel == c -> X channel != c))"
