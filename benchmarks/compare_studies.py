#!/usr/bin/python3
"""Time whole studies beside a Python peer: compare_studies.py WORKBENCH.dll PEERS PEOPLE. Run it through compare.sh.

PEERS is a folder with make_study_set.py, which writes simulated EEG of DEAP's shape, and whole_study.py, which
scores it with pyRiemann and scikit-learn.
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from compare import AT_AVX2

# The peer's entropies are of windows of 4 s, every 2 s. It has no ensemble.
STUDIES: dict[str, list[str]] = {
    "tangent-space": [], "entropy-svm": ["--set", "window=4", "--set", "step=2"], "ensemble": [],
}


def measure(settings: dict[str, str], *command: str) -> tuple[str, str]:
    """What a program prints, and its seconds and peak memory as cells of the table."""
    start = time.monotonic()
    environment = os.environ | settings
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment) as process:
        output = process.stdout.read().decode() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed.")
    return output, f"{time.monotonic() - start:7.1f} s {usage.ru_maxrss * 1024 / 1e9:5.2f} GB"


def compare(workbench: str, peers: Path, data: Path, settings: dict[str, str]) -> None:
    for recipe, options in STUDIES.items():
        with tempfile.TemporaryDirectory() as out:
            _, cost = measure(settings, "dotnet", workbench, "run", "--data", str(data), "--recipe", recipe,
                              "--protocol", "loso", "--out", out, *options)
            row = f"{recipe:14} ours {cost} {json.loads(Path(out, 'results.json').read_text())['sampleAccuracy']:.3f}"
        if recipe != "ensemble":
            output, cost = measure(settings, sys.executable, str(peers / "whole_study.py"), str(data), recipe)
            row += f"   peer {cost} {json.loads(output)['score']:.3f}"
        print(row, flush=True)


def main(workbench: str, peers: Path, people: str) -> None:
    widths: dict[str, dict[str, str]] = {"this machine's width": {}}
    if "avx512f" in Path("/proc/cpuinfo").read_text():
        widths["AVX2"] = AT_AVX2
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "simulated"
        subprocess.run([sys.executable, str(peers / "make_study_set.py"), str(data), people], check=True)
        for width, settings in widths.items():
            print(f"\nWhole studies of {people} simulated people, each held out, at {width}.")
            compare(workbench, peers, data, settings)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), sys.argv[3])
