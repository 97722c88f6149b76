"""Least squares from a given start: Gauss-Newton with a line search, to real convergence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..common.errors import ConvergenceError, InputError
from ..common.language import listing, tr
from ..common.progress import Progress
from ..solver.defect import Datum
from ..solver.factor import SingularError
from ..solver.system import System
from ..solver.weights import Weights
from . import determinacy
from .datum import find_datum, pieces
from .model import Model, State

MAX_ITERATIONS = 200
_PATIENCE = 15
"""Iterations in which the step must halve, or the square sum fall by a hundredth."""
SETTLED = 1e-6
"""Metres. A step this small ends the iteration; it is far above the rounding of coordinates in the millions."""
_SUSPICIOUS_PIVOT = 1e-6
"""Very unequal weights also give small pivots, so this only triggers the test on the geometry."""


@dataclass
class Solution:
    model: Model
    state: State
    system: System
    residuals: np.ndarray
    """Adjusted minus observed, for the rows in use."""
    iterations: int
    settled: bool = True
    """False if `state` is only where the equations were linearised, and not their solution."""
    planned: bool = False
    """True if nothing was observed yet: the system describes precision, and the residuals are zero."""

    @cached_property
    def weighted_square_sum(self) -> float:
        return float(self.residuals @ self.system.weights.apply(self.residuals))

    @property
    def sigma0(self) -> float | None:
        """A posteriori over a priori standard deviation; None without redundancy, and for a plan."""
        dof = self.system.dof
        return float(np.sqrt(self.weighted_square_sum / dof)) if dof > 0 and not self.planned else None


def build_system(
    model: Model,
    jacobian: sparse.csr_matrix,
    datum: Datum,
    weights: Weights,
    progress: Progress,
    earlier: System | None = None,
) -> System:
    """Factor the normal equations. The first system of a model is also checked for undetermined points."""
    if model.levelling:
        graph, pairs = model.graph(), None
    else:
        pairs = model.column[:, [0, 1, 0, 2, 1, 2]].reshape(-1, 2)  # each point's own covariance block
        graph, pairs = None, pairs[(pairs >= 0).all(axis=1)]
        if earlier is None:
            determinacy.check_each_point(model, jacobian, datum)
    try:
        system = System(jacobian, weights, datum, progress.check, graph, pairs, earlier)
        if earlier is None and not model.levelling and system.normal.weakest_pivot < _SUSPICIOUS_PIVOT:
            determinacy.check_jointly(model, jacobian, datum)
    except SingularError:
        determinacy.check_jointly(model, jacobian, datum)
        raise unequal_weights(model) from None
    return system


def linearised(model: Model, state: State, progress: Progress, earlier: System) -> tuple[System, np.ndarray]:
    """The system at `state` with the model's own weights, and the misfits there."""
    jacobian, misfit = model.linearise(state)
    datum = find_datum(model, pieces(model), state.coordinates, jacobian) if earlier.datum.defect else earlier.datum
    datum = replace(datum, held=earlier.datum.held) if datum.defect == earlier.datum.defect else earlier.datum
    return build_system(model, jacobian, datum, model.weights, progress, earlier), misfit


def without(solution: Solution, rows: Sequence[int], progress: Progress) -> Solution:
    """Least squares on the same linearisation, with some checked `rows` of the network left out."""
    model = Model(solution.model.network.without(np.array(rows, dtype=np.int64)), solution.model.earth)
    jacobian, misfit = model.linearise(solution.state)
    system = build_system(model, jacobian, solution.system.datum, model.weights, progress)
    return Solution(model, solution.state, system, system.adjusted(misfit), solution.iterations, settled=False)


def unequal_weights(model: Model) -> InputError:
    rows, sigma = model.rows, model.weights.sigma
    return InputError(
        tr(
            "The weights are too unequal to compute with: compare {strong} with {weak}. Bring their sigmas closer; "
            "to hold a point, fix it rather than giving it a tiny sigma.",
            strong=model.network.describe(rows[sigma.argmin()]),
            weak=model.network.describe(rows[sigma.argmax()]),
        )
    )


def into_frame(model: Model, datum: Datum, state: State, start: State, step: np.ndarray) -> np.ndarray:
    """`step` plus the free motion that leaves the datum points closest to their given coordinates.

    Datum points without given coordinates have a say only in a piece where the others are too few.
    """
    if not datum.defect:
        return step
    given = np.full(model.size, np.nan)
    given[: model.coordinate_count] = model.network.points.coordinates[model.free]
    frame = datum.frame & np.isfinite(given)
    frame |= datum.frame & ~datum.spans(frame)[datum.piece]
    count, offset = model.coordinate_count, np.zeros(model.size)
    offset[:count] = state.coordinates[model.free] - np.where(
        np.isfinite(given[:count]), given[:count], start.coordinates[model.free]
    )
    return datum.project(step + offset, datum.motions, datum.constraint(frame)) - offset


