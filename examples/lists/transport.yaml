# Ship cases from two canneries to three markets, at 90 dollars a case for each 1,000 miles.
# The figures are G. B. Dantzig's, as the GAMS tutorial has them.
constants:
  supply: [350, 600]
  demand: [325, 300, 275]
  distance: [[2.5, 1.7, 1.8], [2.5, 1.8, 1.4]]
variables:
  ship: {size: [2, 3], min: 0, max: 600, type: integer}
minimize: 90*sum(distance[i,j]*ship[i,j] for i in 1..2, j in 1..3)
constraints:
  stock[i in 1..2]: sum(ship[i,j] for j in 1..3) <= supply[i]
  need[j in 1..3]: sum(ship[i,j] for i in 1..2) >= demand[j]
