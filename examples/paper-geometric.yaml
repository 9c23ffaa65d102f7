# The narrow problems of paper.yaml, for wrfss-e with steps that shrink geometrically. This departs
# from the paper, whose steps shrink linearly. docs/paper.md has the results.
#
#   fss experiment examples/paper-geometric.yaml --cec2010-data DIR --out paper-geometric
name: paper-geometric
problems: [cec2010/C03, cec2010/C04, cec2010/C06, cec2010/C09]
algorithms:
  - id: wrfss-e
    name: wrfss-e geometric
    set:
      decay: geometric
      step-ind: 0.02
      step-ind-final: 3e-6
      step-vol: 0.002
      step-vol-final: 1e-6
runs: 30
seed: 1
iterations: 80000