def solve_linear(model: Model, label: np.ndarray, start: State, progress: Progress) -> Solution:
    """One factorisation. Solving again for what rounding left keeps heights exact under very unequal weights."""
    jacobian, residuals = model.linearise(start)
    system = build_system(
        model, jacobian, find_datum(model, label, start.coordinates, jacobian), model.weights, progress
    )
    progress.step(0.5)
    state = start
    if not model.levelling:  # coordinates in the millions would leave their rounding in the residuals
        state = model.moved(start, system.step(residuals))
        residuals = model.residuals(state)
    total, adjusted = np.zeros(model.size), residuals
    for _ in range(30):
        step = system.step(adjusted)
        total += step
        adjusted = residuals + jacobian @ total
        if np.abs(step).max(initial=0) < SETTLED:
            return Solution(
                model, model.moved(state, into_frame(model, system.datum, state, start, total)), system, adjusted, 1
            )
        progress.check()
    raise unequal_weights(model)


def iterate(model: Model, label: np.ndarray, start: State, progress: Progress, robust: bool = False) -> Solution:
    """Iterate from `start`. With `robust`, gross misfits lose their weight, and the result is only a better start."""
    state, system = start, None
    jacobian, residuals = model.linearise(state)
    datum, weights = find_datum(model, label, state.coordinates, jacobian), model.weights
    step, earlier = np.zeros(model.size), (np.inf, np.inf)
    for iteration in range(1, MAX_ITERATIONS + 1):
        if robust:
            weights = _cauchy(model.weights, residuals)
        if system is not None and datum.defect:
            fresh = find_datum(model, label, state.coordinates, jacobian)
            datum = replace(fresh, held=datum.held) if fresh.defect == datum.defect else datum
        system = build_system(model, jacobian, datum, weights, progress, system)
        step = system.step(residuals)
        framed = into_frame(model, datum, state, start, step)
        moving = np.abs(framed[: model.coordinate_count]).max(initial=0)
        progress.step(1 - 0.7**iteration)
        if moving < SETTLED or (robust and (moving < 1e-3 or iteration == 30)):
            return Solution(model, model.moved(state, framed), system, residuals + jacobian @ step, iteration)
        if not iteration % _PATIENCE:
            cost = residuals @ weights.apply(residuals)
            if moving > earlier[0] / 2 and cost > 0.99 * earlier[1] and not robust:
                break
            earlier = moving, cost
        searched = _search(model, state, step, framed - step, system, residuals)
        if searched is None:
            break
        state, jacobian, residuals = searched
    raise _not_converged(model, start, step)


def _cauchy(weights: Weights, residuals: np.ndarray) -> Weights:
    """Cauchy's weights, at a scale that shrinks with the typical misfit."""
    standard = np.abs(residuals) / weights.sigma
    scale = 3 * max(1.0, float(np.median(standard)))
    return weights.scaled(np.minimum(np.hypot(1, standard / scale), 1e4))


def _search(
    model: Model, state: State, step: np.ndarray, drift: np.ndarray, system: System, residuals: np.ndarray
) -> tuple[State, sparse.csr_matrix, np.ndarray] | None:
    """Go as far along `step` as lowers the square sum; None if no distance does.

    Near the minimum, rounding hides changes of the sum itself, so there its slope sets the distance.
    `drift` is the datum's own motion, which changes no observation and waits until the shape has settled.
    """
    weights = system.weights
    cost, slope = residuals @ weights.apply(residuals), (system.jacobian @ step) @ weights.apply(residuals)
    settled = -slope <= 1e-3 * cost + 1e-6
    length = 1.0
    for _ in range(40):
        trial = model.moved(state, length * step + (drift if settled else 0))
        jacobian, misfit = model.linearise(trial)
        weighted = weights.apply(misfit)
        if np.isfinite(jacobian.data).all() and np.isfinite(misfit).all():
            if settled:
                ratio = (jacobian @ step) @ weighted / slope if slope < 0 else 0.0
                if abs(ratio) > 0.2 and np.abs(drift).max(initial=0) < 1e3 * SETTLED:
                    trial = model.moved(
                        state, length * float(np.clip(1 / (1 - min(ratio, 0.8)), 0.01, 5)) * step + drift
                    )
                    return (trial, *model.linearise(trial))
                return trial, jacobian, misfit
            if misfit @ weighted <= cost + 0.2 * length * slope:
                return trial, jacobian, misfit
        length /= 2
    return None


def _not_converged(model: Model, start: State, step: np.ndarray) -> ConvergenceError:
    shift = np.zeros(model.free.shape)
    shift[model.free] = np.nan_to_num(step[: model.coordinate_count], nan=np.inf)
    distance, ids = np.linalg.norm(shift, axis=1), model.network.points.ids
    moving = np.argsort(-distance)[: max(1, np.count_nonzero(distance > SETTLED))]
    worst = model.rows[np.argmax(np.abs(model.residuals(start)) / model.weights.sigma)]
    return ConvergenceError(
        tr(
            "The adjustment did not converge. Still moving: {points}. At the start, {row} fitted worst. Check it and "
            "the approximate coordinates, or set use = 0 on it.",
            points=listing(f'"{ids[point]}" ({distance[point]:.3g} m)' for point in moving),
            row=model.network.describe(worst),
        ),
        points=ids[moving],
    )
