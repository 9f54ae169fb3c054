model: relay.pml
fairness: weak
observe: { n: 0..2, busy: bool }
properties: { returns: G (busy -> F n == 0) }
