"""A weighted linear system with its datum: what every test, estimator and design tool works on."""

from __future__ import annotations

from functools import cached_property
from typing import Callable

import numpy as np
from scipy import sparse

from .chains import Chains
from .defect import Datum
from .normal import Leverage, Normal
from .series import SeriesNormal
from .weights import Weights

_LEAST_REDUNDANCY = 1e-8
"""Below this a detectable blunder would exceed 40,000 sigmas: the observation counts as unchecked."""


class System:
    """Q below is the cofactor matrix of the unknowns in the datum's frame.

    `graph` gives tails and heads where every row is a difference of two unknowns. `pairs` lists the entries of Q
    that will be asked for beyond those that one observation links. `earlier` is a system of the same structure.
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
        return self.jacobian[:, self.estimated] if self.datum.defect else self.jacobian

    def _worthwhile_chains(self, ground: int) -> Chains | None:
        if self.graph is None:
            return None
        tail, head = self._number[self.graph[0]], self._number[self.graph[1]]
        degree = np.bincount(tail, minlength=ground + 1) + np.bincount(head, minlength=ground + 1)
        if np.count_nonzero(degree[:ground] == 2) <= 0.01 * ground:
            return None
        return Chains(tail, head, ground + 1, np.array([ground]))

    def reweighted(self, weights: Weights) -> System:
        return System(self.jacobian, weights, self.datum, self.tick, self.graph, self._pairs, self)

    def solve_held(self, right: np.ndarray, like_cofactors: bool = False) -> np.ndarray:
        """A solution of N x = right in no particular datum: enough for anything about observations."""
        if not self.datum.defect:
            return self.normal.solve(right, like_cofactors)
        solution = np.zeros(right.shape)
        solution[self.estimated] = self.normal.solve(right[self.estimated], like_cofactors)
        return solution

    def to_frame(self, values: np.ndarray) -> np.ndarray:
        return self.datum.project(values, self.datum.motions, self._constraint) if self.datum.defect else values

    def solve(self, right: np.ndarray) -> np.ndarray:
        """Q times a vector or the columns of a matrix."""
        if self.datum.defect:
            right = self.datum.project(right, self._constraint, self.datum.motions)
        return self.to_frame(self.solve_held(right))

    def step(self, residuals: np.ndarray) -> np.ndarray:
        """The least-squares correction to the unknowns, for one vector of residuals or for columns of them."""
        return -self.solve_held(self.jacobian.T @ self.weights.apply(residuals))

    def adjusted(self, residuals: np.ndarray) -> np.ndarray:
        """What least squares leaves of `residuals`."""
        return residuals + self.jacobian @ self.step(residuals)

    @cached_property
    def _constraint(self) -> np.ndarray:
        return self.datum.constraint()

    @cached_property
    def _spread(self) -> np.ndarray:
        """Y such that Q = Q_held - G Y' - Y G', with G the datum's motions."""
        spread = self.solve_held(self._constraint, like_cofactors=True)
        return (
            spread
            - np.einsum(
                "uk,ukj->uj", self.datum.motions, self.datum.by_piece(self._constraint, spread)[self.datum.piece]
            )
            / 2
        )

    def cofactors(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Entries of Q: variances, and covariances of unknowns that an observation or `pairs` links."""
        datum = self.datum
        if not datum.defect:
            return self.normal.cofactors(rows, columns)
        values, both = np.zeros(len(rows)), self.estimated[rows] & self.estimated[columns]
        values[both] = self.normal.cofactors(self._number[rows[both]], self._number[columns[both]])
        shift = (datum.motions[rows] * self._spread[columns] + self._spread[rows] * datum.motions[columns]).sum(axis=1)
        return values - shift * (datum.piece[rows] == datum.piece[columns])

    @cached_property
    def leverage(self) -> Leverage:
        """With exact zeros for the observations that nothing checks."""
        leverage = self.normal.leverage()
        checked = leverage.test_weight > self.weights.diagonal * np.maximum(leverage.rounding, _LEAST_REDUNDANCY)
        checked &= self.dof > 0
        variance = np.maximum(leverage.residual_variance, 0) * (checked | self.weights.correlated)
        return Leverage(leverage.redundancy * checked, variance, leverage.test_weight * checked, leverage.rounding)
