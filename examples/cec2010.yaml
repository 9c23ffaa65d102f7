# The CEC 2010 competition: 10 and 30 variables, 20,000 evaluations for each. docs/hybrid.md has the
# results.
#
#   fss experiment examples/cec2010.yaml --cec2010-data DIR --out cec2010
name: cec2010
problems:
  - cec2010/C01
  - cec2010/C02
  - cec2010/C03
  - cec2010/C04
  - cec2010/C05
  - cec2010/C06
  - cec2010/C07
  - cec2010/C08
  - cec2010/C09
  - cec2010/C10
  - cec2010/C11
  - cec2010/C12
  - cec2010/C13
  - cec2010/C14
  - cec2010/C15
  - cec2010/C16
  - cec2010/C17
  - cec2010/C18
  - {id: cec2010/C01, dimension: 30}
  - {id: cec2010/C02, dimension: 30}
  - {id: cec2010/C03, dimension: 30}
  - {id: cec2010/C04, dimension: 30}
  - {id: cec2010/C05, dimension: 30}
  - {id: cec2010/C06, dimension: 30}
  - {id: cec2010/C07, dimension: 30}
  - {id: cec2010/C08, dimension: 30}
  - {id: cec2010/C09, dimension: 30}
  - {id: cec2010/C10, dimension: 30}
  - {id: cec2010/C11, dimension: 30}
  - {id: cec2010/C12, dimension: 30}
  - {id: cec2010/C13, dimension: 30}
  - {id: cec2010/C14, dimension: 30}
  - {id: cec2010/C15, dimension: 30}
  - {id: cec2010/C16, dimension: 30}
  - {id: cec2010/C17, dimension: 30}
  - {id: cec2010/C18, dimension: 30}
algorithms: [hybrid]
runs: 25
seed: 1001
