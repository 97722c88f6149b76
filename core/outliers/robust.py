"""Robust reweighting: Huber (1964), the Danish method (Krarup and others, 1980) and IGG-III (Yang, 1994)."""

from __future__ import annotations

from typing import Callable

import numpy as np

_HUBER, _DANISH, _IGG_KEEP, _IGG_REJECT = 1.5, 3.0, 1.5, 4.5
"""The standardised residuals up to which each function keeps the full weight, and from which IGG-III leaves none."""
_LEAST = 1e-8
"""The least factor on a weight: zero could cut the network in two."""
_SETTLED = 0.01
"""The change of a standardised residual that ends the passes. One above 1000 is allowed more, in proportion."""
_MOST_PASSES = 100
"""For each function. A scenario that has not settled by then keeps its last residuals."""


def _huber(size: np.ndarray) -> np.ndarray:
    return _HUBER / np.maximum(size, _HUBER)


def _danish(size: np.ndarray) -> np.ndarray:
    return np.where(size <= _DANISH, 1.0, np.exp(-size / _DANISH))


def _igg3(size: np.ndarray) -> np.ndarray:
    return _huber(size) * ((_IGG_REJECT - np.clip(size, _IGG_KEEP, _IGG_REJECT)) / (_IGG_REJECT - _IGG_KEEP)) ** 2


FUNCTIONS = {"huber": _huber, "danish": _danish, "igg3": _igg3}
"""By name: from the sizes of standardised residuals to factors on their weights."""
Refit = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""From the numbers of some scenarios and their (scenarios, rows) factors on the weights to their residuals."""


def reweight(residuals: np.ndarray, scale: np.ndarray, function: str, refit: Refit) -> np.ndarray:
    """|v| / `scale` after reweighting by `function`, from the least-squares `residuals`. Both are (scenarios, rows).

    The two functions that fall to zero can settle on the wrong observation, so they start from Huber's solution.
    """
    size = np.abs(residuals) / scale
    for name in dict.fromkeys(("huber", function)):
        active = np.arange(len(size))
        for _ in range(_MOST_PASSES):
            factors = np.maximum(FUNCTIONS[name](size[active]), _LEAST)
            fresh = np.abs(refit(active, factors)) / scale
            moving = (np.abs(fresh - size[active]) > _SETTLED * np.maximum(1, 1e-3 * fresh)).any(axis=1)
            size[active], active = fresh, active[moving]
            if not len(active):
                break
    return size
