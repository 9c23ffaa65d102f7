# Lightest finned heat sink that keeps a chip at 70 °C. Millimetres and grams.
# Running this file starts heat_sink.py, which computes the mass and the temperature.
name: heat-sink
variables:
  fins: {min: 4, max: 40, type: integer}
  thickness: {min: 0.4, max: 4}
  height: {min: 5, max: 80}
simulator:
  command: [python3, heat_sink.py]
  outputs: [mass, temperature]
  timeout: 10s
minimize: mass
constraints:
  cool_enough: temperature <= 70
  stiff_enough: height <= 60*thickness
start: {fins: 12, thickness: 2, height: 60}
