"""Normal equations of a graph of differences, with its chains eliminated in closed form.

The edges of a chain add up like resistors in series: to one edge between two junctions,
with the sum of their variances. Only the junctions reach the sparse solver. Besides being quick, this
involves no subtraction, so it stays exact however unequal the edges' weights are.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import sparse

from .chains import Chains
from .normal import Leverage, Normal
from .refinement import Solver
from .weights import Weights


def incidence(tail: np.ndarray, head: np.ndarray, size: int) -> sparse.csr_matrix:
    """(edges, size): the Jacobian of head minus tail. Node `size` is the ground, which has no column."""
    columns = np.column_stack([tail, head])
    stored = (columns < size) & (tail != head)[:, None]
    pointers = np.concatenate([[0], np.cumsum(stored[:, 0].astype(np.int64) + stored[:, 1])])
    signs = np.tile([-1.0, 1.0], len(tail))
    return sparse.csr_matrix((signs[stored.ravel()], columns[stored], pointers), (len(tail), size))


class SeriesNormal:
    """Offers what `Normal` does, except that of Q it knows only the diagonal. The chains' last node is the ground."""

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
        before = earlier._reduced if earlier else None
        jacobian = before.jacobian if before else incidence(self._start, self._end, len(self._junctions))
        self._reduced: Normal = Normal(jacobian, Weights(np.sqrt(self._total)), tick, earlier=before)

    @property
    def accurate(self) -> bool:
        """False if rounding has spoilt the variances, which can happen only among the junctions."""
        return self._reduced.accurate

    def solve(self, right: np.ndarray) -> np.ndarray:
        """Q times a vector, or times the columns of a matrix."""
        return self._solve_with(self._reduced.solve, right)

    def solve_like_cofactors(self, right: np.ndarray) -> np.ndarray:
        """As `solve`, with the rounding of `cofactors`."""
        return self._solve_with(self._reduced.solve_like_cofactors, right)

    def _solve_with(self, solve_junctions: Solver, right: np.ndarray) -> np.ndarray:
        """Share each interior node's load between its chain's ends, solve for the junctions, and fill in the chains."""
        if right.ndim == 2:
            return np.array([self._solve_with(solve_junctions, each) for each in right.T]).reshape(right.shape[::-1]).T
        chains, fraction, nodes = self.chains, self._fraction, len(self._junctions) + 1
        load = np.append(right, 0)[chains.reach] * self._inside
        forward = load * fraction
        to_end, to_start = chains.total(forward), chains.total(load - forward)
        gathered = (np.bincount(self._end, to_end, nodes) + np.bincount(self._start, to_start, nodes))[:-1]
        at_junctions = np.append(solve_junctions(right[self._junctions] + gathered), 0)
        # The flow along a chain drops by each node's load, and the values are its running sum.
        start = at_junctions[self._start]
        first_flow = (at_junctions[self._end] - start) / self._total + to_start
        flow = first_flow[chains.chain] - chains.running(load) + load
        values = np.empty(len(right) + 1)
        values[chains.reach] = start[chains.chain] + chains.running(flow * self._variance)
        values[self._junctions] = at_junctions[:-1]
        return values[:-1]

    def cofactors(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The variances of the unknowns `rows`, which `columns` must repeat.

        Along a chain the variance is a parabola in the fraction of the chain's own variance that lies behind.
        """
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
        """Each edge's leverage: a chain's redundancy is shared among its edges in proportion to their variances."""
        chains, reduced = self.chains, self._reduced.leverage()
        redundancy, rounding = np.empty((2, len(chains.edges)))
        redundancy[chains.edges] = self._share * reduced.redundancy[chains.chain]
        rounding[chains.edges] = self._share * reduced.rounding[chains.chain]
        return Leverage(redundancy, redundancy * self.weights.sigma**2, redundancy * self.weights.diagonal, rounding)
