"""What the final adjustment says about each rejected observation: its error, and the others that could hold it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..adjustment.iteration import Solution
from ..common.progress import Progress
from .snooping import ALIKE

_CLOSE = 4.0
"""A difference of w squared below which the other explanation is at least a seventh as likely."""
_RELATED = 0.1
"""The share by which putting a row back must raise the weight of another's test for the two to be compared."""
_TRIED_SINGLY = 3
"""Rivals up to which each gets a solve of its own, where the effects of two cannot cancel."""
_NOTICEABLE = 0.1
"""The share of a point's precision from which a shift of it is worth reporting."""


@dataclass
class Diagnosis:
    """One rejection. Arrays list the rejected row first, then its rivals, as rows of the network."""

    rows: np.ndarray
    error: np.ndarray
    """Observed minus true, if that row holds the error. In metres or radians."""
    sd: np.ndarray
    """The a priori standard deviation of `error`."""
    runner_up: int = -1
    """A row that is no rival, yet explains the misfit almost as well; or -1."""
    lead: float = np.inf
    """By how much its w squared exceeds that of every row that is no rival."""

    @property
    def w(self) -> float:
        """The size of the rejected row's error, in its standard deviations."""
        return float(abs(self.error[0]) / self.sd[0])

    def led_by(self, place: int) -> Diagnosis:
        """The same diagnosis, with the row at `place` as the rejected one."""
        order = np.arange(len(self.rows))
        order[[0, place]] = place, 0
        return replace(self, rows=self.rows[order], error=self.error[order], sd=self.sd[order])


def diagnose(solution: Solution, rejected: list[int], critical: float, progress: Progress) -> list[Diagnosis]:
    """A diagnosis for each of the `rejected` rows of the network, which `solution` was adjusted without.

    Each is put back on paper, by a rank-one update, and its test compared with all others. A rival is a row that only
    it checks, or whose test is nearly the same and trails by less than the `critical` w, in squares.
    """
    model, system, weights = solution.model, solution.system, solution.system.weights
    sigma, correlation = model.network.observations.sigma, model.network.observations.correlation
    jacobian, misfit = model.linearise(solution.state, np.array(rejected, dtype=np.int64))
    weighted, test_weight = weights.apply(solution.residuals), system.leverage.test_weight
    diagnoses = []
    for place, row in enumerate(rejected):
        progress.step(place / len(rejected))
        equation, error, variance = jacobian[place].toarray().ravel(), -misfit[place], sigma[row] ** 2
        shared = np.zeros(1)
        if correlation is not None:  # the others' residuals foretell a part of this row's own error
            covariance = correlation[row].toarray().ravel()[model.rows] * weights.sigma * sigma[row]
            shared = weights.apply(covariance)
            equation = equation - system.jacobian.T @ shared
            error += shared @ solution.residuals
            variance -= shared @ covariance
        spread = system.solve_held(equation)
        variance += equation @ spread
        coupling = weights.apply(system.jacobian @ spread) + shared
        # The second term keeps out the unchecked rows whose coupling is only rounding.
        near = np.flatnonzero(coupling**2 > variance * (_RELATED * test_weight + 1e-9 * weights.diagonal))
        gained = coupling[near] ** 2 / variance
        their_weight = test_weight[near] + gained
        their_weighted = weighted[near] + coupling[near] * error / variance
        lead = error**2 / variance - their_weighted**2 / their_weight
        rival = (test_weight[near] == 0) | ((gained > ALIKE * their_weight) & (lead < critical**2))
        close = np.where(rival, np.inf, lead)
        least = float(close.min(initial=np.inf))
        runner_up = int(model.rows[near[close.argmin()]]) if least < _CLOSE else -1
        errors = np.append(error, -(their_weighted / their_weight)[rival])
        sd = np.sqrt(np.append(variance, 1 / their_weight[rival]))
        diagnoses.append(Diagnosis(np.append(row, model.rows[near[rival]]), errors, sd, runner_up, least))
    return diagnoses


def shift_without_errors(solution: Solution, rows: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The change of the unknowns if `errors` were taken out of `rows` of the network, which are in use."""
    misfit = np.zeros(len(solution.model.rows))
    misfit[np.searchsorted(solution.model.rows, rows)] = errors
    return solution.system.to_frame(solution.system.step(misfit))


def dependent_points(solution: Solution, diagnosis: Diagnosis, precision: np.ndarray) -> np.ndarray:
    """The points that would move noticeably, for their `precision` in metres, if a rival held the error instead.

    Many rivals are tried at once, in random proportions, which a dependent point is all but sure to follow.
    """
    rivals, errors = diagnosis.rows[1:], diagnosis.error[1:]
    count = len(rivals)
    mixes = np.eye(count) if count <= _TRIED_SINGLY else np.random.default_rng(0).uniform(0.5, 1, (1, count))
    return np.unique(np.concatenate([moved_by(solution, rivals, errors * mix, precision) for mix in mixes]))


def moved_by(solution: Solution, rows: np.ndarray, errors: np.ndarray, precision: np.ndarray) -> np.ndarray:
    """The points that would move noticeably if `errors` were taken out of `rows`, once for each coordinate that does.

    `precision` is by point, in metres. A shift below a micrometre never counts.
    """
    count = solution.model.coordinate_count
    shift = np.abs(shift_without_errors(solution, rows, errors)[:count])
    owner = solution.model.owner[:count]
    return owner[shift > np.maximum(_NOTICEABLE * precision[owner], 1e-6)]
