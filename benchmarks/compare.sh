#!/bin/bash
# Times our kernels, filter and reader against SciPy and MNE. Prints a table for each vector width, and then the speed-ups as JSON.
# PYTHON names an interpreter with NumPy and SciPy; by default the system's.
set -euo pipefail
cd "$(dirname "$0")"

python=${PYTHON:-/usr/bin/python3}
if ! "$python" -c 'import scipy' 2>/dev/null; then
    echo "$python has no SciPy. Install it (on Debian: python3-scipy and libopenblas0-pthread), or set PYTHON." >&2
    exit 2
fi
dotnet build Eeg.Benchmarks -c Release --disable-build-servers >&2

# NumPy must choose its own kernels, or the comparison would flatter us.
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
exec "$python" compare.py Eeg.Benchmarks/bin/Release/net10.0/Eeg.Benchmarks.dll
