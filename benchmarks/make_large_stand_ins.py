#!/usr/bin/python3
"""Write noise in the layout of a licensed data set. Usage: make_large_stand_ins.py NAME FOLDER.

`seed` has the real set's size, as 16-bit integers. The others have a few people, for trying commands and loaders.
"""
import pickle
import sys
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io

sys.path.append(str(Path(__file__).parents[1] / "tests/Eeg.Data.Tests/Fixtures"))
from writers import bdf, cell  # noqa: E402

SEED_LENGTHS = [47001, 46601, 41201, 47601, 37001, 39001, 47401, 43201, 53001, 47401, 47001, 46601, 47001, 47601, 41201]
SEED_LABELS = [1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 0, 1, -1]
GENEVA = ("Fp1 AF3 F3 F7 FC5 FC1 C3 T7 CP5 CP1 P3 P7 PO3 O1 Oz Pz "
          "Fp2 AF4 Fz F4 F8 FC6 FC2 Cz C4 T8 CP6 CP2 P4 P8 PO4 O2").split()
random = np.random.default_rng(0)


def noise(*shape: int) -> np.ndarray:
    return 20 * random.standard_normal(shape, np.float32)


def ratings(*shape: int) -> np.ndarray:
    return random.uniform(1, 9, shape).round(2)


def seed(folder: Path) -> None:
    """Each class makes its own third of the electrodes stronger."""
    for person in range(1, 16):
        for day in range(1, 4):
            clips = {}
            for clip, (length, label) in enumerate(zip(SEED_LENGTHS, SEED_LABELS)):
                gains = np.where(np.arange(62) % 3 == label + 1, 1.3, 1).astype("f4")
                clips[f"ab_eeg{clip + 1}"] = (noise(length, 62) * gains).astype("i2").T
            scipy.io.savemat(folder / f"{person}_2014010{day}.mat", clips)


def deap(folder: Path, people: int = 3, seconds: int = 8) -> None:
    for person in range(1, people + 1):
        content = {"data": noise(12, 40, 128 * (3 + seconds)).astype(float), "labels": ratings(12, 4)}
        (folder / f"s{person:02}.dat").write_bytes(pickle.dumps(content, 2))


def deap_matlab(folder: Path) -> None:
    for person in range(1, 13):
        content = {"data": noise(40, 40, 1024).round(), "labels": ratings(40, 4)}
        scipy.io.savemat(folder / f"s{person:02}.mat", content, do_compression=True)


def mahnob(folder: Path) -> None:
    for number in range(36):
        session = folder / f"Sessions/{number + 1}"
        session.mkdir(parents=True)
        valence, arousal = random.integers(1, 10, 2)
        (session / "session.xml").write_text(
            f'<session sessionId="{number + 1}" feltVlnc="{valence}" feltArsl="{arousal}" '
            f'mediaFile="{number % 12}.avi"><subject id="{number // 12 + 1}"/></session>')
        status = np.zeros(256 * 12)
        status[[256 * 2, 256 * 10]] = 16
        (session / "Part_S_Trial_emotion.bdf").write_bytes(
            bdf(GENEVA + ["Status"], np.vstack([noise(32, len(status)), status]), 256))


def amigos(folder: Path) -> None:
    for person in range(1, 9):
        content = {"joined_data": cell([noise(128 * 13, 17) for _ in range(16)]),
                   "labels_selfassessment": cell([ratings(1, 12) for _ in range(16)])}
        scipy.io.savemat(folder / f"Data_Preprocessed_P{person:02}.mat", content, do_compression=True)


def dreamer(folder: Path) -> None:
    def sensor(channels: int, rate: int) -> dict[str, Any]:
        return {part: cell([noise(rate * 6, channels) for _ in range(18)], column=True)
                for part in ("baseline", "stimuli")}

    def scores() -> np.ndarray:
        return random.integers(1, 6, (18, 1)).astype(float)

    people = [{"EEG": sensor(14, 128), "ECG": sensor(2, 256), "ScoreValence": scores(), "ScoreArousal": scores()}
              for _ in range(23)]
    content = {"DREAMER": {"Data": cell(people), "EEG_SamplingRate": 128.0}}
    scipy.io.savemat(folder / "DREAMER.mat", content, do_compression=True)


if __name__ == "__main__":
    Path(sys.argv[2]).mkdir(parents=True)
    writers: dict[str, Any] = {make.__name__: make for make in (seed, deap, deap_matlab, mahnob, amigos, dreamer)}
    writers[sys.argv[1]](Path(sys.argv[2]))
