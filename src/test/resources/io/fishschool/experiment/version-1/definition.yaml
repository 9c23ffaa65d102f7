name: fixture
problems: [{id: cec2010/C01, dimension: 2, target: -0.2}, cec2006/g08]
algorithms: [{id: wrfss-e, name: eager, set: {tau: 0.1}}]
runs: 2
seed: 7
iterations: 10
