#!/usr/bin/python3
"""Write corrected.json: Nadeau and Bengio's interval and paired test on simulated scores of people, by SciPy."""
import json
from pathlib import Path

import numpy as np
from scipy import stats

rng = np.random.default_rng(7)
PEOPLE, TRIALS = 14, 20

# The right answers of two recipes, for each person and class.
first = rng.binomial(TRIALS, rng.uniform(0.5, 0.9, (PEOPLE, 1)), (PEOPLE, 2))
second = np.clip(first - rng.integers(-2, 5, (PEOPLE, 2)), 0, TRIALS)


def corrected_error(scores):
    """One fold for each person, so the test set is 1 / (PEOPLE - 1) of the training set."""
    return np.sqrt((1 / PEOPLE + 1 / (PEOPLE - 1)) * scores.var(ddof=1))


scores, differences = first.mean(1) / TRIALS, (first - second).mean(1) / TRIALS
Path(__file__).with_name("corrected.json").write_text(json.dumps({
    "first": first.tolist(), "second": second.tolist(),
    "interval": stats.t.interval(0.95, PEOPLE - 1, scores.mean(), corrected_error(scores)),
    "pairedP": 2 * stats.t.sf(abs(differences.mean()) / corrected_error(differences), PEOPLE - 1),
    "all48": stats.binomtest(48, 48).proportion_ci().low,
}))
