# The public spec. It shows neither the channels nor how often the sender tries.
model: link.pml
scheme: sealed
fairness: weak
observe:
  status: [Idle, Sending, Delivered, GaveUp]
  copies: 0..1
  receiving: bool
possible:
  works: G F status == Delivered
properties:
  settles: G (status == Sending -> F status != Sending)
  exactly-once: G (status == Delivered -> copies == 1)
  only-when-asked: G (receiving -> status == Sending)
