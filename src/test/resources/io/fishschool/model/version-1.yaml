# Every key of version 1 of the problem format. Later releases must read this file as it is.
version: 1
name: every key
constants: {rho: 2, heavy: 3*rho}
variables:
  radius: {min: 1, max: 5*rho}
  plate: {min: 0.25, max: 2, step: 0.25}
  ribs: {min: 2, max: 12, type: integer}
  lid: {type: binary}
  wire: {values: [0.3, 0.1, 0.2]}
simulator: {command: [python3, sim.py, --fast], outputs: [mass], timeout: 90s}
let:
  area: pi*radius^2
maximize: area - mass
constraints:
  light: mass <= heavy
  fits: 1 <= radius + plate <= 8
  balanced: ribs*wire == lid
tolerance: 1e-6
start:
  - {radius: 2, plate: 0.5, ribs: 10, lid: 1, wire: 0.1}
