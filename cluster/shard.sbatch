#!/bin/bash
#SBATCH --job-name=eeg-shard
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array: shard.sbatch WORKBENCH_DLL SHARDS run|audit OPTIONS... A requeued task continues from its stored folds.
set -euo pipefail

# The number of shards is passed in, so that resubmitting only the failed tasks divides the folds as before.
exec dotnet "$1" "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$2"
