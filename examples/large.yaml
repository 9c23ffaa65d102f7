# Five CEC 2010 problems whose optimum is 0, generated in 100 variables. docs/hybrid.md has the
# results.
#
#   fss experiment examples/large.yaml --out large
name: large
problems: [cec2010/C03, cec2010/C07, cec2010/C09, cec2010/C14, cec2010/C18]
dimension: 100
algorithms: [hybrid]
runs: 25
seed: 1001
target: 1e-8
