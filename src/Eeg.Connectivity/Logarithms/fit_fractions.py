#!/usr/bin/python3
"""Prints the constants of LogFractions.cs: shifts by nonlinear least squares, each with the best weights."""
import numpy as np
from scipy.optimize import least_squares

PAIRS, REACH = 10, 1e4
POINTS = np.geomspace(1 / REACH, REACH, 4000)[:, None]


def fit(log_shifts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The weights and the errors. The logarithm is odd under x -> 1 / x, so each shift s pairs with 1 / s."""
    shifts = np.exp(log_shifts)
    terms = (POINTS - 1) / (POINTS + shifts) + (POINTS - 1) / (POINTS * shifts + 1)
    weights = np.linalg.lstsq(terms, np.log(POINTS[:, 0]), rcond=None)[0]
    return weights, terms @ weights - np.log(POINTS[:, 0])


def main() -> None:
    start = (np.arange(PAIRS) + 0.5) * (np.log(REACH) + 3) / PAIRS
    best = least_squares(lambda log_shifts: 1e6 * fit(log_shifts)[1], start, xtol=1e-15, ftol=1e-15).x
    weights, errors = fit(best)
    for shift, weight in zip(np.exp(best), weights):
        print(f"({shift:.15g}, {weight:.15g}),")
    print(f"The largest error is {abs(errors).max():.1e}.")


if __name__ == "__main__":
    main()
