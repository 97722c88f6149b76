"""Complete starting coordinates from whatever the user gave."""

from __future__ import annotations

import numpy as np

from ...common.errors import UndeterminedError
from ...common.language import quoted, tr
from ...common.progress import Progress
from ...geodesy.earth import Earth
from ...network import kinds
from ...network.network import COMPONENT, HEIGHT, PLANE
from ..determinacy import observed_by, undetermined
from ..model import Model
from . import heights, plane
from .sketch import NORTH, draw
from .trials import by_trial


def given_coordinates(model: Model) -> np.ndarray:
    """The points' own coordinates, with observed coordinates where they have none."""
    observations, coordinates = model.network.observations, model.network.points.coordinates.copy()
    for axis, code in enumerate(kinds.OBSERVED_COORDINATE):
        if code in model.kinds:
            rows = model.rows[observations.kind[model.rows] == code]
            rows = rows[np.isnan(coordinates[observations.start[rows], axis])]
            coordinates[observations.start[rows], axis] = observations.value[rows]
    return coordinates


def approximate(
    model: Model, earth: Earth | None, label: np.ndarray, progress: Progress, attempt: int = 0, trials: bool = True
) -> np.ndarray:
    """Coordinates for all that is involved.

    Attempt 0 only fills the gaps. Later attempts trust nothing but the control, and each takes the points
    in another order, so that it meets a blunder at another moment. `trials` allows the slow last resort.
    """
    network = model.network
    given = given_coordinates(model)
    involved = model.involved[:, COMPONENT]
    if not attempt and np.isfinite(given[involved]).all():
        return given
    coordinates = np.where(model.controlled[:, COMPONENT] | ~involved, given, np.nan) if attempt else given.copy()
    rank = network.points.name_rank
    if attempt > 1:
        rank = np.random.default_rng(attempt).permutation(len(rank))[rank]
    rows = model.rows[network.canonical_order(model.rows)[0]]
    main = plane.Frame(draw(network, earth, rows, given[:, 2]), rank.tolist(), progress.check)
    main.orientation[NORTH] = 1
    main.place(_as_complex(coordinates, model.involved[:, PLANE]))
    wanted = sorted(np.flatnonzero(model.involved[:, PLANE]).tolist(), key=main.rank.__getitem__)
    _fill_plane(main, wanted, label[:, PLANE], _as_complex(given, model.involved[:, PLANE]), model, progress)
    for point, position in main.placed.items():
        coordinates[point, :2] = position.imag, position.real
    lost = np.flatnonzero(model.involved[:, PLANE] & np.isnan(coordinates[:, 0]))
    if (
        trials
        and len(lost) > 1
        and not main.ambiguous
        and (found := by_trial(network, coordinates, lost, progress)) is not None
    ):
        coordinates[lost, :2] = found
    _fill_heights(model, earth, rows, coordinates, given, main.rank)

    lost = np.flatnonzero(model.involved[:, PLANE] & np.isnan(coordinates[:, 0]))
    if len(lost):
        raise _unplaced(model, main, lost)
    return coordinates


def _as_complex(coordinates: np.ndarray, chosen: np.ndarray) -> dict[int, complex]:
    points = np.flatnonzero(chosen & np.isfinite(coordinates[:, :2]).all(axis=1))
    return dict(zip(points.tolist(), (coordinates[points, 1] + 1j * coordinates[points, 0]).tolist()))


def _fill_plane(
    main: plane.Frame, wanted: list[int], piece: np.ndarray, given: dict[int, complex], model: Model, progress: Progress
) -> None:
    plane.complete(main, wanted)
    for number in np.unique(piece[[point for point in wanted if point not in main.placed]]).tolist():
        members = [point for point in wanted if piece[point] == number]
        if sum(point in main.placed for point in members) > 1:
            continue
        # Too little control to start from: build the piece in a frame of its own.
        parts = list(plane.local_frames(main, members))
        if not parts:
            continue
        measured = any(main.sketch.lengths[point] for point in members)
        part = max(parts, key=lambda frame: (frame.scaled == measured, len(frame.placed)))
        plane.complete(part, members)
        moved = plane.similarity(part, given, free=True) or {}
        anchor = next((point for point in members if point in main.placed and point in moved), None)
        shift = 0 if anchor is None else main.placed[anchor] - moved[anchor]
        main.place({point: at + shift for point, at in moved.items() if point not in main.placed})
        if sum(point in given for point in members) < (2 if part.handed else 3) and part.north() is None:
            progress.warn(
                tr(
                    "Too few of {points} have coordinates to orient them, so their frame is arbitrary, and with "
                    "distances alone it may be mirrored. Only their shape is meaningful.",
                    points=quoted(model.network.points.ids[members], 4),
                )
            )
        plane.complete(main, wanted)
    if rest := {point: at for point, at in given.items() if point not in main.placed}:
        main.place(rest)
        plane.complete(main, wanted)


def _fill_heights(
    model: Model, earth: Earth | None, rows: np.ndarray, coordinates: np.ndarray, given: np.ndarray, rank: list[int]
) -> None:
    network, height = model.network, coordinates[:, 2]
    links = heights.rises(network, earth, rows, coordinates[:, :2])
    involved = model.involved[:, HEIGHT]
    while True:
        heights.spread(links, height, rank)
        missing = sorted(np.flatnonzero(involved & np.isnan(height)).tolist(), key=rank.__getitem__)
        if not missing:
            return
        if seeds := [point for point in missing if np.isfinite(given[point, 2])]:
            height[seeds[0]] = given[seeds[0], 2]
            continue
        found = {
            point: at
            for point in missing
            if (at := heights.from_spheres(network, rows, coordinates, point)) is not None
        }
        for point, position in found.items():
            coordinates[point, 2 * int(np.isfinite(given[point, 0])) :] = position[
                2 * int(np.isfinite(given[point, 0])) :
            ]
        if found:
            continue
        if seeds := [point for point in missing if links[point]]:  # a free piece, or one tied by slope distances
            height[seeds[0]] = np.nanmean(height[involved]) if np.isfinite(height[involved]).any() else 0.0
            continue
        missing = [point for point in missing if np.isfinite(coordinates[point, 0])]
        if not missing:
            return
        error = undetermined(model, np.array(missing), np.ones(len(missing), dtype=bool))
        raise UndeterminedError(
            f"{error} " + tr("If slope distances are meant to give the height, give an approximate one."),
            points=error.points,
        )


def _unplaced(model: Model, main: plane.Frame, lost: np.ndarray) -> UndeterminedError:
    ids = model.network.points.ids
    if main.ambiguous:
        point = min(main.ambiguous, key=main.rank.__getitem__)
        first, second = (f"{at.imag:.1f} / {at.real:.1f}" for _, at in main.ambiguous[point])
        return UndeterminedError(
            tr(
                'The observations of "{point}" ({observed}) fit two positions equally: east / north {first} and '
                "{second}. Give approximate coordinates, or add an observation.",
                point=ids[point],
                observed=observed_by(model, point),
                first=first,
                second=second,
            ),
            points=[ids[point]],
        )
    error = undetermined(model, lost, np.zeros(len(lost), dtype=bool))
    return UndeterminedError(
        f"{error} " + tr("If the observations should suffice, give approximate coordinates."), points=error.points
    )
