
name: half-done
problems: [cec2006/g06, cec2006/g11]
algorithms: [hybrid, wrfss-e]
runs: 3
evaluations: 2000
