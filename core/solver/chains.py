"""Runs of edges between the junctions of a graph, where a junction is a node that does not have just two edges."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components


class Chains:
    """Splits a graph at every node that is in `keep` or does not have exactly two edges.

    Each connected piece needs one such node. Arrays by position list the edges chain after chain, in order:
    `edges`, their `sign` (1 where they point along the chain), their `chain`, and the node they `reach`.
    Arrays by chain: `offset` (first position), `size`, and the nodes `start` and `end`.
    By node: whether it is `interior` to a chain.
    """

    def __init__(self, tail: np.ndarray, head: np.ndarray, nodes: int, keep: np.ndarray) -> None:
        count = len(tail)
        leaves, arrives = np.column_stack([tail, head]).ravel(), np.column_stack([head, tail]).ravel()
        self.interior = np.bincount(leaves, minlength=nodes) == 2
        self.interior[keep] = False

        # Half-edge 2e runs along edge e and 2e + 1 against it. Pointer jumping finds where each walk ends.
        half = np.arange(2 * count)
        goes_on = self.interior[arrives]
        # Two half-edges leave an interior node, so their sum less the way back is the way on.
        onward = np.bincount(leaves, half, nodes).astype(np.int64)[arrives] - (half ^ 1)
        last, steps = np.where(goes_on, onward, half), goes_on.astype(np.int64)
        for _ in range(max(count, 1).bit_length()):
            further = steps[last]
            if not further.any():
                break
            steps, last = steps + further, last[last]

        # Of each edge's two halves, take the one whose walk ends on the lower half-edge: a chain then has one direction.
        along = 2 * np.arange(count) + (last[0::2] > last[1::2])
        finals = np.flatnonzero(steps[along] == 0)
        number = np.zeros(2 * count, dtype=np.int64)
        number[along[finals]] = np.arange(len(finals))
        self.size = steps[along[finals] ^ 1] + 1
        self.offset = np.cumsum(self.size) - self.size
        ordered = np.empty(count, dtype=np.int64)
        ordered[self.offset[number[last[along]]] + steps[along ^ 1]] = along
        self.edges, self.sign, self.reach = ordered >> 1, 1 - 2 * (ordered & 1), arrives[ordered]
        self.chain = np.repeat(np.arange(len(finals)), self.size)
        self.start, self.end = leaves[ordered[self.offset]], arrives[along[finals]]

    def __len__(self) -> int:
        return len(self.size)

    def total(self, values: np.ndarray) -> np.ndarray:
        """Sums by chain of values given by position."""
        return np.add.reduceat(values, self.offset, axis=0) if len(self) else values

    def running(self, values: np.ndarray) -> np.ndarray:
        """Cumulative sums that restart with each chain.

        Taking each chain's total out again keeps the one long sum small, and with it the rounding.
        """
        totals, finals = self.total(values), self.offset + self.size - 1
        sums = values.copy()
        sums[finals] -= totals
        np.cumsum(sums, axis=0, out=sums)
        sums -= np.append(0, sums[finals[:-1]])[self.chain]
        sums[finals] = totals
        return sums


def connected(first: np.ndarray, second: np.ndarray, nodes: int) -> np.ndarray:
    """(nodes,): the number of each node's connected piece, given the two ends of every edge."""
    links = sparse.csr_matrix((np.ones(len(first)), (first, second)), (nodes, nodes))
    return connected_components(links, directed=False)[1]


def ring_starts(tail: np.ndarray, head: np.ndarray, nodes: int) -> np.ndarray:
    """One node of each piece that is a bare ring, and so has no junction for its chain to start from."""
    piece = connected(tail, head, nodes)
    junctions = np.bincount(piece, np.bincount(np.append(tail, head), minlength=nodes) != 2)
    rings = np.flatnonzero(junctions[piece] == 0)
    return rings[np.unique(piece[rings], return_index=True)[1]]
