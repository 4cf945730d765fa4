#!/usr/bin/python3
"""Write images.json: a seeded matrix resized by Pillow, and Matplotlib's viridis."""
import json
import pathlib

import numpy as np
from matplotlib import colormaps
from PIL import Image

MATRIX = np.random.default_rng(0).uniform(-3, 5, (6, 20)).round(3).astype(np.float32)


def grey_levels(size: int, method: int) -> list[int]:
    fractions = Image.fromarray((MATRIX - MATRIX.min()) / np.ptp(MATRIX))
    resized = np.asarray(fractions.resize((size, size), method))
    return [int(level) for level in np.minimum(256 * resized, 255).ravel()]


pathlib.Path(__file__).with_name("images.json").write_text(json.dumps({
    "matrix": MATRIX.astype(float).round(3).tolist(),
    "Smooth": {size: grey_levels(size, Image.BILINEAR) for size in (4, 11, 20, 37)},
    "Nearest": {size: grey_levels(size, Image.NEAREST) for size in (8, 40)},
    "viridis": np.rint(255 * colormaps["viridis"](np.arange(256))[:, :3]).astype(int).tolist(),
}, separators=(",", ":")) + "\n")
