#!/bin/bash
# Times our kernels, filter and reader against SciPy and MNE. Prints a table for each vector width, and then the speed-ups as JSON.
# PYTHON names an interpreter with NumPy and SciPy; by default the system's.
# "compare.sh studies PEERS [PEOPLE]" times whole studies on Linux instead, as compare_studies.py says. That also needs pyRiemann.
set -euo pipefail
[[ ${1:-} == studies ]] && peers=$(realpath "${2:?Name the folder that holds whole_study.py.}")
cd "$(dirname "$0")"

python=${PYTHON:-/usr/bin/python3}
if ! "$python" -c 'import scipy' 2>/dev/null; then
    echo "$python has no SciPy. Install it (on Debian: python3-scipy and libopenblas0-pthread), or set PYTHON." >&2
    exit 2
fi

# NumPy must choose its own kernels, or the comparison would flatter us.
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
if [[ ${1:-} == studies ]]; then
    dotnet build ../samples/Workbench -c Release --disable-build-servers >&2
    exec "$python" compare_studies.py ../samples/Workbench/bin/Release/net10.0/Workbench.dll "$peers" "${3:-8}"
fi
dotnet build Eeg.Benchmarks -c Release --disable-build-servers >&2
exec "$python" compare.py Eeg.Benchmarks/bin/Release/net10.0/Eeg.Benchmarks.dll
