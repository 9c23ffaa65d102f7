# A recipe that is tried at a bench. The simulator has no command, so "fss ask" prints the
# batches to bake, and "fss tell" takes what was measured. See docs/ask-and-tell.md.
name: biscuit
variables:
  temperature: {min: 150, max: 220, step: 5}
  minutes: {min: 8, max: 20, step: 0.5}
  sugar: {min: 40, max: 120, step: 1}
simulator:
  outputs: [crunch, browning]
maximize: crunch
constraints:
  not_burnt: browning <= 6
