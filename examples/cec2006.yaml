# The CEC 2006 competition. A run stops within 0.0001 of the best known value. docs/hybrid.md has the
# results.
#
#   fss experiment examples/cec2006.yaml --out cec2006
name: cec2006
problems:
  - cec2006/g01
  - cec2006/g02
  - cec2006/g03
  - cec2006/g04
  - cec2006/g05
  - cec2006/g06
  - cec2006/g07
  - cec2006/g08
  - cec2006/g09
  - cec2006/g10
  - cec2006/g11
  - cec2006/g12
  - cec2006/g13
  - cec2006/g14
  - cec2006/g15
  - cec2006/g16
  - cec2006/g17
  - cec2006/g18
  - cec2006/g19
  - cec2006/g20
  - cec2006/g21
  - cec2006/g22
  - cec2006/g23
  - cec2006/g24
algorithms: [hybrid]
runs: 25
seed: 1001
evaluations: 500000
target: best-known
