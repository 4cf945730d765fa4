#!/bin/bash
# Stores a recogniser of version 3, a taught profile, their answer, and a taught study both half done and finished, of format-1's data.
# Usage: make_format_3.sh WORKBENCH_DLL NEW_FOLDER, beside format-1. As with that, a released folder is never made again.
set -euo pipefail
workbench=(dotnet "$(realpath "$1")")
mkdir "$2"
cd "$2"
awk -F, -v OFS=, 'NR == 1 { print $0, "use"; next } { $1 = "../format-1/" $1; print $0, ($4 < 10 ? "teach" : "trial") }' \
    ../format-1/trials.csv >trials.csv
study=(--data trials.csv --recipe ensemble --set window=2 --set step=1 --set calibration=per-subject)
"${workbench[@]}" train "${study[@]}" --model ensemble.eegmodel
"${workbench[@]}" teach --model ensemble.eegmodel --data trials.csv --subject a --profile a.eegprofile
"${workbench[@]}" predict --model ensemble.eegmodel --profile a.eegprofile --rate 128 --channels F3,F4,Fz,P3,GSR --json \
    ../format-1/a.npy >answer.json
"${workbench[@]}" run "${study[@]}" --shard 0/2 --out unfinished
"${workbench[@]}" run "${study[@]}" --out finished
mv finished/results.json .
rm -r finished
