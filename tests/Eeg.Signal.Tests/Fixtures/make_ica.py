#!/usr/bin/python3
"""Write ica.json: four simulated sources, mixed, and the unmixing that scikit-learn's FastICA finds."""
import json
from pathlib import Path

import numpy as np
from scipy import signal
from sklearn.decomposition import FastICA

rng = np.random.default_rng(3)
time = np.arange(1500) / 100
sources = np.array([
    np.sin(13 * time), signal.sawtooth(7.3 * time), rng.laplace(size=time.size), rng.standard_t(4, time.size)])
mixed = np.round(rng.normal(size=(4, 4)) @ sources * 20 + [[5], [-300], [0], [40]], 1)
ica = FastICA(whiten="unit-variance", random_state=0, tol=1e-8, max_iter=2000).fit(mixed.T)

Path(__file__).with_name("ica.json").write_text(
    json.dumps({"mixed": mixed.tolist(), "unmixing": ica.components_.tolist()}))
