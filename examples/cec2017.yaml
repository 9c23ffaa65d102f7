# The CEC 2017 constrained suite as the competitions since 2024 run it: 30 variables and 600,000
# evaluations. docs/hybrid.md has the results.
#
#   fss experiment examples/cec2017.yaml --cec2017-data DIR --out cec2017
name: cec2017
problems:
  - cec2017/C01
  - cec2017/C02
  - cec2017/C03
  - cec2017/C04
  - cec2017/C05
  - cec2017/C06
  - cec2017/C07
  - cec2017/C08
  - cec2017/C09
  - cec2017/C10
  - cec2017/C11
  - cec2017/C12
  - cec2017/C13
  - cec2017/C14
  - cec2017/C15
  - cec2017/C16
  - cec2017/C17
  - cec2017/C18
  - cec2017/C19
  - cec2017/C20
  - cec2017/C21
  - cec2017/C22
  - cec2017/C23
  - cec2017/C24
  - cec2017/C25
  - cec2017/C26
  - cec2017/C27
  - cec2017/C28
algorithms: [hybrid]
dimension: 30
runs: 25
seed: 1001
