"""A rough start or a blunder can lead to a false minimum, or to none. Then other starts compete."""

from __future__ import annotations

import contextlib

import numpy as np

from ...common.errors import ConvergenceError, InputError, NetAdjustError, UndeterminedError
from ...common.language import quoted, tr
from ...common.progress import Progress
from ...network import kinds
from ..determinacy import CoincidentError, check_apart
from ..iteration import CLEARLY_LOWER, Solution, build_system, iterate
from ..loss import CAUCHY, SQUARES, Loss, cauchy_sum
from ..model import Model, State, measured_earth
from .coordinates import approximate, approximate_quickly, given_coordinates

BAD_START = (ConvergenceError, UndeterminedError, InputError)
"""The errors that another start may avoid."""
_ATTEMPTS = 5
"""Each further start is another chance to get round a blunder, and costs a whole adjustment."""
_SAME_COST = 1e-4
"""Two starts whose costs differ by less than this fraction have found the same minimum."""
_LONG_WAY = 8
"""After more iterations than this, the geometry is no longer the one whose determinacy was checked."""
_MOST_LEFT_OUT = 300
"""Observations. Leaving out each angle in turn takes time that grows with the square of their number."""
_ROUGH_SIGMAS = 30
"""The scale of Cauchy's loss for comparing starts, which misfit far more than adjusted coordinates do."""
_GROSS = 0.02
"""Radians, or a fraction of the line's length: a misfit beyond this may mean a false minimum."""
_GROSS_SIGMAS = 300
"""So may a misfit of this many sigmas. Fewer would spend further starts on ordinary blunders."""
_NOISE_SIGMAS = 10
"""A misfit within this is never gross, however short the line."""


def gross_misfits(model: Model, state: State, sigmas: float = _GROSS_SIGMAS) -> np.ndarray:
    """(rows in use,): which misfit by so much that the network's shape itself is in doubt."""
    observations, sigma = model.network.observations, model.weights.sigma
    misfit = np.abs(model.residuals(state))
    reach = np.where(kinds.ANGULAR[observations.kind[model.rows]], 1.0, np.abs(observations.value[model.rows]))
    return model.sights & (misfit > np.minimum(_GROSS * reach, sigmas * sigma)) & (misfit > _NOISE_SIGMAS * sigma)


class Starts:
    """The solutions of one model from different approximate coordinates. `label` is `pieces(model)`."""

    def __init__(self, model: Model, label: np.ndarray, loss: Loss, progress: Progress) -> None:
        self.model, self.label, self.loss, self.progress = model, label, loss, progress
        self.network = model.network
        self.rough_earth = measured_earth(self.network, given_coordinates(model))

    def solve(self, attempt: int) -> Solution:
        """The solution from one start. Attempt 0 keeps the given coordinates; see `approximate`."""
        coordinates = approximate(self.model, self.rough_earth, self.label, self.progress, attempt)
        check_apart(self.model, coordinates)
        return self._iterated(coordinates, attempt)

    def best(self) -> Solution:
        """The solution with the least loss, with a message if the first start did not give it."""
        results, failure = self._attempts()
        best = min(results, key=self._cost, default=None)
        doubtful = best is None or np.count_nonzero(gross_misfits(best.model, best.state)) > self.loss.gross_misfits
        if doubtful and not isinstance(failure, CoincidentError) and (start := self._around_a_blunder()) is not None:
            with contextlib.suppress(*BAD_START):
                results.append(self._iterated(start, attempt=1))
        if not results:
            raise failure or AssertionError
        best = min(results, key=self._cost)
        if isinstance(failure, CoincidentError):
            message = tr(
                "The approximate coordinates of {points} coincide, so they were computed from the observations instead.",
                points=quoted(failure.points),
            )
            self.progress.find("start_replaced", message)
        elif failure or self._cost(best) < CLEARLY_LOWER * self._cost(results[0]):
            message = tr(
                "The first approximate coordinates led nowhere good, so others were computed from the control."
            )
            self.progress.note(message)
        return best

    def _attempts(self) -> tuple[list[Solution], NetAdjustError | None]:
        """The solutions until one has no gross misfit or the best is found twice, and the first error met."""
        results: list[Solution] = []
        failure = None
        for attempt in range(_ATTEMPTS):
            try:
                results.append(self.solve(attempt))
            except BAD_START as error:
                failure = failure or error
                if attempt and not isinstance(error, ConvergenceError):
                    break
                continue
            least, *others = sorted(map(self._cost, results))
            repeated = others and others[0] - least <= _SAME_COST * least
            if repeated or not gross_misfits(results[-1].model, results[-1].state).any():
                break
        return results, failure

    def _around_a_blunder(self) -> np.ndarray | None:
        """The coordinates that fit best when each angle is left out in turn; None if there are none.

        A traverse has no other way round a wrong angle.
        """
        network, rows = self.network, self.model.rows
        if len(rows) > _MOST_LEFT_OUT:
            return None
        best, least = None, np.inf
        rows = rows[network.canonical_order(rows)[0]]
        for row in rows[kinds.ANGULAR[network.observations.kind[rows]]]:
            with contextlib.suppress(UndeterminedError, InputError), self.progress.muted():
                others = Model(network.without(np.array([row])))
                coordinates = approximate_quickly(others, self.rough_earth, self.label, self.progress)
                model = Model(network, measured_earth(network, coordinates))
                cost = cauchy_sum(model.weights, model.residuals(model.state(coordinates)), _ROUGH_SIGMAS)
                if cost < least:
                    best, least = coordinates, cost
        return best

    def _iterated(self, coordinates: np.ndarray, attempt: int) -> Solution:
        """The solution from `coordinates`. After the first attempt, a robust fit eases least squares past a blunder."""
        model = Model(self.network, measured_earth(self.network, coordinates))
        state, iterations = model.state(coordinates), 0
        if attempt and self.loss is SQUARES and gross_misfits(model, state).any():
            rough = iterate(model, self.label, state, self.progress, CAUCHY)
            state, iterations = rough.state, rough.iterations
        solution = iterate(model, self.label, state, self.progress, self.loss)
        solution.iterations += iterations
        if solution.iterations > _LONG_WAY:  # built only for its check of the geometry
            build_system(model, solution.system.jacobian, solution.system.datum, solution.system.weights, self.progress)
        return solution

    def _cost(self, solution: Solution) -> float:
        return self.loss.cost(solution.model.weights, solution.residuals)
