"""Variance components: a factor on the variances of each group of observations.

A group's q = v'Pv should equal its redundancy t (unbiased), or its size m (maximum likelihood). Helmert's matrix,
which speeds the iteration and gives the estimates' covariance, is the derivative of the t by the factors: finite
differences of the sparse solver give it without any dense matrix.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..adjustment.iteration import Solution
from ..common.errors import ConvergenceError, LimitError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network
from ..solver.factor import SingularError
from ..solver.system import System
from ..tables import values

MAX_GROUPS = 500
LEAST_REDUNDANCY = 2.0
"""With less, the estimate's standard deviation exceeds the estimate."""
_SETTLED = 1e-7
_MOST_PASSES = 1000
_NUDGE = 1e-4


@dataclass
class Components:
    """Arrays by group, except `group`, which is by row in use."""

    names: list[str]
    group: np.ndarray
    factor: np.ndarray
    estimated: np.ndarray
    squares: np.ndarray
    redundancy: np.ndarray
    relative_sd: np.ndarray
    passes: int = 0

    @property
    def count(self) -> np.ndarray:
        return np.bincount(self.group)

    def applied(self, network: Network, rows: np.ndarray) -> Network:
        """`network` with its sigmas scaled, those of the rows left out too. `rows` names each row's group."""
        factor = dict(zip(self.names, np.sqrt(self.factor).tolist()))
        return network.changed(sigma=network.observations.sigma * [factor.get(name, 1.0) for name in rows])


def group_names(network: Network, by_round: bool = False) -> np.ndarray:
    """Each row's group_id; else its kind, or with `by_round` its set of directions. Weighted control stands apart."""
    observations = network.observations
    source = observations.source.padded(len(observations)).columns
    names = np.where(kinds.among(observations.kind, kinds.VECTOR), "vector", kinds.NAMES[observations.kind]).astype(
        object
    )
    if by_round:
        labels = values.names(source.get("set_id", [None] * len(names)))
        for row in np.flatnonzero(observations.set >= 0).tolist():
            names[row] = tr(
                "round {label} at {point}", label=labels[row], point=network.points.ids[observations.start[row]]
            ).replace("  ", " ")
    if "group_id" in source:
        given = np.array(values.names(source["group_id"]), dtype=object)
        names = np.where(given != "", given, names)
    names[observations.control] = tr("weighted control")
    return names


def estimate_components(solution: Solution, names: np.ndarray, method: str, progress: Progress) -> Components:
    """`names` is by row of the network. A group too weak to estimate keeps the factor 1, and the others start again."""
    rows = solution.model.rows
    labels = sorted(set(names[rows].tolist()))
    if len(labels) > MAX_GROUPS:
        raise LimitError(
            tr(
                "There are {count:,} groups, and the limit is {most}. Choose a field with fewer values.",
                count=len(labels),
                most=MAX_GROUPS,
            )
        )
    number = dict(zip(labels, range(len(labels))))
    group = np.array([number[name] for name in names[rows].tolist()])
    zeros = np.zeros(len(labels))
    found = Components(
        labels,
        group,
        zeros + 1,
        np.bincount(group, solution.model.network.observations.control[rows]) == 0,
        zeros,
        zeros,
        zeros,
    )
    while True:
        found.factor, found.relative_sd = zeros + 1, zeros + np.nan
        weak = _Iteration(solution, found, progress).run(method)
        if not weak.any():
            return found
        found.estimated = found.estimated & ~weak


class _Iteration:
    def __init__(self, solution: Solution, found: Components, progress: Progress) -> None:
        self.solution, self.found, self.progress = solution, found, progress
        self.free = np.flatnonzero(found.estimated)

    def _system(self, factor: np.ndarray) -> System:
        self.progress.check()
        system = self.solution.system
        return system.reweighted(system.weights.scaled(np.sqrt(factor)[self.found.group]))

    def _redundancy(self, system: System) -> np.ndarray:
        return np.bincount(self.found.group, system.leverage.redundancy)

    def _helmert(self) -> np.ndarray:
        found, columns = self.found, []
        for group in self.free:
            nudged = found.factor * np.where(np.arange(len(found.factor)) == group, np.exp(_NUDGE), 1)
            columns.append((found.redundancy - self._redundancy(self._system(nudged)))[self.free] / _NUDGE)
        matrix = np.diag(found.redundancy[self.free]) + np.array(columns)
        return (matrix + matrix.T) / 2 + 1e-9 * np.eye(len(matrix))

    def run(self, method: str) -> np.ndarray:
        """Iterate to the end, and return which groups proved too weak."""
        found, free, helmert, before = self.found, self.free, None, np.inf
        for step in range(_MOST_PASSES):
            found.passes += 1
            try:
                system = self._system(found.factor)
            except SingularError:
                return found.estimated & (found.factor == found.factor[free].min())
            residuals = system.adjusted(self.solution.residuals)
            found.squares, found.redundancy = (
                np.bincount(found.group, residuals * system.weights.apply(residuals)),
                self._redundancy(system),
            )
            expected = found.redundancy if method == "unbiased" else found.count
            vanishing = (
                (found.redundancy < 0.01) & (found.squares <= expected)
                | (found.squares * found.factor < 1e-12 * expected)
                | (found.redundancy <= 0)
            )
            if (vanishing & found.estimated).any() or not len(free):
                return vanishing & found.estimated
            ratio = found.squares[free] / expected[free]
            change = float(np.abs(np.log(ratio)).max())
            self.progress.step(np.log(max(change, _SETTLED)) / np.log(_SETTLED))
            if change < _SETTLED or (step == _MOST_PASSES // 5 and method == "unbiased"):
                found.relative_sd[free] = np.sqrt(2 * np.abs(np.linalg.inv(self._helmert()).diagonal()))
                weak = found.estimated & ((found.redundancy < LEAST_REDUNDANCY - 1e-6) | (found.relative_sd > 1 + 1e-3))
                if change < _SETTLED or weak.any():
                    return weak
            if (
                method == "unbiased" and step >= 3 and change < before
            ):  # after a scoring step that overshot, a plain one
                helmert = self._helmert() if helmert is None or change > 0.5 * before else helmert
                scored = 1 + np.linalg.solve(helmert, (found.squares - expected)[free])
                reach = max(1.0, float(np.maximum((1 - scored) / 0.8, (scored - 1) / 4).max()))
                ratio = 1 + (scored - 1) / reach
            found.factor[free] *= ratio
            before = change
        moving = [found.names[free[np.abs(np.log(ratio)).argmax()]]]
        raise ConvergenceError(
            tr("The variance of {groups} did not settle. Merge that group with another.", groups=quoted(moving))
        )
