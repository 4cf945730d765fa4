#!/bin/bash
# Has a release store a recogniser and a run for labels that it took no place from, or the wrong one, on the signals of format-1.
# Usage: make_labelled.sh WORKBENCH_DLL NEW_FOLDER, beside format-1. A released folder is never made again.
set -euo pipefail

workbench=$(realpath "$1")
mkdir "$2" && cd "$2"
for entry in "ears:F3-A1 F4-A2 Fz-A1 P3-M1 GSR" "connectors:A1 A3 B1 C3 GSR"; do
    name=${entry%%:*} labels=${entry#*:}
    sed -E "s#^(.\.npy)#../format-1/\1#; s#F3 F4 Fz P3 GSR#$labels#" ../format-1/trials.csv >"$name.csv"
    study=(--data "$name.csv" --recipe spectral-dnn --set classifier=lda)
    dotnet "$workbench" train "${study[@]}" --model "$name.eegmodel"
    dotnet "$workbench" predict --model "$name.eegmodel" ../format-1/a.npy --rate 128 --channels "$labels" --json >"$name.json"
    dotnet "$workbench" run "${study[@]}" --out "$name" --shard 0/2
done
