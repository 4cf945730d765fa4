"""Writes summaries.json: a few numbers for each third-party file, as MNE, SciPy, h5py or NumPy reads it.

Usage: make_summaries.py FOLDER, where FOLDER holds `formats` and `data`.
"""
import json
import sys
from pathlib import Path
from typing import Any

import h5py
import mne
import numpy as np
import scipy.io

ROOT = Path(sys.argv[1])


def signal(rows: list, rate: float | None, **more: Any) -> dict:
    """`shape` weighs each value by its place, so that it changes if channels or samples are mixed up."""
    shape = sum((1 + index % 11) * np.mean((row - row.mean()) * (np.arange(row.size) % 13))
                for index, row in enumerate(rows))
    return {"channels": len(rows), "samples": sum(row.size for row in rows), "rate": rate,
            "mean": float(f"{np.mean([row.mean() for row in rows]):.9g}"),
            "sd": float(f"{np.mean([row.std() for row in rows]):.9g}"), "shape": float(f"{shape:.9g}"), **more}


def by_mne(path: Path) -> dict:
    """The voltages. Trigger channels are left out, since MNE rescales and masks them in its own way."""
    raw = mne.io.read_raw(path, preload=True, verbose="error")
    triggers = [name for name, kind in zip(raw.ch_names, raw.get_channel_types()) if kind == "stim" or "TRIG" in name]
    units = raw._orig_units if path.suffix == ".vhdr" else {}
    voltages = [name for name in raw.ch_names if name not in triggers and units.get(name, "V").endswith("V")]
    onsets = list(raw.annotations.onset)
    if path.name == "testv2.vhdr":  # MNE drops the three markers that lie past the end of the samples.
        onsets = list(mne.read_annotations(path.with_suffix(".vmrk"), sfreq=raw.info["sfreq"]).onset)
    if path.suffix == ".bdf" and triggers:
        onsets += list(mne.find_events(raw, mask=0xFFFF, shortest_event=1, verbose="error")[:, 0] / raw.info["sfreq"])
    events = {} if triggers and path.suffix == ".edf" else {"events": len(onsets), "onsets": round(sum(onsets), 6)}
    return signal(list(1e6 * raw.get_data(voltages)), raw.info["sfreq"], **events)


def describe(value: Any) -> str:
    """Class, shape and a weighted sum, through cells and structs."""
    def total(numbers: Any) -> str:
        return f"{np.dot(numbers, 1 + np.arange(len(numbers)) % 13):.3f}"

    if type(value) is not np.ndarray or np.iscomplexobj(value):
        return "skipped"
    size = "x".join(map(str, value.shape))
    if value.dtype.kind == "U":
        return f"char({total([ord(letter) for letter in ''.join(value.flat)])})"
    if value.dtype.names:
        items = ["{" + " ".join(f"{name}={describe(item[name])}" for name in value.dtype.names) + "}"
                 for item in value.T.flat]
        return items[0] if len(items) == 1 else f"{size}[{' '.join(items)}]"
    if value.dtype == object:
        return "{}" if value.size == 1 and value.item() is None else f"{size}[{' '.join(map(describe, value.T.flat))}]"
    kind = {"float64": "double", "float32": "single", "bool": "logical"}.get(value.dtype.name, value.dtype.name)
    return f"{kind} {size}({total(value.astype(float).ravel())})"


def variables(path: Path) -> str:
    if h5py.is_hdf5(path):
        with h5py.File(path) as file:
            return " ".join(f"{name}={describe(item[()].T)}" for name, item in file.items())
    stored, declared = scipy.io.loadmat(path), scipy.io.loadmat(path, mat_dtype=True)

    # Asking for the declared class drops imaginary parts, so what is complex comes from the other reading.
    def merge(one: Any, other: Any) -> Any:
        for name in getattr(getattr(one, "dtype", None), "names", None) or ():
            for index in np.ndindex(one.shape):
                other[name][index] = merge(one[name][index], other[name][index])
        return one if np.iscomplexobj(one) else other

    return " ".join(f"{name}={describe(merge(stored[name], value))}"
                    for name, value in declared.items() if name[:2] != "__")


def text(path: Path, rate: float | None, **options: Any) -> dict:
    return signal(list(np.loadtxt(path, delimiter=",", **options).T), rate)


def mind_monitor(path: Path) -> dict:
    steps = np.diff(np.loadtxt(path, "datetime64[ms]", delimiter=",", skiprows=1, usecols=0)).astype(float)
    return text(path, round(1000 / steps.mean(), 6), skiprows=1, usecols=range(21, 25))


def uneven(path: Path) -> dict:
    """MNE resamples the slower channel, so this file's two signals are decoded here, by the numbers in its header."""
    records = np.fromfile(path, "<i2", offset=768).reshape(11, 1128).astype(float)
    return signal([1e6 * (records[:, :1000].ravel() + 2048) * 20 / 4096 - 1e7,
                   (records[:, 1000:].ravel() + 100) / 1100], 100)


READERS = {
    "*/*/*.[eb]df": by_mne, "*/*/*.vhdr": by_mne, "*/*/*.set": by_mne, "formats/edf/test_uneven_samp.edf": uneven,
    "data/sam40/*.mat": lambda path: signal([*next(v for k, v in scipy.io.loadmat(path).items() if k[0] != "_")], None),
    "data/gameemo/S*.csv": lambda path: text(path, None, skiprows=1, usecols=range(14)),
    "data/headsets/muse-lsl/*.csv": lambda path: text(path, 256, skiprows=1, usecols=range(1, 5)),
    "data/headsets/openbci-gui/*.txt": lambda path: text(path, 250, skiprows=5, usecols=range(1, 9)),
    "data/headsets/mind-monitor/*.csv": mind_monitor,
}


def lines(entries: dict) -> str:
    return ",\n".join(f"{json.dumps(path.relative_to(ROOT).as_posix())}: {json.dumps(entries[path])}"
                      for path in sorted(entries))


readers: dict = {path: read for pattern, read in READERS.items() for path in ROOT.glob(pattern)}
recordings = lines({path: read(path) for path, read in readers.items()})
matrices = lines({path: variables(path) for path in ROOT.glob("formats/*/*.mat")})
Path(__file__).with_name("summaries.json").write_text(
    f'{{"recordings": {{\n{recordings}\n}}, "variables": {{\n{matrices}\n}}}}\n')
