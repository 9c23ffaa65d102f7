#!/bin/sh
# Records the folders that OldFoldersIT opens: sh record.sh NEW_FOLDER, from the top of the
# checkout. FSS names the command, if it is not ./fss. Never record over committed folders.
set -eu
fss=${FSS:-./fss}
folder=$1
mkdir "$folder"

# FILE PATTERN: kills the last background command once the file matches.
kill_at() {
  until grep -qs "$2" "$1"; do
    kill -0 $!
    sleep 0.02
  done
  kill -9 $!
  wait $! || true
}

# NAME PATTERN INPUT PROBLEM FLAGS...: one finished run, and one killed once its checkpoint matches.
# A problem file comes through a pipe, so that run.json names no path of this machine.
record() {
  out=$folder/$1 pattern=$2 input=$3
  shift 3
  echo "$input" | $fss run "$@" --seed 1 --out "$out-finished" >/dev/null || [ $? = 3 ]
  echo "$input" | $fss run "$@" --seed 1 --out "$out-killed" --pace 8 --checkpoint-every 1ms &
  kill_at "$out-killed/checkpoint.json" "$pattern"
}

record wrfss-e '"iteration":1[0-9],' '' cec2010/C01 --dimension 2 --instance 2 \
  --algorithm wrfss-e --set fish=6 --iterations 30
record hybrid '"localSearchesStarted":[1-9]' "$(cat examples/pressure-vessel.yaml)" \
  /dev/stdin --evaluations 600
# Killed in the middle of an SQP run that has a Hessian, on an equality with no stated tolerance.
record equality '"factor":\[\[' '
name: can
variables: {radius: {min: 1, max: 20}, height: {min: 1, max: 40}}
minimize: 2*pi*radius*(radius + height)
constraints: {volume: pi*radius^2*height == 330}' /dev/stdin --evaluations 800
record simulator '"iteration":[3-9],' '
name: simulated
variables: {a: {min: -5, max: 5}, b: {min: -5, max: 5}}
simulator:
  command:
    - python3
    - -c
    - |
      import json, sys
      for line in sys.stdin:
          x = json.loads(line)
          print(json.dumps({"loss": (x["a"] - 1)**2 + (x["b"] - 2)**2}), flush=True)
  outputs: [loss]
minimize: loss
constraints: {sum: a + b <= 2}' /dev/stdin --evaluations 300

out=$folder/experiment-half-done
echo '
name: half-done
problems: [cec2006/g06, cec2006/g11]
algorithms: [hybrid, wrfss-e]
runs: 3
evaluations: 2000' | $fss experiment /dev/stdin --threads 1 --out "$out" >/dev/null
# What a kill after the sixth run leaves.
rm "$out"/*.csv "$out/report.html"
sed -i 6q "$out/journal.jsonl"
