#!/usr/bin/python3
"""Score an exported tangent-space study with scikit-learn. Usage: check_export.py FOLDER."""
import sys

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

samples, labels, folds = (np.load(f"{sys.argv[1]}/{name}.npy") for name in ("samples", "labels", "folds"))
right = []
for sides in folds:
    model = make_pipeline(StandardScaler(), LogisticRegression(C=0.01, max_iter=1000))
    model.fit(samples[sides == 1], labels[sides == 1])
    right.extend(model.predict(samples[sides == 2]) == labels[sides == 2])
print(f"{sum(right)} of {len(right)} samples are right: {np.mean(right):.4f}")
