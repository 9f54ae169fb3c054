# yaml-language-server: $schema=./zkmc.schema.json
# The public spec: vendor and auditor each keep a copy. The model is the .gc file of the same name.
scheme: sealed               # a proof shows nothing of the model but a few padded sizes
inputs:                      # what the environment sets, afresh in every state
  button: bool
observe:                     # what the system sets, and properties may mention
  light: [Green, Amber, Red] # what the traffic sees
  waiting: bool              # a press has been registered
possible:                    # each must be true of some run
  crossing: F light == Red
properties:                  # each must be true of every run
  warns-first: G (light == Green -> X light != Red)
  served: G (waiting -> F light == Red)
