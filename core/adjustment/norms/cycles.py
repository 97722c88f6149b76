"""L-infinity on a graph of differences: the least maximum is that of the worst cycle.

Values x with |misfit + x[head] - x[tail]| <= t slack exist exactly when no cycle's misfit exceeds t times its slack.
Bellman and Ford's relaxation finds either such values or a worse cycle, which then raises t.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

_SWEEPS = 8
"""Between two searches for a worse cycle. Fewer would notice it sooner, and spend more time searching."""


def least_maximum(
    tail: np.ndarray, head: np.ndarray, misfit: np.ndarray, slack: np.ndarray, tick: Callable[[], None]
) -> np.ndarray:
    """The residuals with the least maximum of |v| / slack, midway between the two optima closest to `misfit`."""
    arcs = _Arcs(tail, head, misfit, slack)
    most = 0.0
    while True:
        below, worse = arcs.relax(most, 1, tick)
        if worse is None:
            above, worse = arcs.relax(most, -1, tick)
        if worse is None:
            middle = (below - above) / 2
            return misfit + middle[head] - middle[tail]
        most = worse


class _Arcs:
    """Each edge in both directions, sorted by the node that it reaches."""

    def __init__(self, tail: np.ndarray, head: np.ndarray, misfit: np.ndarray, slack: np.ndarray) -> None:
        order = np.argsort(np.append(head, tail), kind="stable")
        self.source, self.target = np.append(tail, head)[order], np.append(head, tail)[order]
        self.misfit, self.slack = np.append(misfit, -misfit)[order], np.tile(slack, 2)[order]
        self.nodes, self.firsts = np.unique(self.target, return_index=True)
        self.size = int(self.nodes[-1]) + 1
        self.rounding = 1e-11 * float(np.abs(misfit).max())
        """A smaller gain is not taken, or rounding could go round the worst cycle for ever."""

    def relax(self, most: float, sign: int, tick: Callable[[], None]) -> tuple[np.ndarray, float | None]:
        """The largest values at or below zero that keep within `most`; or else the ratio of a worse cycle."""
        length = most * self.slack - sign * self.misfit
        values, through = np.zeros(self.size), np.full(self.size, -1)
        sweep = 0
        while True:
            offers = values[self.source] + length
            best = np.full(self.size, np.inf)
            best[self.nodes] = np.minimum.reduceat(offers, self.firsts)
            better = best < values - self.rounding
            if not better.any():
                return values, None
            taken = np.flatnonzero(better[self.target] & (offers == best[self.target]))
            through[self.target[taken]], values[better] = taken, best[better]
            sweep += 1
            if not sweep % _SWEEPS:
                tick()
                if (worse := self._worst_cycle(through, sign)) > most:
                    return values, worse

    def _worst_cycle(self, through: np.ndarray, sign: int) -> float:
        """The largest ratio among the cycles that the nodes' best arcs form, found by pointer jumping."""
        label = np.arange(self.size)
        parent = np.where(through >= 0, self.source[through], label)
        for _ in range(self.size.bit_length()):
            label, parent = np.minimum(label, label[parent]), parent[parent]
        members = np.unique(parent)
        members = members[through[members] >= 0]
        misfit = np.bincount(label[members], sign * self.misfit[through[members]])
        slack = np.bincount(label[members], self.slack[through[members]])
        return float((misfit[slack > 0] / slack[slack > 0]).max(initial=0))
