"""The statistics of the L1 classifier (Suraci 2018), and the cut-off that succeeds most often."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_ZERO = 1e-6
"""In small units or sigmas. An L1 solution fits as many observations exactly as it has unknowns."""


def _medians(values: np.ndarray, counted: np.ndarray) -> np.ndarray:
    ordered, count = np.sort(np.where(counted, values, np.inf), axis=1), counted.sum(axis=1, keepdims=True)
    return (
        np.take_along_axis(ordered, np.maximum(count - 1, 0) // 2, 1)
        + np.take_along_axis(ordered, count // 2 % values.shape[1], 1)
    ) / 2


def statistics(size: np.ndarray, name: str) -> np.ndarray:
    """From (scenarios, rows) absolute residuals: themselves, or over the median or MAD of those that are not zero."""
    counted = size > _ZERO
    size = size * counted
    if name == "residual":
        return size
    scale = _medians(size, counted)
    if name == "mad":
        scale = _medians(np.abs(size - np.where(np.isfinite(scale), scale, 0)), counted)
    return size / np.maximum(scale, _ZERO)


@dataclass
class Curve:
    """The success rate against the cut-off."""

    cutoffs: np.ndarray
    rates: np.ndarray

    @classmethod
    def of(cls, low: np.ndarray, high: np.ndarray) -> Curve:
        """Each scenario succeeds with the cut-offs from its `low` up to its `high`."""
        possible = low < high
        top = 2.5 * float(np.percentile(low[possible], 98)) if possible.any() else 0.0
        top = top or (float(np.median(high[possible])) if possible.any() else 1.0)
        cutoffs = np.linspace(0, top, 501)
        opened, closed = (np.searchsorted(np.sort(ends[possible]), cutoffs, side="right") for ends in (low, high))
        return cls(cutoffs, (opened - closed) / len(low))

    @property
    def best(self) -> float:
        """The top is flat and noisy, so it is smoothed over a thirtieth of the range."""
        smooth = np.convolve(self.rates, np.hanning(33), mode="same")
        return float(f"{self.cutoffs[smooth.argmax()]:.3g}")
