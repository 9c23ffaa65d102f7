
name: oven
variables: {time: {min: 1, max: 9}, heat: {min: 20, max: 90}}
simulator: {outputs: [yield]}
maximize: yield
