# The default algorithm against two of the paper's variants, on design problems and benchmarks.
# docs/experiments.md describes the keys.
#
#   fss experiment examples/compare.yaml --out compare
name: compare
problems:
  - pressure-vessel.yaml
  - welded-beam.yaml
  - {id: cec2006/g07, target: best-known}
  - {id: cec2010/C09, dimension: 10}
algorithms:
  - hybrid
  - wrfss-e
  - {id: wrfss-g, name: small-school, set: {fish: 15}}
runs: 15
seed: 1
evaluations: 50000
