# The CEC 2013 niching competition: find every global optimum, within each problem's own budget.
# docs/optima.md has the results.
#
#   fss experiment examples/cec2013.yaml --cec2013-data DIR --out cec2013
name: cec2013
problems:
  - cec2013/F01
  - cec2013/F02
  - cec2013/F03
  - cec2013/F04
  - cec2013/F05
  - cec2013/F06
  - cec2013/F07
  - cec2013/F08
  - cec2013/F09
  - cec2013/F10
  - cec2013/F11
  - cec2013/F12
  - cec2013/F13
  - cec2013/F14
  - cec2013/F15
  - cec2013/F16
  - cec2013/F17
  - cec2013/F18
  - cec2013/F19
  - cec2013/F20
algorithms: [hybrid]
optima: 500
runs: 50
seed: 1001
