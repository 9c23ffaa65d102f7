# A casting cools toward the room's temperature: fit the curve to twelve readings.
# Nothing is known of the ranges, so there are no bounds.
name: cooling-curve
variables:
  room: {}
  gap: {}
  rate: {}
minimize: (room + gap*exp(-rate*0) - 84.4)^2 + (room + gap*exp(-rate*40) - 80.56)^2 +
    (room + gap*exp(-rate*90) - 75.91)^2 + (room + gap*exp(-rate*150) - 70.6)^2 +
    (room + gap*exp(-rate*240) - 63.87)^2 + (room + gap*exp(-rate*360) - 56.25)^2 +
    (room + gap*exp(-rate*500) - 49.22)^2 + (room + gap*exp(-rate*700) - 41.39)^2 +
    (room + gap*exp(-rate*950) - 34.76)^2 + (room + gap*exp(-rate*1300) - 28.66)^2 +
    (room + gap*exp(-rate*1800) - 24.88)^2 + (room + gap*exp(-rate*2400) - 22.62)^2
