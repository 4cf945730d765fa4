#!/usr/bin/python3
"""Time baselines.py and our kernels in turn, since a machine's speed drifts. Run it through compare.sh."""
import json
import statistics
import subprocess
import sys
from pathlib import Path

KERNELS = ("cwt", "scalogram", "connectivity")
ROUNDS = 7


def milliseconds(*command: str) -> dict[str, float]:
    times: dict[str, float] = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return times


def main(benchmarks: str) -> None:
    script = str(Path(__file__).with_name("baselines.py"))
    rounds = [
        (milliseconds(sys.executable, script, "1"),
         milliseconds("dotnet", benchmarks, "time", "1"),
         milliseconds("dotnet", benchmarks, "time", "2"))
        for _ in range(ROUNDS)
    ]

    print(f"One DEAP trial; medians of {ROUNDS} rounds. Times are in ms, and ratios are taken within each round.")
    print(f"{'':14}{'SciPy':>10}{'1 thread':>10}{'speed-up':>10}{'2 threads':>11}{'over 1':>8}")
    speed_ups = {}
    for kernel in KERNELS:
        scipy, one, two = (statistics.median(times[column][kernel] for times in rounds) for column in range(3))
        speed_ups[kernel] = round(statistics.median(times[0][kernel] / times[1][kernel] for times in rounds), 2)
        scaling = statistics.median(times[1][kernel] / times[2][kernel] for times in rounds)
        print(f"{kernel:14}{scipy:10.1f}{one:10.2f}{speed_ups[kernel]:10.1f}{two:11.2f}{scaling:8.2f}")
    print(json.dumps(speed_ups))


if __name__ == "__main__":
    main(sys.argv[1])
