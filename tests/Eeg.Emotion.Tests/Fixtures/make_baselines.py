#!/usr/bin/python3
"""Store a recogniser of each baseline on differential entropy, from the simulated trials of format-1.

Usage: make_baselines.py WORKBENCH_DLL NEW_FOLDER, from this folder. A released folder is never made again.
"""
import json
import os
import subprocess
import sys

workbench = os.path.abspath(sys.argv[1])
os.mkdir(sys.argv[2])
os.chdir(sys.argv[2])


def run(command):
    return subprocess.run(["dotnet", workbench, *command.split()], check=True, stdout=subprocess.PIPE).stdout


expected = {}
for name in ("entropy-svm", "dgcnn"):
    run(f"train --data ../format-1/trials.csv --recipe {name} --model {name}.eegmodel")
    result = json.loads(run(
        f"predict --model {name}.eegmodel ../format-1/a.npy --rate 128 --channels F3,F4,Fz,P3,GSR --json"))
    expected[name] = [list(window["scores"].values()) for window in result["windows"]]
with open("scores.json", "w") as scores:
    json.dump(expected, scores)
