#!/usr/bin/python3
"""Store recognisers, a result and an unfinished run of format version 2, from the simulated trials of format-1.

Usage: make_format_2.py WORKBENCH_DLL NEW_FOLDER, from this folder.
As with format-1, a released folder is never made again.
"""
import json
import os
import shutil
import subprocess
import sys

workbench = os.path.abspath(sys.argv[1])
os.mkdir(sys.argv[2])
os.chdir(sys.argv[2])


def run(command):
    return subprocess.run(["dotnet", workbench, *command.split()], check=True, stdout=subprocess.PIPE).stdout


DATA = "--data ../format-1/trials.csv"
ENSEMBLE = "--recipe ensemble --set window=2"
RECOGNISERS = {
    "ensemble": ENSEMBLE,
    "cleaned-features": "--recipe wavelet-energy --set calibration=rest --set probabilities=true "
                        "--set reject-above=500 --set remove-eyes=regression --set eye-channels=F3 "
                        "--set classifier=logistic",
}

expected = {}
for name, options in RECOGNISERS.items():
    run(f"train {DATA} {options} --model {name}.eegmodel")
    result = json.loads(run(
        f"predict --model {name}.eegmodel --calibration ../format-1/b.npy ../format-1/a.npy "
        "--rate 128 --channels F3,F4,Fz,P3,GSR --json"))
    expected[name] = [list(window["scores"].values()) for window in result["windows"]]
with open("scores.json", "w") as scores:
    json.dump(expected, scores)

run(f"run {DATA} {ENSEMBLE} --out unfinished --shard 0/2")
run(f"run {DATA} {ENSEMBLE} --out finished")
shutil.move("finished/results.json", "results.json")
shutil.rmtree("finished")
