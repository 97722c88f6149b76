"""The coordinates that the user gave, apart from those that an earlier run computed."""

from __future__ import annotations

import numpy as np

from ..tables import values
from .network import COMPONENT, FIXED, Points

GIVEN_COLUMNS = ("given_e", "given_n", "given_h")
_PRECISION_COLUMNS = ("sd_e", "sd_n", "sd_h")


def as_given(points: Points) -> np.ndarray:
    """(points, 3) in metres, NaN where the user gave nothing. A fixed point's are those that it holds.

    A result without the column has lost the given value of each coordinate that has a precision.
    """
    given, source = points.coordinates.copy(), points.source.padded(len(points))
    for axis, (stored, precision) in enumerate(zip(GIVEN_COLUMNS, _PRECISION_COLUMNS)):
        free = points.role[:, COMPONENT[axis]] != FIXED
        if stored in source.owned and stored in source.columns:
            given[free, axis] = values.numbers(source.columns[stored]).values[free]
        elif precision in source.owned and precision in source.columns:
            given[free & np.isfinite(values.numbers(source.columns[precision]).values), axis] = np.nan
    return given
