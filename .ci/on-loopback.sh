#!/bin/bash
# Runs a command with liblsl, in a network that has nothing but loopback: liblsl broadcasts, and listens on every interface.
# It installs liblsl on the first run. Exit code 77 means that this machine cannot do that.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
prefix=$(dirname "$here")/artifacts/liblsl

isolate=(unshare --net)
[[ $EUID -eq 0 ]] || isolate+=(--map-root-user)
"${isolate[@]}" ip link set lo up 2>/dev/null || { echo "Skipped: no network namespace can be made here."; exit 77; }
if [[ ! -e $prefix/lib/liblsl.so ]]; then
    command -v micromamba >/dev/null || { echo "Skipped: installing liblsl needs micromamba."; exit 77; }

    # Later builds need a newer libstdc++ than the one that .NET loads on Debian 12.
    micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge liblsl=1.16.2 >/dev/null
fi

export EEG_LSL_LIBRARY=$prefix/lib/liblsl.so LSLAPICFG=$here/lsl_api.cfg
exec "${isolate[@]}" sh -c 'ip link set lo up && exec "$@"' sh "$@"
