"""Ranks observations to add or remove, by rank-one updates of a dense cofactor matrix (after Baião and others).

With q = Q a' and s = a Q a' + sigma², adding a row takes q q' / s from Q. Removing one is the same with -sigma².
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..adjustment.iteration import Solution
from ..common.errors import LimitError
from ..common.language import tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import FIXED, Observations
from ..solver.weights import Weights

MAX_UNKNOWNS = 6000
_ESSENTIAL = 1e-6
"""A redundancy below which the network cannot do without the observation."""
_CHUNK_ENTRIES = 2_000_000


def check_size(unknowns: int) -> None:
    if unknowns > MAX_UNKNOWNS:
        raise LimitError(
            tr(
                "Suggestions take at most {most:,} unknowns. Select a part of the plan, or only its junctions.",
                most=MAX_UNKNOWNS,
            )
        )


def usable(solution: Solution, candidates: Observations, progress: Progress) -> tuple[Observations, sparse.csr_matrix]:
    """The candidates that bring no new unknown and leave the datum as it is, with their equations."""
    model, observations = solution.model, solution.model.network.observations
    directions = model.rows[observations.set[model.rows] >= 0][::-1]
    first_set = np.full(len(model.network.points), -1)
    first_set[observations.start[directions]] = observations.set[directions]
    candidates = replace(candidates, set=np.where(candidates.kind == kinds.DIRECTION, first_set[candidates.start], -1))
    known = np.vstack([model.involved | (model.network.points.role == FIXED), [True, True]])
    keep = (candidates.kind != kinds.DIRECTION) | (candidates.set >= 0)
    for ends in (candidates.start, candidates.end, candidates.back):
        keep &= (known[ends, 0] | ~kinds.PLANE[candidates.kind]) & (known[ends, 1] | ~kinds.HEIGHT[candidates.kind])
    rows = np.flatnonzero(keep)
    jacobian = model.with_observations(candidates).linearise(solution.state, rows)[0]
    datum, size = solution.system.datum, np.asarray(abs(jacobian).sum(axis=1)).ravel()
    fits = np.isfinite(size)
    for piece in np.unique(datum.piece[datum.held]).tolist():
        fits &= (
            np.abs(np.nan_to_num(jacobian @ (datum.motions * (datum.piece == piece)[:, None]))).max(axis=1)
            <= 1e-7 * size
        )
    if skipped := len(candidates) - np.count_nonzero(fits):
        progress.warn(
            tr(
                "Candidates that were skipped: {count}. They need an unknown that the plan lacks, such as a new station's orientation, "
                "or would change its datum. Add those to the plan by hand.",
                count=skipped,
            )
        )
    return candidates.take(rows[fits]), jacobian[np.flatnonzero(fits)]


@dataclass
class Choice:
    rows: np.ndarray
    """Of the candidates."""
    gain: float
    value: float


class Ranking:
    """Candidates with the equations `rows`, which are added; or removed, if `own` gives their places in the system."""

    def __init__(
        self,
        solution: Solution,
        rows: sparse.csr_matrix,
        sigma: np.ndarray,
        task: np.ndarray,
        watched: np.ndarray | None,
        own: np.ndarray | None,
    ) -> None:
        """`watched` are the unknowns whose variances count; None for reliability."""
        system = solution.system.reweighted(Weights(solution.system.weights.sigma))
        self.tick, self.rows, self.watched, self.own, self.dof = system.tick, rows, watched, own, system.dof
        self.variance = sigma**2 * (1 if own is None else -1)
        self.task = np.unique(task, return_inverse=True)[1]
        self.taken = np.zeros(self.task.max(initial=-1) + 1, dtype=bool)
        size = system.jacobian.shape[1]
        self.cofactors = np.empty((size, size))
        for start in range(0, size, 500):
            self.tick()
            self.cofactors[start : start + 500] = system.solve(np.eye(size, min(500, size - start), -start)).T
        self.jacobian, self.weight, self.redundancy = (
            system.jacobian,
            system.weights.diagonal.copy(),
            system.leverage.redundancy.copy(),
        )

    def value(self) -> float:
        """The sum of the watched variances, or of the squared redundancy numbers."""
        return float(
            self.redundancy @ self.redundancy if self.watched is None else self.cofactors.diagonal()[self.watched].sum()
        )

    def _measure(self, value: np.ndarray | float, more: np.ndarray | int = 0) -> np.ndarray:
        """For gains: one more observation raises the sum of squares, so reliability is taken over its even value."""
        if self.watched is not None:
            return np.asarray(value)
        dof = np.asarray(self.dof + more, dtype=float)
        return value * (np.count_nonzero(self.weight) + more) / np.where(dof > 0, dof, np.nan) ** 2

    def changes(self) -> np.ndarray:
        """By task: the change of `value`; infinite for one that is essential or already taken."""
        change, chunk = np.empty(self.rows.shape[0]), max(1, _CHUNK_ENTRIES // max(self.jacobian.shape))
        for start in range(0, len(change), chunk):
            self.tick()
            part = slice(start, start + chunk)
            spread = self.rows[part] @ self.cofactors
            total = np.asarray(self.rows[part].multiply(spread).sum(axis=1)).ravel() + self.variance[part]
            barred = total / self.variance[part] < _ESSENTIAL
            total[barred] = 1
            if self.watched is not None:
                change[part] = -np.einsum("ij,ij->i", *[spread[:, self.watched]] * 2) / total
            else:
                rise = (self.jacobian @ spread.T) ** 2 * self.weight[:, None] / total
                if self.own is not None:
                    rise[self.own[part], np.arange(len(total))] = -self.redundancy[self.own[part]]
                change[part] = (
                    2 * self.redundancy @ rise
                    + np.einsum("ij,ij->j", rise, rise)
                    + (self.own is None) * (self.variance[part] / total) ** 2
                )
            change[part][barred] = np.inf
        return np.where(self.taken, np.inf, np.bincount(self.task, change, len(self.taken)))

    def gains(self, changes: np.ndarray) -> np.ndarray:
        """In percent, by task."""
        more = np.bincount(self.task) * (1 if self.own is None else -1)
        return 100 * (
            1
            - self._measure(self.value() + np.where(np.isfinite(changes), changes, np.nan), more)
            / self._measure(self.value())
        )

    def take_best(self, changes: np.ndarray) -> Choice | None:
        """Ties go to the first task."""
        if not np.isfinite(changes).any():
            return None
        task, before = int(np.argmax(changes <= changes.min() + 1e-10 * self.value())), self._measure(self.value())
        self.taken[task] = True
        rows = np.flatnonzero(self.task == task)
        if self.own is not None and len(rows) > 1:  # each component may be dispensable, and the three together not
            block = (
                self.rows[rows]
                @ self.cofactors
                @ self.rows[rows].T
                / np.sqrt(np.outer(self.variance[rows], self.variance[rows]))
            )
            if np.linalg.eigvalsh(block).max() > 1 - _ESSENTIAL:
                return self.take_best(np.where(self.taken, np.inf, changes))
        for row in rows.tolist():
            spread = (self.rows[row] @ self.cofactors).ravel()
            total = float((self.rows[row] @ spread)[0] + self.variance[row])
            self.cofactors -= np.outer(spread / total, spread)
            self.redundancy += (self.jacobian @ spread) ** 2 * self.weight / total
            if self.own is None:
                self.jacobian = sparse.vstack([self.jacobian, self.rows[row]], format="csr")
                self.weight, self.redundancy = (
                    np.append(self.weight, 1 / self.variance[row]),
                    np.append(self.redundancy, self.variance[row] / total),
                )
            else:
                self.weight[self.own[row]] = self.redundancy[self.own[row]] = 0
            self.dof += 1 if self.own is None else -1
        return Choice(rows, float(100 * (1 - self._measure(self.value()) / before)), self.value())
