# The mix of funds with the least variance that is expected to return 6%. The figures are made up.
data:
  funds: funds.csv
  covariance: covariance.csv
constants:
  n: len(funds)
variables:
  weight: {size: n, min: 0, max: funds.limit}
minimize: sum(weight[i]*covariance[i,j]*weight[j] for i in 1..n, j in 1..n)
constraints:
  invested: sum(weight) == 1
  earns: sum(funds.expected_return[i]*weight[i] for i in 1..n) >= 6
