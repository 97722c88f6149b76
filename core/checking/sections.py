"""A levelling network with its parallel runs merged into sections, and its sections into lines between junctions."""

from __future__ import annotations

import numpy as np

from ..solver.chains import Chains, ring_starts
from ..solver.takahashi import ranges


class Sections:
    """The edges from `tail` to `head`, merged where they join the same two nodes. No edge may be a loop.

    Edge i belongs to `section[i]`, and points along it where `sign[i]` is 1. By section: the nodes `start` and `end`,
    and the number of `runs`. `lines` chains the sections between junctions and the nodes in `keep`.

    Sections are numbered in the order of their nodes, so with nodes numbered by name the order of rows is immaterial.
    """

    def __init__(self, tail: np.ndarray, head: np.ndarray, nodes: int, keep: np.ndarray) -> None:
        pair = np.minimum(tail, head) * nodes + np.maximum(tail, head)
        pairs, self.section, self.runs = np.unique(pair, return_inverse=True, return_counts=True)
        self.sign = np.where(tail < head, 1, -1)
        self.start, self.end = np.divmod(pairs, nodes)
        self.lines = Chains(self.start, self.end, nodes, np.append(keep, ring_starts(self.start, self.end, nodes)))
        self._order = np.argsort(self.section, kind="stable")
        self._first = np.cumsum(self.runs) - self.runs

    def edges_of(self, sections: np.ndarray) -> np.ndarray:
        """The edges of all the runs of `sections`, section after section."""
        return self._order[ranges(self._first[sections], self.runs[sections])]
