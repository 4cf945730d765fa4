#!/bin/bash
# Records and listens to senders that are not ours, and reads the files with libxdf. Run it through on-loopback.sh.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
shared=$root/../shared
workbench=(dotnet "$root/samples/Workbench/bin/Release/net10.0/Workbench.dll")
[[ -n ${EEG_LSL_LIBRARY:-} && $(ip -oneline link | wc -l) -eq 1 ]] || { echo "Run this through on-loopback.sh."; exit 1; }
dir=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null || true; rm -rf "$dir"' EXIT
cd "$dir"

g++ -O1 "$root/.ci/apps/read_xdf.cpp" -lxdf -lpugixml -o read_xdf
for format in float double int16; do
    /usr/bin/python3 "$root/tests/Eeg.Emotion.Tests/Fixtures/send_lsl.py" "$format" "$format" uV 300 &
    "${workbench[@]}" record --stream "$format" --markers "$format-markers" --seconds 3 --out "$format.xdf"
    ./read_xdf "$format.xdf" read.json >/dev/null
    /usr/bin/python3 - <<'PYTHON'
import json
read = json.load(open("read.json"))
assert read["samples"] == [[sample + channel for sample in range(300)] for channel in range(3)]
assert read["markers"] == [[f"at {sample} é", sample] for sample in (50, 150, 250)], read["markers"]
PYTHON
done

[[ -f $shared/lsl/send.py ]] || { echo "Skipped the rest: $shared/lsl is absent."; exit 77; }
recording=$(find "$shared/data/stress" -name '*_eeg.edf' | sort | head -n 1)
"${workbench[@]}" train --data "$shared/data/stress.csv" --recipe ensemble --set channels=epoc --model model 2>/dev/null
"${workbench[@]}" predict --model model --json "$recording" >predict.json 2>/dev/null
/usr/bin/python3 "$shared/lsl/send.py" "$EEG_LSL_LIBRARY" "$recording" first 20 &
"${workbench[@]}" listen --stream first --model model --seconds 25 --json >listen.json 2>/dev/null
/usr/bin/python3 "$shared/lsl/send.py" "$EEG_LSL_LIBRARY" "$recording" second 20 &
"${workbench[@]}" record --stream second --markers none --seconds 25 --out real.xdf 2>/dev/null
./read_xdf real.xdf read.json >/dev/null
/usr/bin/python3 - "$recording" <<'PYTHON'
import json, sys
import mne, numpy
sent = (mne.io.read_raw(sys.argv[1], verbose="ERROR").get_data() * 1e6).astype("f4")
assert numpy.array_equal(sent, numpy.array(json.load(open("read.json"))["samples"], "f4"))
offline = [list(window["scores"].values()) for window in json.load(open("predict.json"))["windows"]]
live = [list(json.loads(line)["scores"].values()) for line in open("listen.json")]
difference = numpy.abs(numpy.subtract(offline, live)).max()
print(f"listen and predict differ by at most {difference:.1e} in {len(live)} windows.")
assert difference < 1e-4
PYTHON
