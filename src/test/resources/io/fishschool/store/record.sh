#!/bin/sh
# Records the run folders that OldFoldersIT opens: sh record.sh NEW_FOLDER, from the top of the
# checkout. FSS names the command, if it is not ./fss. Never record over committed folders.
set -eu
fss=${FSS:-./fss}
mkdir "$1"

# NAME PATTERN PROBLEM FLAGS...: one finished run, and one killed once its checkpoint matches.
# A problem file comes through a pipe, so that run.json names no path of this machine.
record() {
  out=$folder/$1 pattern=$2
  shift 2
  cat examples/pressure-vessel.yaml | $fss run "$@" --seed 1 --out "$out-finished" >/dev/null || [ $? = 3 ]
  cat examples/pressure-vessel.yaml |
    $fss run "$@" --seed 1 --out "$out-killed" --pace 4 --checkpoint-every 1ms &
  until grep -qs "$pattern" "$out-killed/checkpoint.json"; do
    kill -0 $!
    sleep 0.02
  done
  kill -9 $!
  wait $! || true
}

folder=$1
record wrfss-e '"iteration":1[0-9],' cec2010/C01 --dimension 2 --instance 2 \
  --algorithm wrfss-e --set fish=6 --iterations 30
record hybrid '"localSearchesStarted":[1-9]' /dev/stdin --evaluations 600
