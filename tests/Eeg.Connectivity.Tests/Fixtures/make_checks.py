#!/usr/bin/python3
"""Write checks.json: what statsmodels, SciPy and NumPy find for the simulated signal in mvar.json."""
import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy import linalg, signal
from statsmodels.stats.multitest import multipletests
from statsmodels.tsa.api import VAR

HERE = Path(__file__).parent
RAW = np.array(json.loads((HERE / "mvar.json").read_text())["signal"])
X = RAW - RAW.mean(1, keepdims=True)
RATE = 128


def model_checks(order: int) -> dict[str, Any]:
    fit = VAR(X.T).fit(order, trend="n")
    whiteness = fit.test_whiteness(nlags=12, adjusted=True)
    scale = np.sqrt((X * X).sum(1))
    seen = np.array([X[:, lag:] @ X[:, :X.shape[1] - lag].T / np.outer(scale, scale) for lag in range(13)])
    return {
        "statistic": whiteness.test_statistic, "freedom": int(whiteness.df), "p": whiteness.pvalue,
        "radius": 1 / abs(fit.roots).min(),
        "consistency": 100 * (1 - np.linalg.norm(fit.acorr(12) - seen) / np.linalg.norm(seen)),
    }


def ridge(order: int, share: float) -> dict[str, Any]:
    past = np.concatenate([X[:, order - lag:-lag] for lag in range(1, order + 1)])
    now = X[:, order:]
    penalty = share * now.shape[1] * np.diag(np.tile(X.var(1), order))
    weights = np.linalg.solve(past @ past.T + penalty, past @ now.T).T
    residuals = now - weights @ past
    return {"coefficients": np.hsplit(weights, order), "noise": residuals @ residuals.T / now.shape[1]}


def vieira_morf(order: int) -> dict[str, Any]:
    forward, backward = X, X
    noise_f = noise_b = X @ X.T / X.shape[1]
    ahead: list[np.ndarray] = []
    behind: list[np.ndarray] = []
    root, inverse, eye = np.linalg.cholesky, np.linalg.inv, np.eye(len(X))
    for _ in range(order):
        f, b = forward[:, 1:], backward[:, :-1]
        rho = inverse(root(f @ f.T)) @ f @ b.T @ inverse(root(b @ b.T)).T
        kf, kb = root(noise_f) @ rho @ inverse(root(noise_b)), root(noise_b) @ rho.T @ inverse(root(noise_f))
        ahead, behind = ([a - kf @ c for a, c in zip(ahead, behind[::-1])] + [kf],
                         [c - kb @ a for c, a in zip(behind, ahead[::-1])] + [kb])
        noise_f, noise_b = (eye - kf @ kb) @ noise_f, (eye - kb @ kf) @ noise_b
        forward, backward = f - kf @ b, b - kb @ f
    return {"coefficients": ahead, "noise": noise_f}


def band_covariances(window: np.ndarray) -> list[np.ndarray]:
    length = window.shape[1]
    hertz, density = signal.csd(window[:, None], window[None], RATE, ("tukey", 0.25), length)
    sums = [density[..., (hertz >= low) & (hertz < high)].real.sum(-1) * RATE / length
            for low, high in [(0, 4), (8, 13), (25, 64)]]
    return [c + 0.001 * np.trace(c) / len(c) * np.eye(len(c)) for c in sums]


def tangent_space() -> dict[str, Any]:
    covariances = [np.cov(piece) for piece in np.hsplit(X, 5)]
    mean = linalg.expm(np.mean([linalg.logm(c) for c in covariances], 0))
    whiten = linalg.inv(linalg.sqrtm(mean))
    weights = np.where(np.eye(len(X)), 1, np.sqrt(2))
    vectors = [(weights * linalg.logm(whiten @ c @ whiten))[np.triu_indices(len(X))] for c in covariances]
    return {"covariances": covariances, "mean": mean, "vectors": vectors}


def main() -> None:
    orders = VAR(X.T).select_order(8, trend="n")
    intercept = VAR(X.T).fit(3, trend="c")
    p = [0.04, 0.001, 0.8, 0.012, 0.04, 0.03, 0.2]
    expected = {
        "scores": {**orders.ics, "fpe": np.log(orders.ics["fpe"])},
        "orders": orders.selected_orders,
        "intercept": {"coefficients": intercept.coefs, "constant": intercept.intercept, "noise": intercept.sigma_u_mle},
        "ridge": ridge(3, 0.05),
        "vieiraMorf": vieira_morf(3),
        "checks": {order: model_checks(order) for order in (1, 3)},
        "falseDiscovery": {"p": p, "adjusted": multipletests(p, method="fdr_bh")[1]},
        "bandCovariances": {length: band_covariances(RAW[:3, :length]) for length in (256, 131)},
        "tangentSpace": tangent_space(),
    }
    (HERE / "checks.json").write_text(json.dumps(expected, default=lambda value: value.tolist()) + "\n")


if __name__ == "__main__":
    main()
