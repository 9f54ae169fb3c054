model: depot.pml
fairness: weak
observe:
  mood: [Calm, Rushed]
  level: 0..2
  busy[2]: bool
properties:
  bounded: G (busy[0] -> level <= 2)
