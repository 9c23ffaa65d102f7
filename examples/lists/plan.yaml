# How much to make each month, when costs vary and stock is dear to hold. The figures are made up.
data:
  months: months.csv
constants:
  n: len(months)
  opening: 40
  holding: 1.5
variables:
  make: {size: n, min: 0, max: months.capacity}
let:
  stock[t in 1..n]: if(t == 1, opening, stock[t-1]) + make[t] - months.demand[t]
minimize: sum(months.unit_cost[t]*make[t] + holding*stock[t] for t in 1..n)
constraints:
  store[t in 1..n]: 0 <= stock[t] <= 150
