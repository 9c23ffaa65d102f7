# The hybrid with one part switched off at a time, on both CEC suites. docs/hybrid.md has the results.
#
#   fss experiment examples/ablation.yaml --cec2010-data DIR --out ablation
name: ablation
problems:
  - {id: cec2006/g01, evaluations: 500000, target: best-known}
  - {id: cec2006/g02, evaluations: 500000, target: best-known}
  - {id: cec2006/g03, evaluations: 500000, target: best-known}
  - {id: cec2006/g04, evaluations: 500000, target: best-known}
  - {id: cec2006/g05, evaluations: 500000, target: best-known}
  - {id: cec2006/g06, evaluations: 500000, target: best-known}
  - {id: cec2006/g07, evaluations: 500000, target: best-known}
  - {id: cec2006/g08, evaluations: 500000, target: best-known}
  - {id: cec2006/g09, evaluations: 500000, target: best-known}
  - {id: cec2006/g10, evaluations: 500000, target: best-known}
  - {id: cec2006/g11, evaluations: 500000, target: best-known}
  - {id: cec2006/g12, evaluations: 500000, target: best-known}
  - {id: cec2006/g13, evaluations: 500000, target: best-known}
  - {id: cec2006/g14, evaluations: 500000, target: best-known}
  - {id: cec2006/g15, evaluations: 500000, target: best-known}
  - {id: cec2006/g16, evaluations: 500000, target: best-known}
  - {id: cec2006/g17, evaluations: 500000, target: best-known}
  - {id: cec2006/g18, evaluations: 500000, target: best-known}
  - {id: cec2006/g19, evaluations: 500000, target: best-known}
  - {id: cec2006/g21, evaluations: 500000, target: best-known}
  - {id: cec2006/g22, evaluations: 500000, target: best-known}
  - {id: cec2006/g23, evaluations: 500000, target: best-known}
  - {id: cec2006/g24, evaluations: 500000, target: best-known}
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
algorithms:
  - hybrid
  - {id: hybrid, name: no links, set: {links: false}}
  - {id: hybrid, name: no epsilon, set: {epsilon: false}}
  - {id: hybrid, name: no repair, set: {repair: false}}
  - {id: hybrid, name: no local-search, set: {local-search: false}}
  - {id: hybrid, name: no local-search or epsilon, set: {local-search: false, epsilon: false}}
runs: 5
seed: 1001
