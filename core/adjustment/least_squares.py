"""The least-squares adjustment of any network."""

from __future__ import annotations

import contextlib

import numpy as np

from ..common.errors import ConvergenceError, InputError, NetAdjustError, UndeterminedError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..geodesy.earth import Earth
from ..network import kinds
from ..network.network import COMPONENT, FIXED, PLANE, Network
from .datum import check_control, find_datum, pieces
from .iteration import Solution, build_system, iterate, linearised, solve_linear
from .model import Model, State
from .start.coordinates import approximate, given_coordinates

_MOST_LEFT_OUT = 300
_GROSS = 0.02
"""Radians, or a fraction of the line's length: a misfit beyond this may mean a false minimum."""


def adjust(
    network: Network, progress: Progress, start: np.ndarray | None = None, robust: bool = False, attempts: int = 5
) -> Solution:
    """Adjust by least squares, from the coordinates `start` if they are already known to be good.

    With `robust`, gross errors are kept from bending the coordinates, and the result is only a start for screening.
    """
    model = Model(network)
    label = pieces(model)
    check_control(model, label)
    if model.linear and not network.needs_earth:
        given = network.points.coordinates
        return solve_linear(model, label, model.state(np.where(model.free & np.isnan(given), 0.0, given)), progress)
    if start is not None:
        model = on_earth(network, start)
        return iterate(model, label, model.state(start), progress, robust)

    # A rough start or a blunder can lead to a false minimum, or to none. Then other starts compete.
    rough_earth = on_earth(network, given_coordinates(model)).earth
    results: list[Solution] = []
    failure: NetAdjustError | None = None
    for attempt in range(attempts):
        try:
            coordinates = approximate(model, rough_earth, label, progress, attempt)
            _check_apart(model, coordinates)
            placed = on_earth(network, coordinates)
            results.append(_from_start(placed, label, placed.state(coordinates), progress, robust, attempt))
        except (ConvergenceError, UndeterminedError, InputError) as error:
            failure = failure or error
            if attempt and not isinstance(error, ConvergenceError):
                break
            continue
        costs = [_cost(each, robust) for each in results]
        repeated = len(costs) > 1 and abs(sorted(costs)[1] - min(costs)) <= 1e-4 * min(costs)
        if repeated or not gross_misfits(results[-1].model, results[-1].state).any():
            break
    best = min(results, key=lambda each: _cost(each, robust), default=None)
    tolerated = 1 if robust else 0  # a robust fit rightly leaves a blunder's whole misfit on it
    if (
        attempts > 1
        and (best is None or np.count_nonzero(gross_misfits(best.model, best.state)) > tolerated)
        and not isinstance(failure, _CoincidentError)
        and (found := _around_a_blunder(model, rough_earth, label, progress))
    ):
        with contextlib.suppress(ConvergenceError, UndeterminedError, InputError):
            results.append(_from_start(found[0], label, found[1], progress, robust, 1))
    if not results:
        raise failure or AssertionError
    best = min(results, key=lambda each: _cost(each, robust))
    if isinstance(failure, _CoincidentError):
        progress.warn(
            tr(
                "The approximate coordinates of {points} coincide, so they were computed from the observations instead.",
                points=quoted(failure.points),
            )
        )
    elif failure or _cost(best, robust) < 0.99 * _cost(results[0], robust):
        progress.note(
            tr("The first approximate coordinates led nowhere good, so others were computed from the control.")
        )
    return best


def _around_a_blunder(
    model: Model, earth: Earth | None, label: np.ndarray, progress: Progress
) -> tuple[Model, State] | None:
    """A traverse has no other way round a wrong angle. So each is left out in turn, until all the rest fits."""
    if len(model.rows) > _MOST_LEFT_OUT:
        return None
    network, best = model.network, None
    rows = model.rows[network.canonical_order(model.rows)[0]]
    rows = rows[kinds.ANGULAR[network.observations.kind[rows]]]
    for row in rows[:, None]:
        try:
            with progress.muted():
                coordinates = approximate(Model(network.without(row)), earth, label, progress, 1, trials=False)
            placed = on_earth(network, coordinates)
        except (UndeterminedError, InputError):
            continue
        state = placed.state(coordinates)
        cost = float(np.log1p((placed.residuals(state) / placed.weights.sigma / 30) ** 2).sum())
        if np.isfinite(cost) and (best is None or cost < best[0]):
            best = cost, placed, state
    return best and best[1:]


def _from_start(
    model: Model, label: np.ndarray, state: State, progress: Progress, robust: bool, attempt: int
) -> Solution:
    iterations = 0
    if attempt and not robust and gross_misfits(model, state).any():
        rough = iterate(model, label, state, progress, robust=True)
        state, iterations = rough.state, rough.iterations
    solution = iterate(model, label, state, progress, robust)
    solution.iterations += iterations
    if solution.iterations > 8:  # it came a long way, to a geometry that has not been checked
        build_system(model, solution.system.jacobian, solution.system.datum, solution.system.weights, progress)
    return solution


