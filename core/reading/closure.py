"""How well a column of height differences, or of heights, fits the levelling: evidence for choosing a column."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

_GROSS = 0.1
"""Metres: a typical misfit beyond this is no error of levelling. Misfits are given as multiples of it."""


class Closure:
    """The heights that the lines give along a spanning tree, from zero in each piece. NaN is no line."""

    def __init__(self, start: Sequence[str], end: Sequence[str], rise: np.ndarray) -> None:
        lines = [line for line in zip(start, end, rise.tolist()) if line[0] and line[1] and np.isfinite(line[2])]
        neighbours = defaultdict(list)
        for first, second, step in lines:
            neighbours[first].append((second, step))
            neighbours[second].append((first, -step))
        self._height: dict[str, float] = {}
        self._piece: dict[str, str] = {}
        for root in neighbours:
            if root not in self._piece:
                self._walk(root, neighbours)
        misclosures = sorted(abs(self._height[second] - self._height[first] - step) for first, second, step in lines)
        # The lines of the tree close by construction, and so sort first.
        self._misclosures = misclosures[len(self._piece) - len(set(self._piece.values())) :]

    def _walk(self, root: str, neighbours: dict[str, list[tuple[str, float]]]) -> None:
        self._height[root], self._piece[root], queue = 0.0, root, [root]
        for here in queue:
            for there, step in neighbours[here]:
                if there not in self._piece:
                    self._height[there], self._piece[there] = self._height[here] + step, root
                    queue.append(there)

    def misfit(self) -> float:
        """That of the median loop; NaN without a loop."""
        return float(np.median(self._misclosures)) / _GROSS if self._misclosures else np.nan

    def misfit_of(self, names: Sequence[str], heights: np.ndarray) -> float:
        """The widest disagreement of two given `heights` with the lines between them; NaN if no two are connected."""
        offsets = defaultdict(list)
        for name, height in zip(names, heights.tolist()):
            if name in self._piece and np.isfinite(height):
                offsets[self._piece[name]].append(height - self._height[name])
        return max((max(each) - min(each) for each in offsets.values() if len(each) > 1), default=np.nan) / _GROSS
