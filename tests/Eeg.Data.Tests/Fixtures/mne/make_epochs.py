#!/usr/bin/python3
"""Writes epochs that overlap, were decimated and hold a bad span, and the same with EpochsArray's events."""
from pathlib import Path

import mne
import numpy as np

HERE = Path(__file__).parent
noise = 1e-5 * np.random.default_rng(0).standard_normal((2, 1024))
raw = mne.io.RawArray(noise, mne.create_info(["F3", "F4"], 128, "eeg"), 128)
raw.set_annotations(mne.Annotations([5.5], [0.25], ["BAD_blink"]))
events = np.array([[256, 0, 1], [320, 0, 1], [384, 0, 1], [768, 0, 2]])
epochs = mne.Epochs(raw, events, tmin=0, tmax=1 - 1 / 64, baseline=(None, None), decim=2,
                    reject_by_annotation=False, preload=True)
epochs.save(HERE / "overlapping-epo.fif", overwrite=True)
mne.EpochsArray(epochs.get_data(), epochs.info).save(HERE / "array-epo.fif", overwrite=True)
