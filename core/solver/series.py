"""Normal equations of a graph of differences, with its chains eliminated in closed form.

The sections of a levelling line add up like resistors in series: one observation between two junctions,
with the sum of their variances. Only the junctions reach the sparse solver. Besides being quick, this
involves no subtraction, so it stays exact however unequal the sections' weights are.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import sparse

from .chains import Chains
from .normal import Leverage, Normal
from .weights import Weights


def incidence(tail: np.ndarray, head: np.ndarray, size: int) -> sparse.csr_matrix:
    """The Jacobian of head minus tail. Node `size` is the ground, which has no column."""
    columns = np.column_stack([tail, head])
    stored = (columns < size) & (tail != head)[:, None]
    pointers = np.concatenate([[0], np.cumsum(stored[:, 0].astype(np.int64) + stored[:, 1])])
    signs = np.tile([-1.0, 1.0], len(tail))
    return sparse.csr_matrix((signs[stored.ravel()], columns[stored], pointers), (len(tail), size))


class SeriesNormal:
    """Offers what `Normal` does, except that of Q it knows only the diagonal."""

    weakest_pivot = 1.0  # a graph tied to the ground is never singular

    def __init__(
        self, chains: Chains, weights: Weights, tick: Callable[[], None], earlier: SeriesNormal | None = None
    ) -> None:
        self.chains, self.weights = chains, weights
        variance = self._variance = weights.sigma[chains.edges] ** 2
        self._total = chains.total(variance)
        self._share = variance / self._total[chains.chain]
        self._fraction = chains.running(self._share)
        self._junctions = np.flatnonzero(~chains.interior)[:-1]
        number = np.cumsum(~chains.interior) - 1
        self._start, self._end = number[chains.start], number[chains.end]
        self._inside = chains.interior[chains.reach]
        jacobian = earlier._reduced.jacobian if earlier else incidence(self._start, self._end, len(self._junctions))
        self._reduced: Normal = Normal(
            jacobian, Weights(np.sqrt(self._total)), tick, earlier=earlier._reduced if earlier else None
        )

    @property
    def accurate(self) -> bool:
        return self._reduced.accurate

    def solve(self, right: np.ndarray, like_cofactors: bool = False) -> np.ndarray:
        if right.ndim == 2:
            return np.array([self.solve(column, like_cofactors) for column in right.T]).reshape(right.shape[::-1]).T
        chains, fraction, nodes = self.chains, self._fraction, len(self._junctions) + 1
        load = np.append(right, 0)[chains.reach] * self._inside
        forward = load * fraction
        to_end, to_start = chains.total(forward), chains.total(load - forward)
        gathered = (np.bincount(self._end, to_end, nodes) + np.bincount(self._start, to_start, nodes))[:-1]
        at_junctions = np.append(self._reduced.solve(right[self._junctions] + gathered, like_cofactors), 0)
        # The flow along a chain drops by each node's load, and the values are its running sum.
        start = at_junctions[self._start]
        first_flow = (at_junctions[self._end] - start) / self._total + to_start
        flow = first_flow[chains.chain] - chains.running(load) + load
        values = np.empty(len(right) + 1)
        rise = flow * self._variance
        values[chains.reach] = start[chains.chain] + chains.running(rise)
        values[self._junctions] = at_junctions[:-1]
        return values[:-1]

    def cofactors(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        if not np.array_equal(rows, columns):
            raise NotImplementedError("only variances are known along chains")
        chains, fraction, numbers = self.chains, self._fraction, np.arange(len(self._junctions))
        at_junctions = np.append(self._reduced.cofactors(numbers, numbers), 0)
        start, end = at_junctions[self._start][chains.chain], at_junctions[self._end][chains.chain]
        slack = np.repeat(np.maximum(self._reduced.leverage().residual_variance, 0), chains.size)
        variances = np.empty(len(chains.interior))
        variances[chains.reach] = start + fraction * (end - start + (1 - fraction) * slack)
        variances[self._junctions] = at_junctions[:-1]
        return variances[rows]

    def leverage(self) -> Leverage:
        chains, reduced = self.chains, self._reduced.leverage()
        redundancy, rounding = np.empty((2, len(chains.edges)))
        redundancy[chains.edges] = self._share * reduced.redundancy[chains.chain]
        rounding[chains.edges] = self._share * reduced.rounding[chains.chain]
        return Leverage(redundancy, redundancy * self.weights.sigma**2, redundancy * self.weights.diagonal, rounding)
