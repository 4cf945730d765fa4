#!/bin/bash
# Stores a simulated session that was paused after its rest and one rated cue.
# Usage: make_format_1.sh STUDIO_DLL NEW_FOLDER. A released folder is never made again.
set -euo pipefail
address=http://127.0.0.1:5171
mkdir "$2"
dotnet "$1" --folder "$2" --urls "$address" --seconds 10 >/dev/null &
trap 'kill $!' EXIT

post() { curl --silent --fail --noproxy '*' --retry 9 --retry-connrefused --header "Origin: $address" --json "${2:-{\}}" "$address/api/$1"; }
play() { post began '{"secondsAgo": 0}' && sleep 10 && post ended; }
post record
play
play
post rate '{"valence": 7, "arousal": 3}'
post pause
