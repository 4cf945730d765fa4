#!/usr/bin/python3
"""Write statistics.json: metrics and tests of simulated predictions, by scikit-learn, SciPy and statsmodels."""
import json
from pathlib import Path

import numpy as np
from scipy import stats
from sklearn import metrics
from statsmodels.stats.multitest import multipletests

rng = np.random.default_rng(4)

# Class 3 never occurs but is predicted, class 4 does neither, and the rounding makes ties.
actual = rng.choice(3, 120, p=[0.5, 0.3, 0.2])
scores = np.round(rng.random((120, 5)) + 0.4 * np.eye(5)[actual], 1) * [1, 1, 1, 1, 0]
predicted = scores.argmax(1)
precision, recall, f1, _ = metrics.precision_recall_fscore_support(actual, predicted, average="macro", zero_division=0)

few, many = np.round(rng.normal(0.04, 0.08, 11), 2), np.round(rng.normal(0.02, 0.08, 19), 2)
right, total = rng.integers(10, 40, 18), rng.integers(40, 60, 18)
interval = stats.bootstrap(
    (right, total), lambda r, t, axis: r.sum(axis) / t.sum(axis),
    paired=True, method="percentile", n_resamples=200_000, random_state=rng).confidence_interval
p_values = [0.04, 0.001, 0.03, 0.5, 0.012]

# One person's nine trials, a sample each: few enough to try every permutation.
truth, guesses = np.array([0, 0, 0, 0, 0, 0, 1, 1, 1]), np.array([0, 0, 0, 0, 0, 1, 1, 1, 0])


def sign_flip(differences):
    return stats.permutation_test(
        (differences,), np.mean, permutation_type="samples", n_resamples=np.inf, vectorized=True).pvalue


def balanced(labels, axis):
    return np.mean([((labels == c) & (guesses == c)).sum(axis) / (labels == c).sum(axis) for c in (0, 1)], 0)


chance = stats.permutation_test(
    (truth,), balanced, permutation_type="pairings", alternative="greater", n_resamples=np.inf, vectorized=True)

Path(__file__).with_name("statistics.json").write_text(json.dumps({
    "actual": actual.tolist(), "scores": scores.tolist(),
    "accuracy": metrics.accuracy_score(actual, predicted),
    "balancedAccuracy": metrics.balanced_accuracy_score(actual, predicted),
    "precision": precision, "recall": recall, "f1": f1,
    "kappa": metrics.cohen_kappa_score(actual, predicted),
    "rocAuc": np.mean([metrics.roc_auc_score(actual == c, scores[:, c]) for c in range(3)]),
    "few": few.tolist(), "fewP": sign_flip(few), "many": many.tolist(), "manyP": sign_flip(many),
    "right": right.tolist(), "total": total.tolist(), "interval": [interval.low, interval.high],
    "pValues": p_values, "holm": multipletests(p_values, method="holm")[1].tolist(),
    "truth": truth.tolist(), "guesses": guesses.tolist(), "chanceP": chance.pvalue,
}))
