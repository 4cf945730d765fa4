#!/usr/bin/python3
"""Time the peers and our code in turn, since a machine's speed drifts. Run it through compare.sh."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Times = dict[str, float]

KERNELS = ("cwt", "scalogram", "connectivity")
ROUNDS = 5
AT_AVX2 = {"DOTNET_EnableAVX512": "0", "OPENBLAS_CORETYPE": "Haswell"}

# Each of these is timed against our own scalogram of 7,680 samples, for each of its samples.
LENGTHS = {"images": 7680, "scalogram-7681": 7681, "scalogram-8191": 8191}


def run(settings: dict[str, str], *command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=os.environ | settings).stdout


def milliseconds(settings: dict[str, str], *command: str) -> Times:
    return {name: time for name, time in json.loads(run(settings, *command)).items() if time is not None}


def peer(settings: dict[str, str], script: str, argument: str) -> Times:
    return milliseconds(settings, sys.executable, str(Path(__file__).with_name(script)), argument)


def against_peers(benchmarks: str, edf: str, settings: dict[str, str]) -> dict[str, Times]:
    theirs = peer(settings, "baselines.py", "1") | peer(settings, "peers.py", edf)
    ours = milliseconds(settings, "dotnet", benchmarks, "time", "1")
    rows = {name: {"our ms": ours[name], "peer ms": theirs[name], "speed-up": theirs[name] / ours[name]}
            for name in ours if name in theirs}
    for name, length in LENGTHS.items():
        rows[name] = {"our ms": ours[name], "over plan": ours[name] / length * 7680 / ours["scalogram"]}
    return rows


def on_two_cores(benchmarks: str) -> dict[str, Times]:
    def ours(threads: int) -> Times:
        return milliseconds({}, "dotnet", benchmarks, "time", str(threads), *KERNELS)

    # Two processes share nothing, so they show what the machine's second core is worth at this moment.
    one, two = ours(1), ours(2)
    with ThreadPoolExecutor(2) as pool:
        apart = list(pool.map(ours, [1, 1]))
    return {name: {"2 threads": one[name] / two[name], "2 processes": sum(one[name] / times[name] for times in apart)}
            for name in KERNELS}


def print_medians(title: str, rounds: list[dict[str, Times]]) -> dict[str, Times]:
    medians = {name: {key: statistics.median(own[name][key] for own in rounds) for key in row}
               for name, row in rounds[0].items()}
    columns = list(dict.fromkeys(column for row in medians.values() for column in row))
    print(f"\n{title:16}" + "".join(f"{column:>13}" for column in columns))
    for name, row in medians.items():
        cells = [f"{row[column]:13.2f}" if column in row else " " * 13 for column in columns]
        print(f"{name:16}" + "".join(cells).rstrip())
    return medians


def main(benchmarks: str, edf: str) -> None:
    bits = int(run({}, "dotnet", benchmarks, "bits"))
    widths: dict[int, dict[str, str]] = {bits: {}}
    if bits > 256:
        widths[256] = AT_AVX2
    run({}, "dotnet", benchmarks, "edf", edf)
    print(f"One thread, medians of {ROUNDS} rounds.")
    tables = {
        width: print_medians(f"{width} bits", [against_peers(benchmarks, edf, settings) for _ in range(ROUNDS)])
        for width, settings in widths.items()
    }
    print_medians("Over one thread", [on_two_cores(benchmarks) for _ in range(ROUNDS)])
    print(json.dumps({name: round(row["speed-up"], 2) for name, row in tables[bits].items() if "speed-up" in row}))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], str(Path(folder) / "long.edf"))
