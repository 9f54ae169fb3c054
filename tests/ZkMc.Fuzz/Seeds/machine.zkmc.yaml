inputs: { go: bool }
observe: { n: 0..2 }
properties: { returns: G (n == 2 -> F n == 0) }
possible: { peaks: F n == 2 }
