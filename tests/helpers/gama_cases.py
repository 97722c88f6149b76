"""GNU Gama's test networks with its results, when NETADJUST_OUTSIDE_DATA points at them."""

import json
import os
from pathlib import Path

import numpy as np
import pytest

FOLDER = Path(os.environ.get("NETADJUST_OUTSIDE_DATA", "missing")) / "gama"
CASES = sorted(path.parent.name for path in FOLDER.glob("*/expected.json")) or [
    pytest.param("", marks=pytest.mark.skip(reason="NETADJUST_OUTSIDE_DATA is not set"))
]
_COMPASS = {"e": ("east", "sd_e", 1), "w": ("east", "sd_e", -1), "n": ("north", "sd_n", 1), "s": ("north", "sd_n", -1)}


def expected(case):
    return json.loads((FOLDER / case / "expected.json").read_text(encoding="utf-8"))


def differences(gama, given, adjusted):
    """The largest differences in mm from Gama's coordinates and precisions. The others are rows by point name."""
    axes = {"x": _COMPASS[gama["axes_xy"][0]], "y": _COMPASS[gama["axes_xy"][1]], "z": ("height", "sd_h", 1)}
    theirs = gama["points"] if gama["crosscheck"]["agrees"] else gama["published_points"]
    floating = any(
        row["role"] == "datum" and row[axes[axis][0]] is None
        for name, row in given.items()
        for axis in "xz"
        if axis in theirs.get(name, ())
    )
    if floating and gama["defect"]:  # the frame depends on the starting values, so only the shape counts
        names = [name for name in theirs if "x" in theirs[name]][:60]
        shapes = np.array(
            [
                [(theirs[name]["x"], theirs[name]["y"]), (adjusted[name]["east"], adjusted[name]["north"])]
                for name in names
            ]
        )
        lengths = np.linalg.norm(shapes[:, None] - shapes, axis=3)
        return 1000 * np.abs(lengths[..., 0] - lengths[..., 1]).max(), 0.0
    place, precision = [0.0], [0.0]
    for name, point in theirs.items():
        ours = adjusted[name]
        place += [
            1000 * abs(sign * ours[column] - point[axis]) for axis, (column, _, sign) in axes.items() if axis in point
        ]
        if gama["dof"] or gama["sigma_used"] == "apriori":  # without redundancy Gama scales by 0
            pairs = [(f"s{axis}", column) for axis, (_, column, _) in axes.items()] + [
                ("ellipse_a", "ell_a"),
                ("ellipse_b", "ell_b"),
            ]
            precision += [abs(ours[column] - 1000 * point[key]) for key, column in pairs if key in point]
    return max(place), max(precision)


def check(gama, given, adjusted, dof, sigma0):
    assert dof == gama["dof"]
    converged = gama["crosscheck"]["agrees"]
    if dof:
        assert sigma0 == pytest.approx(
            gama["sigma0_ratio"] if converged else gama["crosscheck"]["sigma0_ratio"], rel=1e-4, abs=1e-4
        )
    place, precision = differences(gama, given, adjusted)
    # Where Gama stops short of convergence, the textbook's values count, to half their last digit.
    assert place <= (0.02 if converged else 0.05)
    assert precision <= 0.02
