#!/bin/bash
# Runs the README's two commands in a clone of the last commit, with no third-party recordings beside it.
set -euo pipefail

dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT
git clone --quiet "file://$(realpath "$(dirname "$0")/..")" "$dir/clone"
cd "$dir/clone"

dotnet run -c Release --project samples/Workbench 2>"$dir/progress" | tee "$dir/output" || { cat "$dir/progress"; exit 1; }
grep -q 'Better than chance.*simulated EEG' "$dir/output"
test -s out/demo/scalogram.png
test -s out/demo/confusion.png

dotnet test -c Release >"$dir/tests" 2>&1 || { cat "$dir/tests"; exit 1; }
grep -E '^Passed!' "$dir/tests"
