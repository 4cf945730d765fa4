#!/usr/bin/python3
"""Time SciPy's filter and MNE's reader on one thread. Usage: peers.py EDF.

Prints median milliseconds as JSON; null without MNE.
"""
import json
import os
import statistics
import sys
import timeit
from typing import Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from scipy import signal  # noqa: E402

TRIAL = np.random.default_rng(0).standard_normal((32, 30720), np.float32)
TAPS = signal.firwin(3381, [0.25, 45.25], pass_zero=False, fs=512).astype(np.float32)


def median_ms(work: Callable[[], object]) -> float:
    return 1000 * statistics.median(timeit.repeat(work, number=1, repeat=11)[2:])


def reading() -> float | None:
    try:
        import mne
    except ImportError:
        return None
    return median_ms(lambda: mne.io.read_raw_edf(sys.argv[1], preload=True, verbose="error"))


print(json.dumps({"filter": median_ms(lambda: signal.oaconvolve(TRIAL, TAPS[None], "same", axes=1)),
                  "reading": reading()}))
