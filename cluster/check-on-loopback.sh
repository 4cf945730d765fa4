#!/bin/bash
# Starts a private Slurm on loopback, runs a study as an array with one task killed and requeued, compares the
# predictions with an undisturbed run's, and stops what it started. Needs slurmctld, slurmd, slurm-client and munge.
#
#   cluster/check-on-loopback.sh WORKBENCH_DLL
set -euo pipefail

workbench=$(realpath "${1:?usage: $0 WORKBENCH_DLL}")
here=$(dirname "$(realpath "$0")")
host=$(hostname -s)
PATH=$PATH:/usr/sbin

# The daemons bind to whatever the host name resolves to.
if [[ $(getent ahostsv4 "$host" | awk 'NR == 1 { print $1 }') != 127.0.0.1 ]]; then
    echo "Skipped: the host name does not resolve to 127.0.0.1, so Slurm would listen beyond loopback." >&2
    exit 77
fi

dir=$(mktemp -d)
daemons=()
export SLURM_CONF=$dir/slurm.conf

clean_up() {
    local status=$?
    if [[ $status -ne 0 ]]; then
        tail -n 15 "$dir"/*.log "$dir"/sharded/logs/*.log >&2 || true
        timeout 10 scancel --partition=local || true
        sleep 2
    fi
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$dir"
}
trap clean_up EXIT

wait_for() {
    local deadline=$((SECONDS + 180))
    until "${@:2}"; do
        ((SECONDS < deadline)) || { echo "Gave up waiting for $1." >&2; return 1; }
        sleep 0.1
    done
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
task_has_a_fold() { compgen -G "$dir/sharded/folds/*/fold-1" >/dev/null; }
task_is_pending() { [[ $(squeue --noheader --jobs="${array}_1" --format=%t) == PD ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

chmod 755 "$dir"
mkdir "$dir/state" "$dir/spool"
(umask 077 && head -c 1024 /dev/urandom >"$dir/munge.key")
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$dir/munge.sock,cred_expire=5
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=local Nodes=ALL Default=YES State=UP
CONF

munged --foreground --force --key-file="$dir/munge.key" --socket="$dir/munge.sock" \
    --pid-file="$dir/munged.pid" --seed-file="$dir/munged.seed" >"$dir/munged.log" 2>&1 &
daemons+=($!)
wait_for munge test -S "$dir/munge.sock"
slurmctld -D >"$dir/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$dir/slurmd.log" 2>&1 &
daemons+=($!)

study=(run --data simulated --recipe wavelet-energy --set classifier=forest --protocol trials:18)
dotnet "$workbench" "${study[@]}" --out "$dir/whole" >"$dir/whole.log" 2>&1
wait_for "the node" node_is_idle

read -r array _ < <(CORES=1 "$here/submit.sh" "$workbench" 3 "$dir/sharded" "${study[@]}")
wait_for "task 1's first fold" task_has_a_fold
scontrol requeue "${array}_1"
wait_for "task 1 to be requeued" task_is_pending
if compgen -G "$dir/sharded/folds/*/fold-16" >/dev/null; then
    echo "Task 1 had finished before it was killed, so this proves nothing." >&2
    exit 1
fi
wait_for "the array and the merge" queue_is_empty

cmp "$dir/whole/predictions.csv" "$dir/sharded/predictions.csv"
echo "Slurm: three shards, one killed and requeued, gave the undisturbed predictions."
