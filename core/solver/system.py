"""A weighted linear system with its datum: solutions, cofactors and leverage, whatever its rank defect."""

from __future__ import annotations

from functools import cached_property
from typing import Callable

import numpy as np
from scipy import sparse

from .chains import Chains
from .defect import Datum
from .normal import Leverage, Normal
from .refinement import Solver
from .series import SeriesNormal
from .weights import Weights

_LEAST_REDUNDANCY = 1e-8
"""Below this a detectable bias would exceed 40,000 sigmas: the row counts as unchecked."""
_LEAST_INTERIOR = 0.01
"""The share of unknowns that must lie inside chains. With fewer, eliminating them hardly shrinks the system."""


class System:
    """The (rows, unknowns) `jacobian` A with its weights P, and N = A'PA factored.

    Q below is the cofactor matrix of the unknowns in the datum's frame. `tick` may raise to stop a long computation.

    `graph` gives tails and heads where every row is a difference of two unknowns. `pairs` lists the entries of Q
    that will be asked for beyond those that one row links. `earlier` is a system of the same structure.
    """

    def __init__(
        self,
        jacobian: sparse.csr_matrix,
        weights: Weights,
        datum: Datum,
        tick: Callable[[], None],
        graph: tuple[np.ndarray, np.ndarray] | None = None,
        pairs: np.ndarray | None = None,
        earlier: System | None = None,
    ) -> None:
        self.jacobian, self.weights, self.datum = jacobian, weights, datum
        self.tick, self._pairs = tick, pairs
        self.graph = None if weights.correlated else graph
        size = jacobian.shape[1]
        self.dof = jacobian.shape[0] - size + datum.defect
        self.estimated = np.ones(size, dtype=bool)
        self.estimated[datum.held] = False
        # The estimated unknowns are numbered anew. The held ones, and a graph's extra node, all become the ground.
        ground = size - datum.defect
        self._number = np.append(np.where(self.estimated, np.cumsum(self.estimated) - 1, ground), ground)

        self.normal: Normal | SeriesNormal
        before = earlier.normal if earlier else None
        if isinstance(before, SeriesNormal):
            self.normal = SeriesNormal(before.chains, weights, tick, before)
        elif before is None and (chains := self._worthwhile_chains(ground)):
            self.normal = SeriesNormal(chains, weights, tick)
        else:
            if pairs is not None:
                pairs = self._number[pairs[self.estimated[pairs].all(axis=1)]]
            self.normal = Normal(self.full_rank_jacobian, weights, tick, pairs, before)

    @property
    def full_rank_jacobian(self) -> sparse.csr_matrix:
        """A without the columns of the held unknowns."""
        return self.jacobian[:, self.estimated] if self.datum.defect else self.jacobian

    def _worthwhile_chains(self, ground: int) -> Chains | None:
        if self.graph is None:
            return None
        tail, head = self._number[self.graph[0]], self._number[self.graph[1]]
        degree = np.bincount(tail, minlength=ground + 1) + np.bincount(head, minlength=ground + 1)
        if np.count_nonzero(degree[:ground] == 2) <= _LEAST_INTERIOR * ground:
            return None
        return Chains(tail, head, ground + 1, np.array([ground]))

    def reweighted(self, weights: Weights) -> System:
        """This system with other weights of the same pattern. Its ordering or its chains are used again."""
        return System(self.jacobian, weights, self.datum, self.tick, self.graph, self._pairs, self)

    def solve_held(self, right: np.ndarray) -> np.ndarray:
        """A solution of N x = right with the held unknowns at zero. A x is the same in every frame."""
        return self._solve_with(self.normal.solve, right)

    def _solve_with(self, solve_estimated: Solver, right: np.ndarray) -> np.ndarray:
        if not self.datum.defect:
            return solve_estimated(right)
        solution = np.zeros(right.shape)
        solution[self.estimated] = solve_estimated(right[self.estimated])
        return solution

    def to_frame(self, values: np.ndarray) -> np.ndarray:
        """A solution, or columns of them, moved along the datum's motions into its frame."""
        return self.datum.project(values, self.datum.motions, self._constraint) if self.datum.defect else values

    def solve(self, right: np.ndarray) -> np.ndarray:
        """Q times a vector or the columns of a matrix."""
        if self.datum.defect:
            right = self.datum.project(right, self._constraint, self.datum.motions)
        return self.to_frame(self.solve_held(right))

    def step(self, residuals: np.ndarray) -> np.ndarray:
        """The least-squares correction with the held unknowns at zero, for a vector of residuals or for columns."""
        return -self.solve_held(self.jacobian.T @ self.weights.apply(residuals))

    def adjusted(self, residuals: np.ndarray) -> np.ndarray:
        """What least squares leaves of `residuals`."""
        return residuals + self.jacobian @ self.step(residuals)

    @cached_property
    def _constraint(self) -> np.ndarray:
        return self.datum.constraint()

    @cached_property
    def _spread(self) -> np.ndarray:
        """(unknowns, k): Y such that Q = Q_held - G Y' - Y G', with G the datum's motions."""
        spread = self._solve_with(self.normal.solve_like_cofactors, self._constraint)
        inner = self.datum.by_piece(self._constraint, spread)[self.datum.piece]
        return spread - np.einsum("uk,ukj->uj", self.datum.motions, inner) / 2

    def cofactors(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Entries of Q: variances, and covariances of unknowns that a row or `pairs` links."""
        datum = self.datum
        if not datum.defect:
            return self.normal.cofactors(rows, columns)
        values, both = np.zeros(len(rows)), self.estimated[rows] & self.estimated[columns]
        values[both] = self.normal.cofactors(self._number[rows[both]], self._number[columns[both]])
        shift = (datum.motions[rows] * self._spread[columns] + self._spread[rows] * datum.motions[columns]).sum(axis=1)
        return values - shift * (datum.piece[rows] == datum.piece[columns])

    @cached_property
    def leverage(self) -> Leverage:
        """Each row's leverage, with exact zeros where its redundancy cannot be told from rounding."""
        leverage = self.normal.leverage()
        checked = leverage.test_weight > self.weights.diagonal * np.maximum(leverage.rounding, _LEAST_REDUNDANCY)
        checked &= self.dof > 0
        variance = np.maximum(leverage.residual_variance, 0) * (checked | self.weights.correlated)
        return Leverage(leverage.redundancy * checked, variance, leverage.test_weight * checked, leverage.rounding)
