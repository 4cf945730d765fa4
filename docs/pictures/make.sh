#!/bin/bash
# Makes the manual's pictures, from simulated EEG. It needs Chromium.
# Usage: make.sh [EEGMAT_MANIFEST]. With that manifest it also makes the audit's, of Zyma et al. (2019): see docs/references.md.
set -euo pipefail
pictures=$(realpath "$(dirname "$0")")
eegmat=${1:+$(realpath "$1")}
PATH=$pictures/../..:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# photograph PAGE PICTURE HEIGHT
photograph() {
    local as_root=()
    [[ $EUID -ne 0 ]] || as_root=(--no-sandbox)
    chromium --headless "${as_root[@]}" --disable-gpu --disable-background-networking --disable-component-update --disable-sync \
        --no-first-run --hide-scrollbars --user-data-dir=browser --window-size="900,$3" --screenshot="$pictures/$2" "file://$scratch/$1"
}

workbench simulate --out recordings
workbench scalogram recordings/newcomer/film.edf --channel O1 --out "$pictures/scalogram.png"
workbench scalogram recordings/s01.edf --channel O1 --out "$pictures/session.png"
workbench run --data recordings/trials.csv --recipe ensemble --out study
photograph study/report.html report.png 1310

STUDIO_PICTURES=$scratch dotnet test "$pictures/../../tests/Studio.Tests" -c Release --filter three_steps
cp live.png "$pictures/studio.png"

if [[ -n $eegmat ]]; then
    workbench audit --data "$eegmat" --recipe tangent-space --set calibration=none --out audit
    photograph audit/report.html audit.png 870
fi
