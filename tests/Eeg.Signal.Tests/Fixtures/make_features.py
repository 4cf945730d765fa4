"""Writes features.json: a simulated recording, and what SciPy, PyWavelets and MNE make of it."""
import json
from pathlib import Path

import mne
import numpy as np
import pywt
from scipy import signal, stats

RATE = 128
# Degrees from Cz and from the nose, by the definition of the 10-20 system.
PLACES = {"Fp1": (90, -18), "Fp2": (90, 18), "F7": (90, -54), "Fz": (45, 0), "F8": (90, 54), "T7": (90, -90),
          "C3": (45, -90), "Cz": (0, 0), "C4": (45, 90), "T8": (90, 90), "Pz": (45, 180), "O1": (90, -162)}
rng = np.random.default_rng(3)
x = np.round(signal.lfilter([1], [1, -0.8], rng.normal(size=(len(PLACES), 333)) * 10) + 20)


def power(samples, low, high):
    frequencies, density = signal.welch(samples, RATE, nperseg=RATE)
    return density[..., (frequencies >= low) & (frequencies < high)].sum(-1) * frequencies[1]


def mobility(samples):
    return np.diff(samples).std() / samples.std()


def statistics(samples):
    first, second = np.abs(np.diff(samples)).mean(), np.abs(samples[2:] - samples[:-2]).mean()
    return [samples.mean(), samples.std(), first, first / samples.std(), second, second / samples.std()]


def energies(levels):
    coefficients = pywt.wavedec(x[0], "db4", level=5)
    energy = np.array([np.sum(coefficients[-level] ** 2) for level in levels])
    share = energy / energy.sum()
    return np.array([share, np.log10(share), np.abs(np.log10(share))]).T


def interpolated(bad):
    polar, azimuth = np.radians(list(PLACES.values())).T
    places = 0.09 * np.array([np.sin(polar) * np.sin(azimuth), np.sin(polar) * np.cos(azimuth), np.cos(polar)]).T
    raw = mne.io.RawArray(x.copy(), mne.create_info(list(PLACES), RATE, "eeg"))
    raw.set_montage(mne.channels.make_dig_montage(dict(zip(PLACES, places)), coord_frame="head"))
    raw.info["bads"] = bad
    return raw.interpolate_bads(origin=(0, 0, 0)).get_data(bad)[:, :40]


def without_eyes():
    eyes = x[:2].T - x[:2].mean(1)
    return (x[2] - eyes @ np.linalg.lstsq(eyes, x[2] - x[2].mean(), rcond=None)[0])[:40]


mne.set_log_level("error")
powers = np.array([power(x[0], *band) for band in [(0.1, 4), (4, 8), (8, 13), (13, 25), (25, 45)]])
results = {
    "samples": x,
    "welch-128": signal.welch(x[0], RATE, nperseg=128)[1],
    "welch-77": signal.welch(x[0], RATE, nperseg=77)[1],
    "welch-100": signal.welch(x[0], RATE, nperseg=100, noverlap=75)[1],
    "welch-333": signal.welch(x[0], RATE, nperseg=333)[1],
    "power": powers, "power-13-30": [power(x[0], 13, 30)], "entropy": stats.norm(scale=np.sqrt(powers)).entropy(),
    "hjorth": [x[0].var(), mobility(x[0]), mobility(np.diff(x[0])) / mobility(x[0])],
    "statistics": statistics(x[0]),
    "energy-128": energies([3, 2, 1]), "energy-256": energies([4, 3, 2]),
    "interpolated": interpolated(["F7", "Cz"]), "without-eyes": without_eyes(),
}
for order, depth, length in [(1, 3, 37), (4, 5, 333), (9, 2, 100), (20, 1, 81)]:
    results[f"db{order}"] = np.concatenate(pywt.wavedec(x[0, :length], f"db{order}", level=depth))
parts = pywt.wavedec(x[0, :64], "db4", level=2)
results["without-level-1"] = pywt.waverec([*parts[:-1], 0 * parts[-1]], "db4")
lines = [f'"{name}":' + json.dumps(np.round(value, 9).tolist(), separators=(",", ":")).replace(".0,", ",")
         for name, value in results.items()]
Path(__file__).with_name("features.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
