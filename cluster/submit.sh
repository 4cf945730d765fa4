#!/bin/bash
# Submits a study to Slurm as an array of shards, and a merge that waits for them. Prints both job numbers.
#
#   cluster/submit.sh WORKBENCH_DLL SHARDS OUT_DIR run|audit OPTIONS...
#
# The program, the data and OUT_DIR must be visible from every node. Give the partition, time and the like
# in sbatch's own variables (SBATCH_PARTITION, SBATCH_TIMELIMIT, SBATCH_MEM_PER_NODE), the cores of a shard in CORES,
# and its GPUs in GPUS. A shard that then finds none fails, and does not fall back to the CPU.
set -euo pipefail

if [[ $# -lt 5 || ! -f $1 || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 WORKBENCH_DLL SHARDS OUT_DIR run|audit OPTIONS..." >&2
    exit 2
fi
here=$(dirname "$(realpath "$0")")
workbench=$(realpath "$1")
shards=$2
out=$(realpath -m "$3")
shift 3
mkdir -p "$out/logs"
logs=${out//%/%%}/logs
resources=(--cpus-per-task="${CORES:-2}")
if [[ ${GPUS:-0} != 0 ]]; then
    resources+=(--gres="gpu:$GPUS")
    set -- "$@" --device cuda
fi

array=$(sbatch --parsable --array="0-$((shards - 1))" "${resources[@]}" --output="$logs/shard-%a.log" \
    "$here/shard.sbatch" "$workbench" "$shards" "$@" --out "$out")
# After any ending, not only success, so that the merge's log names what a failed shard left undone.
merge=$(sbatch --parsable --dependency="afterany:${array%%;*}" --output="$logs/merge.log" "$here/merge.sbatch" "$workbench" "$out")
echo "${array%%;*} ${merge%%;*}"
