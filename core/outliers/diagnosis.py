"""What the final adjustment says about each rejected observation: its error, and the others that could hold it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..adjustment.iteration import Solution
from ..common.progress import Progress
from .snooping import ALIKE

_CLOSE = 4.0
"""A difference of w squared below which the other explanation is at least a seventh as likely."""


@dataclass
class Finding:
    """One rejection. Arrays list the rejected row first, then its rivals, as rows of the network."""

    rows: np.ndarray
    error: np.ndarray
    """Observed minus true, if that row holds the error."""
    sd: np.ndarray
    runner_up: int
    """A row that is no rival, yet explains the misfit almost as well; or -1."""

    def led_by(self, place: int) -> Finding:
        """With the row at `place` as the rejected one."""
        order = np.arange(len(self.rows))
        order[[0, place]] = place, 0
        return Finding(self.rows[order], self.error[order], self.sd[order], self.runner_up)


def diagnose(solution: Solution, rejected: list[int], critical: float, progress: Progress) -> list[Finding]:
    """Each rejected row is put back on paper, by a rank-one update, and its test compared with all others."""
    model, system = solution.model, solution.system
    observations, weights = model.network.observations, system.weights
    jacobian, misfit = model.linearise(solution.state, np.array(rejected, dtype=np.int64))
    weighted, test_weight = weights.apply(solution.residuals), system.leverage.test_weight
    findings = []
    for place, row in enumerate(rejected):
        progress.step(place / len(rejected))
        equation, error, variance = jacobian[place].toarray().ravel(), -misfit[place], observations.sigma[row] ** 2
        shared = np.zeros(1)
        if observations.correlation is not None:  # the others' residuals foretell a part of this row's own error
            covariance = (
                observations.correlation[row].toarray().ravel()[model.rows] * weights.sigma * observations.sigma[row]
            )
            shared = weights.apply(covariance)
            equation, error, variance = (
                equation - system.jacobian.T @ shared,
                error + shared @ solution.residuals,
                variance - shared @ covariance,
            )
        spread = system.solve_held(equation)
        variance += equation @ spread
        coupling = weights.apply(system.jacobian @ spread) + shared
        near = np.flatnonzero(coupling**2 > variance * (0.1 * test_weight + 1e-9 * weights.diagonal))
        gained = coupling[near] ** 2 / variance
        their_weight, their_weighted = test_weight[near] + gained, weighted[near] + coupling[near] * error / variance
        lead = error**2 / variance - their_weighted**2 / their_weight
        rival = (test_weight[near] == 0) | ((gained > ALIKE * their_weight) & (lead < critical**2))
        close = np.where(rival, np.inf, lead)
        findings.append(
            Finding(
                np.append(row, model.rows[near[rival]]),
                np.append(error, -(their_weighted / their_weight)[rival]),
                np.sqrt(np.append(variance, 1 / their_weight[rival])),
                int(model.rows[near[close.argmin()]]) if close.min(initial=np.inf) < _CLOSE else -1,
            )
        )
    return findings


def shift_if(solution: Solution, rows: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The change of the unknowns if `errors` were taken out of `rows` of the network, which are in use."""
    misfit = np.zeros(len(solution.model.rows))
    misfit[np.searchsorted(solution.model.rows, rows)] = errors
    return solution.system.to_frame(solution.system.step(misfit))


def dependent_points(solution: Solution, finding: Finding, precision: np.ndarray) -> np.ndarray:
    """The points that would move by more than a tenth of their `precision` if a rival held the error instead.

    Many rivals are tried at once, in random proportions, which a dependent point is all but sure to follow.
    """
    rivals, errors = finding.rows[1:], finding.error[1:]
    mixes = np.eye(len(rivals)) if len(rivals) <= 3 else np.random.default_rng(0).uniform(0.5, 1, (1, len(rivals)))
    return np.unique(np.concatenate([moved_by(solution, rivals, errors * mix, precision) for mix in mixes]))


def moved_by(solution: Solution, rows: np.ndarray, errors: np.ndarray, precision: np.ndarray) -> np.ndarray:
    model = solution.model
    shift, owner = (
        np.abs(shift_if(solution, rows, errors)[: model.coordinate_count]),
        model.owner[: model.coordinate_count],
    )
    return owner[shift > np.maximum(0.1 * precision[owner], 1e-6)]
