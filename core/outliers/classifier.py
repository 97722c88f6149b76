"""The statistics of the L1 classifier (Suraci 2018), and the cut-off that succeeds most often."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_ZERO = 1e-6
"""Residuals up to this count as zero, in small units or sigmas. An L1 solution fits as many observations exactly as
it has unknowns, and those would pull the median down."""


def _medians(values: np.ndarray, counted: np.ndarray) -> np.ndarray:
    """(scenarios, 1): the median of each scenario's `counted` values; infinite where there is none."""
    ordered = np.sort(np.where(counted, values, np.inf), axis=1)
    count = counted.sum(axis=1, keepdims=True)
    middle = np.hstack([np.maximum(count - 1, 0) // 2, count // 2])
    return np.take_along_axis(ordered, middle, 1).mean(axis=1, keepdims=True)


def statistics(size: np.ndarray, name: str) -> np.ndarray:
    """The classifier's statistic for the absolute residuals `size`, both (scenarios, rows).

    "residual" is the size itself. "median" and "mad" divide it by the median, or the median absolute deviation, of the
    scenario's residuals that are not zero.
    """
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
    """The share of scenarios that succeed, from 0 to 1, at each of some evenly spaced cut-offs."""

    cutoffs: np.ndarray
    rates: np.ndarray

    @classmethod
    def of(cls, low: np.ndarray, high: np.ndarray) -> Curve:
        """The curve of scenarios that each succeed with the cut-offs from their `low` up to their `high`.

        It ends well beyond nearly every `low`, from where the rate can hardly do anything but fall.
        """
        possible = low < high
        top = 2.5 * float(np.percentile(low[possible], 98)) if possible.any() else 0.0
        top = top or (float(np.median(high[possible])) if possible.any() else 1.0)
        cutoffs = np.linspace(0, top, 501)
        opened, closed = (np.searchsorted(np.sort(ends[possible]), cutoffs, side="right") for ends in (low, high))
        return cls(cutoffs, (opened - closed) / len(low))

    @property
    def best(self) -> float:
        """The cut-off that succeeds most often, to three digits. The top is flat and noisy, so it is smoothed first."""
        smooth = np.convolve(self.rates, np.hanning(33), mode="same")
        return float(f"{self.cutoffs[smooth.argmax()]:.3g}")