def _cost(solution: Solution, robust: bool) -> float:
    if not robust:
        return solution.weighted_square_sum
    return float(np.log1p((solution.residuals / solution.model.weights.sigma / 3) ** 2).sum())


def gross_misfits(model: Model, state: State, sigmas: float = 300) -> np.ndarray:
    """Which rows in use misfit by so much that the network's shape itself is in doubt."""
    observations = model.network.observations
    kind, misfit = observations.kind[model.rows], np.abs(model.residuals(state))
    reach = np.where(kinds.ANGULAR[kind], 1.0, np.abs(observations.value[model.rows]))
    bends = kinds.ANGULAR[kind] | kinds.among(kind, (kinds.DISTANCE, kinds.SLOPE))
    return (
        bends
        & (misfit > np.minimum(_GROSS * reach, sigmas * model.weights.sigma))
        & (misfit > 10 * model.weights.sigma)
    )


def on_earth(network: Network, coordinates: np.ndarray) -> Model:
    """The model, with the projection measured at `coordinates` if it needs one."""
    if not network.needs_earth:
        return Model(network)
    if not np.isfinite(coordinates[:, :2]).all(axis=1).any():
        raise InputError(
            tr(
                "No point has coordinates in {crs}, so the observations cannot be reduced to it. Give at least one "
                "point its position, or set the reduction to flat.",
                crs=network.grid.name,
            )
        )
    return Model(network, network.earth_at(coordinates))


class _CoincidentError(InputError):
    """Two ends of a sight are at one place."""


def _check_apart(model: Model, coordinates: np.ndarray) -> None:
    network, observations = model.network, model.network.observations
    rows = model.rows[
        kinds.ANGULAR[observations.kind[model.rows]]
        | kinds.among(observations.kind[model.rows], (kinds.DISTANCE, kinds.SLOPE))
    ]
    for ends in (observations.end, np.where(observations.back < 0, observations.end, observations.back)):
        delta = coordinates[ends[rows]] - coordinates[observations.start[rows]]
        rise = delta[:, 2] + observations.target_h[rows] - observations.inst_h[rows]
        together = (np.hypot(delta[:, 0], delta[:, 1]) < 1e-6) & (
            (observations.kind[rows] != kinds.SLOPE) | (np.abs(rise) < 1e-6)
        )
        if together.any():
            row = rows[together.argmax()]
            names = network.points.ids[[observations.start[row], ends[row]]]
            raise _CoincidentError(
                tr(
                    'Points "{first}" and "{second}" coincide, so {row} has no direction. Give them different '
                    "coordinates, or one name if they are the same point.",
                    first=names[0],
                    second=names[1],
                    row=network.describe(row),
                ),
                row=network.row_number(row),
                points=names,
            )


def start_for_screening(network: Network, progress: Progress) -> Solution:
    """Least squares on equations linearised where gross errors have not bent the coordinates."""
    with contextlib.suppress(ConvergenceError, UndeterminedError, InputError):
        plain = adjust(network, progress, attempts=1)
        if plain.model.linear or not gross_misfits(plain.model, plain.state, 30).any():
            return plain
    rough = adjust(network, progress, robust=True)
    system, misfit = linearised(rough.model, rough.state, progress, rough.system)
    return Solution(rough.model, rough.state, system, system.adjusted(misfit), rough.iterations, settled=False)


def plan(network: Network, progress: Progress) -> Solution:
    """The system of a planned network at its points' positions. Its residuals are zero."""
    model = Model(network)
    label = pieces(model)
    check_control(model, label)
    coordinates = network.points.coordinates.copy()
    missing = model.involved[:, PLANE] & np.isnan(coordinates[:, 0])
    if missing.any() and not model.linear and np.isfinite(network.observations.value[model.rows]).all():
        progress.note(tr("Some points have no position, so the observed values were used to place them."))
        heights = np.where(np.isnan(coordinates) & (network.points.role == FIXED)[:, COMPONENT], 0.0, coordinates)
        coordinates = adjust(network.with_points(coordinates=heights), progress, robust=True).state.coordinates
    elif missing.any() and not model.linear:
        names = network.points.ids[missing]
        raise InputError(
            tr(
                "{points} have no position. A plan needs one for every point: draw them, or adjust first.",
                points=quoted(names),
            ),
            points=names,
        )
    unknown = model.involved[:, COMPONENT] & np.isnan(coordinates)
    if unknown[:, 2].any() and np.isfinite(coordinates[:, 2]).any():
        coordinates[unknown[:, 2], 2] = np.nanmean(coordinates[:, 2])
    coordinates[unknown & np.isnan(coordinates)] = 0.0
    _check_apart(model, coordinates)
    model = on_earth(network, coordinates)
    state = State(coordinates, np.zeros(len(model.set_column)))
    jacobian = model.linearise(state)[0]
    system = build_system(model, jacobian, find_datum(model, label, coordinates, jacobian), model.weights, progress)
    return Solution(model, state, system, np.zeros(len(model.rows)), 0, planned=True)
