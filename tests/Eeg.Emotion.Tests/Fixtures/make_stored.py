#!/usr/bin/python3
"""Store what a user of this release could: a recogniser of each recipe, a result and an unfinished run.

Usage: make_stored.py WORKBENCH_DLL NEW_FOLDER. The signals are simulated.
A released folder is never made again, since it is the evidence that later releases still open such files.
"""
import json
import os
import shutil
import subprocess
import sys

import numpy as np

workbench = os.path.abspath(sys.argv[1])
os.mkdir(sys.argv[2])
os.chdir(sys.argv[2])


def run(command):
    return subprocess.run(["dotnet", workbench, *command.split()], check=True, stdout=subprocess.PIPE).stdout


rng = np.random.default_rng(0)
time = np.arange(8 * 128) / 128
rows = ["file,subject,label,start,duration,baseline,rate,channels"]
for person in "abc":
    trials = [
        rng.normal(0, 20, (5, time.size)) + trial % 2 * 8 * np.sin(2 * np.pi * (10 * time + rng.random((5, 1))))
        for trial in range(4)
    ]
    np.save(f"{person}.npy", np.concatenate(trials, 1).astype(np.int8))
    rows += [f"{person}.npy,{person},{['calm', 'tense'][t % 2]},{8 * t + 1},7,1,128,F3 F4 Fz P3 GSR" for t in range(4)]
with open("trials.csv", "w") as manifest:
    manifest.write("\n".join(rows) + "\n")

# The image networks end at an early layer, which keeps their files small.
IMAGES = "--set head=svm --set tap=pool1 --set tap-rows=2 --set tap-columns=1 --set epochs=1"
SETTINGS = {
    "scalogram-svm": IMAGES, "connectivity-cnn": IMAGES + " --set order=4", "statistics-svm": "", "wavelet-energy": "",
    "channel-cnn": "--set window=1", "grid-cnn3d": "--set maps=2 --set hidden-units=4", "spectral-dnn": "",
    "eegnet": "", "tangent-space": "",
}
recognisers = {name: f"--recipe {name} {settings}" for name, settings in SETTINGS.items()}
for classifier in ["levenberg-marquardt", "knn", "qda", "forest"]:
    recognisers[classifier] = (
        f"--recipe wavelet-energy --set classifier={classifier} --set components=3 --set calibration=per-subject")

expected = {}
for name, options in recognisers.items():
    run(f"train --data trials.csv {options} --model {name}.eegmodel")
    result = json.loads(run(f"predict --model {name}.eegmodel a.npy --rate 128 --channels F3,F4,Fz,P3,GSR --json"))
    expected[name] = [list(window["scores"].values()) for window in result["windows"]]
with open("scores.json", "w") as scores:
    json.dump(expected, scores)

STUDY = "run --data trials.csv --recipe statistics-svm --search c=1,10"
run(f"{STUDY} --out unfinished --shard 0/2")
run(f"{STUDY} --out finished")
shutil.rmtree("finished/folds")
for name in ["study.json", "report.html", "matrix.csv"]:
    os.remove(f"finished/{name}")
