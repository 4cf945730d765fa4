"""Times MNE's FastICA on the file that the benchmarks' `ica` command wrote, with the same tolerance and most steps."""
import sys
import time

import mne
import numpy as np


def main(path: str) -> None:
    table = np.loadtxt(path, delimiter=",", skiprows=1)
    rate = round(1 / (table[1, 0] - table[0, 0]))
    volts = table[:, 1:].T * 1e-6
    mne.set_log_level("error")
    raw = mne.io.RawArray(volts, mne.create_info(len(volts), rate, "eeg"))
    for seed in range(5):
        start = time.perf_counter()
        ica = mne.preprocessing.ICA(method="fastica", max_iter=1000, random_state=seed).fit(raw)
        seconds = time.perf_counter() - start
        print(f"MNE {mne.__version__}, {ica.n_components_} components, seed {seed}: "
              f"{seconds:.2f} s, {ica.n_iter_} steps")


if __name__ == "__main__":
    main(sys.argv[1])
