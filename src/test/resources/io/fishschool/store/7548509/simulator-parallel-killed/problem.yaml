
name: simulated
variables: {a: {min: -5, max: 5}, b: {min: -5, max: 5}}
simulator:
  command:
    - python3
    - -c
    - |
      import json, random, sys
      for line in sys.stdin:
          x = json.loads(line)
          loss = (x["a"] - 1)**2 + (x["b"] - 2)**2 + random.gauss(0, 0)
          print(json.dumps({"loss": loss}), flush=True)
  outputs: [loss]
minimize: loss
constraints: {sum: a + b <= 2}
