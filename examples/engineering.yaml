# The four engineering problems, with the default budget. docs/hybrid.md has the results.
#
#   fss experiment examples/engineering.yaml --out engineering
name: engineering
# Each target is the best known value, from Kumar et al.'s CEC 2020 real-world suite, plus 0.01%.
problems:
  - {id: pressure-vessel.yaml, target: 6060.3203}
  - {id: speed-reducer.yaml, target: 2994.7239}
  - {id: tension-spring.yaml, target: 0.012666499}
  - {id: welded-beam.yaml, target: 1.6703847}
algorithms: [hybrid]
runs: 25
seed: 1001
