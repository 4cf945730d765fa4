#!/usr/bin/python3
"""Time baselines.py and our kernels in turn, since a machine's speed drifts. Run it through compare.sh."""
import json
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

KERNELS = ("cwt", "scalogram", "connectivity")
ROUNDS = 5


def milliseconds(*command: str) -> dict[str, float]:
    times: dict[str, float] = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return times


def time_round(benchmarks: str) -> dict[str, dict[str, float]]:
    ours = ("dotnet", benchmarks, "time")
    scipy = milliseconds(sys.executable, str(Path(__file__).with_name("baselines.py")), "1")
    one, two = milliseconds(*ours, "1"), milliseconds(*ours, "2")

    # Two processes share nothing, so they show what the machine's second core is worth at this moment.
    with ThreadPoolExecutor(2) as pool:
        apart = list(pool.map(lambda _: milliseconds(*ours, "1"), range(2)))
    return {
        kernel: {
            "SciPy ms": scipy[kernel],
            "our ms": one[kernel],
            "speed-up": scipy[kernel] / one[kernel],
            "2 threads": one[kernel] / two[kernel],
            "2 processes": sum(one[kernel] / times[kernel] for times in apart),
        }
        for kernel in KERNELS
    }


def main(benchmarks: str) -> None:
    rounds = [time_round(benchmarks) for _ in range(ROUNDS)]
    columns = list(rounds[0][KERNELS[0]])
    print(f"One DEAP trial, medians of {ROUNDS} rounds. The last two columns are throughput over that of one thread.")
    print(" " * 14 + "".join(f"{column:>13}" for column in columns))
    speed_ups = {}
    for kernel in KERNELS:
        medians = {column: statistics.median(times[kernel][column] for times in rounds) for column in columns}
        print(f"{kernel:14}" + "".join(f"{median:13.2f}" for median in medians.values()))
        speed_ups[kernel] = round(medians["speed-up"], 2)
    print(json.dumps(speed_ups))


if __name__ == "__main__":
    main(sys.argv[1])
