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
"""Helmert's matrix costs one factorisation of the network for each group, and is formed several times."""
LEAST_REDUNDANCY = 2.0
"""With less, the estimate's standard deviation exceeds the estimate."""
_SETTLED = 1e-7
"""The relative change of every factor below which the passes end."""
_MOST_PASSES = 1000
"""Generous, since a plain pass only closes a fixed share of the gap, and that share can be small."""
_SLOW_PASSES = 200
"""Passes after which an unbiased estimate that has not settled is searched for the weak groups that hold it up."""
_PLAIN_PASSES = 3
"""Passes before the first scoring step, which is fast near the solution but can overshoot far from it."""
_NUDGE = 1e-4
"""The step of the finite differences, in the logarithm of a factor. It trades their truncation against rounding."""
_COLLAPSED = 0.01
"""The redundancy below which a group whose variance is still falling is taken to be on its way to zero."""
_EXACT = 1e-12
"""The variance factor below which a group's residuals are rounding."""


@dataclass
class Components:
    """The variance components of a network. Arrays are by group, except `group`, which is by row in use."""

    names: list[str]
    group: np.ndarray
    factor: np.ndarray
    """On the a priori variances."""
    estimated: np.ndarray
    """False for weighted control and for a group too weak to estimate. Those keep the factor 1."""
    squares: np.ndarray
    """v'Pv, with the factors applied."""
    redundancy: np.ndarray
    relative_sd: np.ndarray
    """The factor's standard deviation over the factor; NaN where it was not estimated."""
    passes: int = 0

    @property
    def count(self) -> np.ndarray:
        """The number of rows in use in each group."""
        return np.bincount(self.group)

    def applied(self, network: Network, rows: np.ndarray) -> Network:
        """`network` with its sigmas scaled, those of the rows left out too. `rows` names each row's group."""
        factor = dict(zip(self.names, np.sqrt(self.factor).tolist()))
        return network.changed(sigma=network.observations.sigma * [factor.get(name, 1.0) for name in rows])


def group_names(network: Network, by_round: bool = False) -> np.ndarray:
    """Each row's group_id; else its kind, or with `by_round` its set of directions. Weighted control stands apart."""
    observations = network.observations
    source = observations.source.padded(len(observations)).columns
    names = kinds.NAMES[observations.kind].astype(object)
    names[kinds.among(observations.kind, kinds.VECTOR)] = "vector"
    if by_round:
        labels = values.names(source.get("set_id", [None] * len(names)))
        for row in np.flatnonzero(observations.set >= 0).tolist():
            station = network.points.ids[observations.start[row]]
            names[row] = tr("round {label} at {point}", label=labels[row], point=station).replace("  ", " ")
    if "group_id" in source:
        given = np.array(values.names(source["group_id"]), dtype=object)
        names = np.where(given != "", given, names)
    names[observations.control] = tr("weighted control")
    return names


def estimate_components(solution: Solution, names: np.ndarray, method: str, progress: Progress) -> Components:
    """The components by the `method` "unbiased" or "ml", for the groups that `names` gives by row of the network.

    A group too weak to estimate keeps the factor 1, and the others start again.
    """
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
    estimated = np.bincount(group, solution.model.network.observations.control[rows]) == 0
    zeros = np.zeros(len(labels))
    found = Components(labels, group, zeros, estimated, squares=zeros, redundancy=zeros, relative_sd=zeros)
    while True:
        found.factor, found.relative_sd = np.ones(len(labels)), np.full(len(labels), np.nan)
        weak = _Iteration(solution, found, progress).run(method)
        if not weak.any():
            return found
        found.estimated = found.estimated & ~weak


def _shortened(ratio: np.ndarray) -> np.ndarray:
    """A step that multiplies the factors by `ratio`, cut back so that none grows or shrinks more than fivefold."""
    reach = max(1.0, float(np.maximum((1 - ratio) / 0.8, (ratio - 1) / 4).max()))
    return 1 + (ratio - 1) / reach


class _Iteration:
    """One attempt to settle the factors of the estimated groups, `free`. It updates `found` in place."""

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
        """Helmert's matrix, (free, free), made symmetric and kept regular by a small ridge."""
        found, columns = self.found, []
        for group in self.free:
            nudged = found.factor.copy()
            nudged[group] *= np.exp(_NUDGE)
            columns.append((found.redundancy - self._redundancy(self._system(nudged)))[self.free] / _NUDGE)
        matrix = np.diag(found.redundancy[self.free]) + np.array(columns)
        return (matrix + matrix.T) / 2 + 1e-9 * np.eye(len(matrix))

    def _vanishing(self, expected: np.ndarray) -> np.ndarray:
        """Which of the estimated groups have no variance left to estimate, given their `expected` square sums."""
        found = self.found
        collapsing = (found.redundancy < _COLLAPSED) & (found.squares <= expected)
        exact = found.squares * found.factor < _EXACT * expected
        return found.estimated & (collapsing | exact | (found.redundancy <= 0))

    def run(self, method: str) -> np.ndarray:
        """Iterate to the end, and return a mask of the groups that proved too weak."""
        found, free = self.found, self.free
        helmert, before = None, np.inf
        for step in range(_MOST_PASSES):
            found.passes += 1
            try:
                system = self._system(found.factor)
            except SingularError:
                return found.estimated & (found.factor == found.factor[free].min())
            residuals = system.adjusted(self.solution.residuals)
            found.squares = np.bincount(found.group, residuals * system.weights.apply(residuals))
            found.redundancy = self._redundancy(system)
            expected = found.redundancy if method == "unbiased" else found.count
            vanishing = self._vanishing(expected)
            if vanishing.any() or not len(free):
                return vanishing
            ratio = found.squares[free] / expected[free]
            change = float(np.abs(np.log(ratio)).max())
            self.progress.step(np.log(max(change, _SETTLED)) / np.log(_SETTLED))
            if change < _SETTLED or (step == _SLOW_PASSES and method == "unbiased"):
                found.relative_sd[free] = np.sqrt(2 * np.abs(np.linalg.inv(self._helmert()).diagonal()))
                # The margins let a group that is exactly at a limit pass.
                weak = found.estimated & ((found.redundancy < LEAST_REDUNDANCY - 1e-6) | (found.relative_sd > 1 + 1e-3))
                if change < _SETTLED or weak.any():
                    return weak
            # A scoring step, unless the last one overshot. Its matrix is kept for as long as it halves the change.
            if method == "unbiased" and step >= _PLAIN_PASSES and change < before:
                if helmert is None or change > before / 2:
                    helmert = self._helmert()
                ratio = _shortened(1 + np.linalg.solve(helmert, (found.squares - expected)[free]))
            found.factor[free] *= ratio
            before = change
        moving = [found.names[free[np.abs(np.log(ratio)).argmax()]]]
        raise ConvergenceError(
            tr("The variance of {groups} did not settle. Merge that group with another.", groups=quoted(moving))
        )
