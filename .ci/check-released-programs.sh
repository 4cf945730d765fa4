#!/bin/bash
# Holds the libraries to the first promise in binary form: the Workbench of each release, compiled against that release, runs on today's.
set -euo pipefail
cd "$(dirname "$0")/.."

releases=(e3adaa4 14e9104)
today=$PWD/samples/Workbench/bin/Release/net10.0
git cat-file -e "${releases[0]}^{commit}" 2>/dev/null || { echo "Skipped: this clone does not reach ${releases[0]}."; exit 77; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for release in "${releases[@]}"; do
    dir=$scratch/$release
    mkdir -p "$dir/source"
    git archive "$release" -- ':!tests' ':!docs' | tar -x -C "$dir/source"
    dotnet build "$dir/source/samples/Workbench" -c Release --verbosity quiet \
        -p:RunAnalyzers=false -p:CopyLocalLockFileAssemblies=false -p:GenerateDocumentationFile=false >"$dir/log" || { cat "$dir/log"; exit 1; }

    # The runtime looks for libraries beside the real file, so the program and its lists are copies, and the rest are links.
    cp -rs "$today" "$dir/app"
    cp --remove-destination "$today"/Workbench.*.json "$dir/source/samples/Workbench/bin/Release/net10.0/Workbench.dll" "$dir/app"
    (
        cd "$dir"
        workbench() { dotnet app/Workbench.dll "$@" >output 2>progress || { cat progress; exit 1; }; }
        dotnet "$today/Workbench.dll" simulate --out data >output
        recording=$(find data -name '*.edf' | sort | sed -n 1p)
        workbench inspect "$recording"
        workbench run --data data --recipe wavelet-energy --protocol hold-out --out study
        workbench train --data data --recipe wavelet-energy --model model.eegmodel
        workbench predict --model model.eegmodel "$recording"
        test -s study/results.json && test -s output
    )
    echo "The Workbench of $release runs."
done
