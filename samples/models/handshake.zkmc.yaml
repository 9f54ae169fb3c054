scheme: sealed
observe:
  status: [Closed, Waiting, Established, Exhausted]
properties:
  never-waits-for-ever: G (status == Waiting -> F (status == Established || status == Exhausted))
  stays-established: G (status == Established -> G status == Established)
possible:
  connects: F status == Established
