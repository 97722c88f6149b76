"""Units. Inside the core everything is in metres and radians."""

from __future__ import annotations

import math

import numpy as np

METRES = {"m": 1.0, "mm": 0.001, "cm": 0.01, "km": 1000.0, "ft": 0.3048, "usft": 1200 / 3937, "mi": 1609.344}
"""Metres in each unit of length."""
RADIANS = {
    "deg": math.pi / 180,
    "dms": math.pi / 180,
    "gon": math.pi / 200,
    "rad": 1.0,
    "arcsec": math.pi / 648_000,
    "mgon": math.pi / 200_000,
    "cc": math.pi / 2_000_000,
}
"""Radians in each unit of angle. Degrees, minutes and seconds are parsed to degrees first."""

METRE, DEGREE, GON = range(3)
"""The units of results, which index the arrays below."""
NAMES = np.array(["m", "deg", "gon"], dtype=object)
SIZE = np.array([1.0, RADIANS["deg"], RADIANS["gon"]])
"""In metres or radians."""
SMALL_NAMES = np.array(["mm", "″", "mgon"], dtype=object)
SMALL_SIZE = np.array([0.001, RADIANS["arcsec"], RADIANS["mgon"]])
"""Of the unit for residuals and standard deviations, in metres or radians."""
