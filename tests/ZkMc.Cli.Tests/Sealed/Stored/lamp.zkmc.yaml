inputs: { press: bool }
observe: { lamp: [Off, Dim, On] }
deterministic: true
properties: { rests: G (lamp == On -> F lamp == Off) }
runs:
  bench: lamp-bench.csv
  field: { log: lamp-field.csv, rows: changes }
