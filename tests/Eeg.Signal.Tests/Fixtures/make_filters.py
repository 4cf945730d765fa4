#!/usr/bin/python3
"""Write filters.json: FIR filtering and resampling of a simulated signal, by SciPy."""
import json
from pathlib import Path

import numpy as np
from scipy import ndimage, signal

x = np.round(np.random.default_rng(1).standard_normal(301) * 20, 3)


def low_pass(taps, cutoff):
    return signal.firwin(taps, cutoff, window="hamming", fs=128)


def filtered(taps):
    return np.round(ndimage.convolve1d(x, taps, mode="nearest"), 6).tolist()


def resampled(up, down):
    return np.round(signal.resample_poly(x - x[0], up, down, padtype="edge") + x[0], 6).tolist()


fixture = {
    "signal": x.tolist(),
    "lowPass30": filtered(low_pass(59, 33.75)),
    "highPass4": filtered(signal.unit_impulse(213, "mid") - low_pass(213, 3)),
    "bandPass4to45": filtered(low_pass(213, 46) - low_pass(213, 3)),
    "resampled": [
        {"from": a, "to": b, "values": resampled(up, down)}
        for a, b, up, down in [(512, 128, 1, 4), (500, 128, 32, 125), (128, 200, 25, 16), (173.61, 128, 12800, 17361)]
    ],
}
Path(__file__).with_name("filters.json").write_text(json.dumps(fixture))
