#!/bin/bash
# Has release 0.2.0 store runs and a recogniser of two sets of synthetic files that it misread.
# Usage: make_format_2_cases.sh RELEASE_CHECKOUT CASES_FOLDER NEW_FOLDER. A released folder is never made again.
set -euo pipefail

mkdir "$3"
study=(--recipe statistics-svm --set window=1 --set step=1)
for name in bad-spans-scored common-reference-names; do
    "$1/workbench" run --data "$2/$name" "${study[@]}" --out "$3/$name"
    find "$3/$name" -maxdepth 1 -type f ! -name study.json -delete
done
"$1/workbench" train --data "$2/common-reference-names" "${study[@]}" --model "$3/common-reference.eegmodel"
"$1/workbench" predict --model "$3/common-reference.eegmodel" "$2/common-reference-names/p0-low.edf" --json >"$3/common-reference.json"
