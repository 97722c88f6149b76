"""The detection methods, run on many scenarios of one network at once. Arrays are (scenarios, rows in use)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.norms.residuals import Norms, equal_costs
from ..adjustment.quality import normal_critical, tau_critical
from ..common.progress import Progress
from . import classifier, robust
from .separability import classes, preference
from .simplex import Simplex
from .snooping import ALIKE, SPENT

_DENSE_ROWS = 1500
_DENSE_TABLEAU = 20_000
_DENSE_REFIT = 300_000
"""Sizes up to which dense batches beat the sparse solver, one scenario at a time."""


@dataclass
class Verdicts:
    rejected: np.ndarray
    suspected: np.ndarray
    """The rejected rows, and those that no test can tell from them."""
    low: np.ndarray | None = None
    high: np.ndarray | None = None
    """By scenario: the range of cut-offs or critical values with which it would succeed."""


class Trials:
    def __init__(self, solution: Solution, progress: Progress) -> None:
        self.solution, self.system, self.progress = solution, solution.system, progress
        self.size = len(solution.model.rows)
        self.test_weight = self.system.leverage.test_weight
        self.rank = preference(solution.model, np.arange(self.size)) + 1

    @cached_property
    def _dense(self) -> np.ndarray | None:
        """P Qv P."""
        return self._sparse_tests(np.eye(self.size)) if self.size <= _DENSE_ROWS else None

    def _sparse_tests(self, errors: np.ndarray) -> np.ndarray:
        return np.ascontiguousarray(self.system.weights.apply(self.system.adjusted(errors.T)).T)

    def _tests(self, errors: np.ndarray) -> np.ndarray:
        """P v."""
        return self._sparse_tests(errors) if self._dense is None else errors @ self._dense

    def _columns(self, rows: np.ndarray) -> np.ndarray:
        return (
            self._sparse_tests((np.arange(self.size) == rows[:, None]) * 1.0)
            if self._dense is None
            else self._dense[rows]
        )

    @cached_property
    def label(self) -> np.ndarray:
        """Shared by the rows that no test can tell apart. Each unchecked row has its own."""
        label, checked = self.size + np.arange(self.size), np.flatnonzero(self.test_weight > 0)
        label[checked] = classes(self.system, checked)
        return np.unique(label, return_inverse=True)[1]

    def by_class(self, values: np.ndarray) -> np.ndarray:
        """Each row gets the largest value of its class."""
        if self.label.max() == self.size - 1:
            return values
        order = np.argsort(self.label, kind="stable")
        return np.maximum.reduceat(values[:, order], np.flatnonzero(np.diff(self.label[order], prepend=-1)), axis=1)[
            :, self.label
        ]

    def snooping(
        self, errors: np.ndarray, planted: np.ndarray, alpha: float, studentised: bool, among: np.ndarray | None = None
    ) -> Verdicts:
        """Every scenario takes one step more than it has outliers, which shows what other critical values would do."""
        count, outliers, dof = len(errors), int(planted[0].sum()), self.system.dof
        verdicts = Verdicts(np.zeros(errors.shape, dtype=bool), np.zeros(errors.shape, dtype=bool))
        low, high, hit = np.zeros(count), np.full(count, np.inf), np.zeros(errors.shape, dtype=bool)
        weighted, floor = self._tests(errors), SPENT * self.test_weight
        weight = np.repeat(np.where(self.test_weight > 0, self.test_weight, np.inf)[None], count, axis=0)
        square_sum, scenario, going = (
            np.einsum("ij,ij->i", weighted, errors),
            np.arange(count),
            np.ones(count, dtype=bool),
        )
        updates: list[np.ndarray] = []
        for step in range(dof):
            squares = weighted**2 / weight
            if among is not None:
                squares *= among[scenario]
            row = squares.argmax(axis=1)
            top = np.take_along_axis(squares, row[:, None], 1)[:, 0]
            statistic = np.sqrt(top * (dof - step) / np.maximum(square_sum, 1e-300) if studentised else top)
            going &= statistic > (tau_critical(alpha, dof - step) if studentised else normal_critical(alpha))
            if step < outliers:
                high = np.minimum(high, statistic)
            else:
                low = statistic if step == outliers else low
                if not going.any():
                    break
                scenario, row, top, weighted, weight, square_sum, *updates = (
                    each[going] for each in (scenario, row, top, weighted, weight, square_sum, *updates)
                )
                going = going[going]
            each = np.arange(len(row))
            update = self._columns(row)
            for earlier in updates:
                update -= earlier[each, row, None] * earlier
            root = np.sqrt(weight[each, row])
            update /= root[:, None]
            taken = update**2
            rivals = np.nonzero(taken > ALIKE * weight)
            close = going[rivals[0]] & (
                top[rivals[0]] - weighted[rivals] ** 2 / weight[rivals] < normal_critical(alpha) ** 2
            )
            verdicts.suspected[scenario[rivals[0][close]], rivals[1][close]] = True
            weighted -= (weighted[each, row] / root)[:, None] * update
            weight -= taken
            spent = weight <= floor
            weight[spent], square_sum = np.inf, square_sum - top
            updates.append(update)
            verdicts.rejected[scenario[going], (spent * self.rank).argmax(axis=1)[going]] = True
            verdicts.suspected[scenario[going]] |= spent[going]
            if step < outliers:
                hit |= spent
        verdicts.low, verdicts.high = low, np.where((planted & ~hit).any(axis=1), 0, high)
        return verdicts

    @cached_property
    def _equal(self) -> L1Fit:
        return L1Fit(self.solution, equal_costs(self.solution.model), self.progress)

    def l1_statistics(self, errors: np.ndarray, statistic: str) -> np.ndarray:
        return classifier.statistics(np.abs(self._equal.residuals(errors)) * self._equal.norms.cost, statistic)

    def ranges(self, statistics: np.ndarray, planted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The largest statistic of a clean class, and the least of a class with an outlier."""
        statistics, tainted = self.by_class(statistics), self.by_class(planted)
        return (statistics * ~tainted).max(axis=1), np.where(tainted, statistics, np.inf).min(axis=1)

    @cached_property
    def _robust_scale(self) -> np.ndarray:
        return np.where(self.test_weight > 0, np.sqrt(self.system.leverage.residual_variance), np.inf)

    def robust_statistics(self, errors: np.ndarray, function: str, optimism: float = 1.0) -> np.ndarray:
        system, jacobian = self.system, self.system.full_rank_jacobian
        dense = not system.weights.correlated and self.size * jacobian.shape[1] ** 2 <= _DENSE_REFIT and len(errors) > 1
        design = jacobian.toarray() if dense else np.zeros((0, 0))

        def refit(scenarios: np.ndarray, factors: np.ndarray) -> np.ndarray:
            self.progress.check()
            if not dense:
                return np.array(
                    [
                        system.reweighted(system.weights.scaled(each**-0.5)).adjusted(error)
                        for each, error in zip(factors, errors[scenarios])
                    ]
                )
            weighted = design.T * (factors * system.weights.diagonal)[:, None, :]
            return (
                errors[scenarios]
                - np.linalg.solve(weighted @ design, weighted @ errors[scenarios, :, None])[:, :, 0] @ design.T
            )

        return robust.reweight(system.adjusted(errors.T).T, optimism * self._robust_scale, function, refit)


class L1Fit:
    def __init__(self, solution: Solution, cost: np.ndarray, progress: Progress) -> None:
        self.norms = Norms(solution.model, solution.system, cost, progress.check)
        jacobian, self._simplex = solution.system.full_rank_jacobian, None
        if 0 < jacobian.shape[1] * solution.system.dof <= _DENSE_TABLEAU and jacobian.shape[0] <= _DENSE_ROWS:
            self._sigma = np.ones(len(cost)) if solution.model.levelling else solution.model.weights.sigma
            self._simplex = Simplex(jacobian.toarray() / self._sigma[:, None], cost * self.norms.ties * self._sigma)

    def residuals(self, errors: np.ndarray) -> np.ndarray:
        if self._simplex is None:
            return np.array([self.norms.least_absolute(error) for error in errors])
        batch = max(1, 100_000 // self._simplex.tableau.size)  # tableaux that stay in the processor's cache
        scaled = errors / self._sigma
        return (
            np.vstack(
                [self._simplex.residuals(scaled[start : start + batch]) for start in range(0, len(errors), batch)]
            )
            * self._sigma
        )
