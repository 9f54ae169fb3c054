# Connecting with exponential back-off. The paper's exb_i<d>a<a> is: --const firstDelay=<d> --const attempts=<a>
scheme: sealed
observe:
  status: [Closed, Waiting, Established, Exhausted]
properties:
  never-waits-for-ever: G F status != Waiting
