# The protocol of Monteiro-Filho, Albuquerque and Lima Neto, "Fish School Search Algorithm for
# Constrained Optimization". The variants' defaults are the paper's parameters. docs/paper.md has
# the results.
#
#   fss experiment examples/paper.yaml --cec2010-data DIR --out paper
name: paper
problems:
  - cec2010/C01
  - cec2010/C03
  - cec2010/C04
  - cec2010/C06
  - cec2010/C07
  - cec2010/C08
  - cec2010/C09
algorithms: [wrfss, wrfss-e, wrfss-g, wrfss-p]
runs: 30
seed: 1
iterations: 80000
