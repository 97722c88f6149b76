"""Rows that repeat others to the last digit, and so fake a check."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..common import units
from ..network import kinds
from ..network.network import Network

_BY_CHANCE = 0.02
"""The chance of so many equal values among honest repeats, below which they are taken for copies."""
_STEPS = (1 / 3600, 0.1 / 3600, *(10.0**-places for places in range(2, 7)))
"""To which values are commonly rounded, in their own unit."""


class Repeats(NamedTuple):
    """Neighbouring pairs among the rows in use that measure the same thing, in either direction."""

    first: np.ndarray
    second: np.ndarray
    difference: np.ndarray

    @property
    def equal(self) -> np.ndarray:
        """Which pairs agree to the last digit."""
        return self.difference == 0


def repeats(network: Network) -> Repeats:
    """The pairs, each with its earlier row first."""
    observations = network.observations
    rows = np.flatnonzero(observations.use & np.isfinite(observations.value) & ~observations.control)
    start, end = observations.start[rows], observations.end[rows]
    _, line, count = np.unique(
        np.minimum(start, end) * len(network.points) + np.maximum(start, end), return_inverse=True, return_counts=True
    )
    rows = rows[count[line] > 1]
    start, end, reverse = observations.start[rows], observations.end[rows], kinds.REVERSE[observations.kind[rows]]
    turned = (reverse != 0) & (start > end)
    value = np.round(observations.value[rows] * np.where(turned, reverse, 1), 9)
    others = (observations.kind, observations.back, observations.set)
    keys = np.array([np.where(turned, end, start), np.where(turned, start, end), *(each[rows] for each in others)])
    order = np.lexsort((rows, value, *keys))
    same = ~np.diff(keys[:, order], axis=1).any(axis=0)
    return Repeats(rows[order][:-1][same], rows[order][1:][same], np.diff(value[order])[same])


def copies(network: Network) -> list[tuple[int, int]]:
    """Pairs of rows in use of which the second repeats the first exactly, and in the same direction."""
    found, start = repeats(network), network.observations.start
    chosen = found.equal & (start[found.first] == start[found.second])
    return list(zip(found.first[chosen].tolist(), found.second[chosen].tolist()))


def _step(network: Network, rows: np.ndarray) -> float:
    """What these rows of one kind were rounded to, in metres or radians; 0 if that does not show."""
    size = units.SIZE[network.observations.unit[rows]]
    written = network.observations.value[rows] / size
    fitting = [step for step in _STEPS if np.allclose(written / step, np.round(written / step), rtol=0, atol=1e-3)]
    return max(fitting, default=0.0) * float(size.max())


def unlikely_copies(network: Network, found: Repeats) -> np.ndarray:
    """The later rows of the equal pairs, in each kind that has more of them than rounding explains."""
    observations, later = network.observations, []
    for code in np.unique(observations.kind[found.first[found.equal]]).tolist():
        own = observations.kind[found.first] == code
        sigma, apart = observations.sigma[found.first[own]], found.difference[own & ~found.equal]
        step = _step(network, np.flatnonzero(observations.use & (observations.kind == code)))
        # Repeats share most of their errors, so they scatter by as little as they are seen to.
        spread = np.minimum(sigma, np.median(apart)) if len(apart) >= 3 else sigma
        expected = np.minimum((step or apart.min(initial=0.1 * sigma.min())) / (2 * np.sqrt(np.pi) * spread), 1).sum()
        if special.pdtrc(np.count_nonzero(own & found.equal) - 1, expected) < _BY_CHANCE:
            later += found.second[own & found.equal].tolist()
    return np.sort(np.array(later, dtype=np.int64))
