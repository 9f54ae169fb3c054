# A round-robin lock. For the paper's rr_<k>, set processes to <k>.
scheme: sealed
constants:
  processes: 3
observe:
  process[processes]: [Idle, Waiting, Holding]
properties:
  every-waiter-is-served: "all i in 0..processes - 1: G (process[i] == Waiting -> F process[i] == Holding)"
