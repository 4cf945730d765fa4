#!/bin/bash
#SBATCH --job-name=eeg-merge
# merge.sbatch WORKBENCH_DLL OUT_DIR
set -euo pipefail

exec dotnet "$1" merge "$2"
