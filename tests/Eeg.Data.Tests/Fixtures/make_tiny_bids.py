#!/usr/bin/python3
"""Record what MNE reads from the signal file of tiny_bids. Usage: make_tiny_bids.py VHDR."""
import json
import sys
from pathlib import Path

import mne

raw = mne.io.read_raw_brainvision(sys.argv[1], verbose="error")
voltages = 1e6 * raw.get_data()[:67]
summary = {"names": raw.ch_names, "samples": int(raw.n_times),
           "mean": list(voltages.mean(1)), "sd": list(voltages.std(1))}
Path(__file__).with_name("tiny_bids.json").write_text(json.dumps(summary) + "\n")
