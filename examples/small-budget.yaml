# Both CEC suites on 200 evaluations per variable: the hybrid against the paper's variants.
# docs/hybrid.md has the results.
#
#   fss experiment examples/small-budget.yaml --cec2010-data DIR --out small-budget
name: small-budget
problems:
  - {id: cec2006/g01, evaluations: 2600}
  - {id: cec2006/g02, evaluations: 4000}
  - {id: cec2006/g03, evaluations: 2000}
  - {id: cec2006/g04, evaluations: 1000}
  - {id: cec2006/g05, evaluations: 800}
  - {id: cec2006/g06, evaluations: 400}
  - {id: cec2006/g07, evaluations: 2000}
  - {id: cec2006/g08, evaluations: 400}
  - {id: cec2006/g09, evaluations: 1400}
  - {id: cec2006/g10, evaluations: 1600}
  - {id: cec2006/g11, evaluations: 400}
  - {id: cec2006/g12, evaluations: 600}
  - {id: cec2006/g13, evaluations: 1000}
  - {id: cec2006/g14, evaluations: 2000}
  - {id: cec2006/g15, evaluations: 600}
  - {id: cec2006/g16, evaluations: 1000}
  - {id: cec2006/g17, evaluations: 1200}
  - {id: cec2006/g18, evaluations: 1800}
  - {id: cec2006/g19, evaluations: 3000}
  - {id: cec2006/g20, evaluations: 4800}
  - {id: cec2006/g21, evaluations: 1400}
  - {id: cec2006/g22, evaluations: 4400}
  - {id: cec2006/g23, evaluations: 1800}
  - {id: cec2006/g24, evaluations: 400}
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
  - {id: cec2010/C01, dimension: 30, evaluations: 6000}
  - {id: cec2010/C02, dimension: 30, evaluations: 6000}
  - {id: cec2010/C03, dimension: 30, evaluations: 6000}
  - {id: cec2010/C04, dimension: 30, evaluations: 6000}
  - {id: cec2010/C05, dimension: 30, evaluations: 6000}
  - {id: cec2010/C06, dimension: 30, evaluations: 6000}
  - {id: cec2010/C07, dimension: 30, evaluations: 6000}
  - {id: cec2010/C08, dimension: 30, evaluations: 6000}
  - {id: cec2010/C09, dimension: 30, evaluations: 6000}
  - {id: cec2010/C10, dimension: 30, evaluations: 6000}
  - {id: cec2010/C11, dimension: 30, evaluations: 6000}
  - {id: cec2010/C12, dimension: 30, evaluations: 6000}
  - {id: cec2010/C13, dimension: 30, evaluations: 6000}
  - {id: cec2010/C14, dimension: 30, evaluations: 6000}
  - {id: cec2010/C15, dimension: 30, evaluations: 6000}
  - {id: cec2010/C16, dimension: 30, evaluations: 6000}
  - {id: cec2010/C17, dimension: 30, evaluations: 6000}
  - {id: cec2010/C18, dimension: 30, evaluations: 6000}
algorithms: [hybrid, wrfss, wrfss-e, wrfss-g, wrfss-p, wrfss-eg]
runs: 25
seed: 1001
evaluations: 2000
