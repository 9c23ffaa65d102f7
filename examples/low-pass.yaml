# The LC filter that damps 30 kHz most, and loses at most 1.5 dB at 3 kHz.
# Running this file starts the circuit simulator ngspice, once for each design.
name: low-pass
variables:
  inductance: {min: 1, max: 100}
  capacitance: {min: 10, max: 1000}
simulator:
  per-point: true
  command: [ngspice, -b, low-pass.cir]
  templates: [low-pass.cir]
  outputs: [passband, stopband]
  requires: [fits]
  timeout: 30s
minimize: stopband
constraints:
  little_loss: passband >= -1.5
  fits: inductance/20 + capacitance/200 <= 3
