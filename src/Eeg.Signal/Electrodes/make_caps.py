"""Writes where the sites of two 128-electrode caps lie on our sphere, from the makers' coordinates as MNE ships them.

Each line is a label, its degrees from Cz, and its degrees from the nose towards the right ear.
"""
from pathlib import Path

import mne
import numpy as np
from scipy.interpolate import RBFInterpolator

Places = dict[str, np.ndarray]

# EGI's net is measured on a real head, so it is bent onto the sphere by the sites that stand for the 10-20 system.
EQUIVALENTS = {
    "Fp1": 22, "Fp2": 9, "F7": 33, "F3": 24, "Fz": 11, "F4": 124, "F8": 122, "T7": 45, "C3": 36,
    "Cz": 129, "C4": 104, "T8": 108,
    "P7": 58, "P3": 52, "Pz": 62, "P4": 92, "P8": 96, "O1": 70, "Oz": 75, "O2": 83,
}


def angles(point: np.ndarray) -> tuple[float, float]:
    x, y, z = point / np.linalg.norm(point)
    return float(np.degrees(np.arccos(z))), float(np.degrees(np.arctan2(x, y)))


def biosemi(montage: str) -> Places:
    """BioSemi puts Fpz, T7 and Oz 92 degrees from Cz, and we put them at 90.

    MNE's own reader would drop the half degrees.
    """
    table = Path(mne.__file__).parent / "channels" / "data" / "montages" / f"{montage}.txt"
    moved = {}
    for label, tilt, turn in (line.split() for line in table.read_text().splitlines()[1:]):
        if label in ("Nz", "LPA", "RPA"):
            continue
        from_cz, from_nose = np.radians([float(tilt) * 90 / 92, 90 - float(turn)])
        moved[label] = np.array([np.sin(from_cz) * np.sin(from_nose), np.sin(from_cz) * np.cos(from_nose),
                                 np.cos(from_cz)])
    return moved


def hydrocel() -> Places:
    net = dict(mne.channels.make_standard_montage("GSN-HydroCel-129").get_positions()["ch_pos"])
    net["E129"] = net.pop("Cz")
    sphere = biosemi("biosemi64")
    bend = RBFInterpolator([net[f"E{number}"] for number in EQUIVALENTS.values()],
                           [sphere[name] for name in EQUIVALENTS])
    return dict(zip(net, bend(list(net.values()))))


for name, cap in {"biosemi128": biosemi("biosemi128"), "hydrocel128": hydrocel()}.items():
    lines = ["{} {:.1f} {:.1f}\n".format(label, *angles(point)) for label, point in cap.items()]
    Path(__file__).with_name(f"{name}.cap").write_text("".join(lines))
