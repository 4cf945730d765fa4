#!/usr/bin/python3
"""Write a MAT 7.3 file whose second chunk was never written, and so holds a fill value other than 0."""
from pathlib import Path

import h5py
import numpy as np

path = Path(__file__).with_name("filled73.mat")
with h5py.File(path, "w", userblock_size=512) as file:
    data = file.create_dataset("data", (8, 2), "f8", chunks=(4, 2), fillvalue=-7.5)
    data[:4] = np.arange(8).reshape(4, 2)
    data.attrs["MATLAB_class"] = np.bytes_("double")
with open(path, "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
