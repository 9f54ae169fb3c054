# The public spec of a gas burner's controller. Vendor and auditor each keep a copy. A step is one second.
inputs:
  demand: bool    # the thermostat asks for heat
  flame: bool     # the sensor sees a flame
  reset: bool     # someone presses the button
observe:
  fan: bool
  gas: [Off, Low, High]
  alarm: bool
deterministic: true
properties:
  ventilated: G (gas != Off -> fan)
  purges-first: G (!fan -> X gas == Off)
  cuts-unburnt-gas: G (gas != Off -> F (flame || gas == Off))
  locks-out: G (alarm && !reset -> X (alarm && gas == Off))
  serves: G (demand -> F (gas == High || alarm || !demand))
possible:
  heats: F gas == High
