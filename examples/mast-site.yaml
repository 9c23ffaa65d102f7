# A mast on a round plot, clear of three houses and as far as can be from the nearest of three gates.
# Three separate pockets are feasible. Each has two optima at its outer corners, and a poorer
# local one at its inner corner.
#
#   fss run examples/mast-site.yaml --optima 10
name: mast-site
variables:
  x: {min: -10, max: 10}
  y: {min: -10, max: 10}
constants: {plot: 10, clearance: 6.5, s: sqrt(3)/2}
let:
  gate1: sqrt(x^2 + (y + 10)^2)
  gate2: sqrt((x - 10*s)^2 + (y - 5)^2)
  gate3: sqrt((x + 10*s)^2 + (y - 5)^2)
maximize: min(gate1, gate2, gate3)
constraints:
  on_plot: x^2 + y^2 <= plot^2
  house1: x^2 + (y - 5)^2 >= clearance^2
  house2: (x - 5*s)^2 + (y + 2.5)^2 >= clearance^2
  house3: (x + 5*s)^2 + (y + 2.5)^2 >= clearance^2
