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
from .trials import place_by_trial


def given_coordinates(model: Model) -> np.ndarray:
    """(points, 3): the points' own coordinates, with observed coordinates where they have none."""
    observations, coordinates = model.network.observations, model.network.points.coordinates.copy()
    for axis, code in enumerate(kinds.OBSERVED_COORDINATE):
        if code in model.kinds:
            rows = model.rows[observations.kind[model.rows] == code]
            rows = rows[np.isnan(coordinates[observations.start[rows], axis])]
            coordinates[observations.start[rows], axis] = observations.value[rows]
    return coordinates


def approximate(model: Model, earth: Earth | None, label: np.ndarray, progress: Progress, attempt: int) -> np.ndarray:
    """(points, 3): coordinates for all that is involved. `label` is `pieces(model)`.

    Attempt 0 only fills the gaps. Later attempts trust nothing but the control, and each takes the points
    in another order, so that it meets a blunder at another moment.
    """
    given = given_coordinates(model)
    if not attempt and np.isfinite(given[model.involved[:, COMPONENT]]).all():
        return given
    draft = _Draft(model, earth, progress, attempt)
    draft.fill_plane(label[:, PLANE])
    lost = draft.lost()
    if len(lost) > 1 and not draft.main.ambiguous:
        place_by_trial(model.network, draft.coordinates, lost, progress)
    return draft.finished()


def approximate_quickly(model: Model, earth: Earth | None, label: np.ndarray, progress: Progress) -> np.ndarray:
    """As attempt 1 of `approximate`, without the slow last resort of random starts."""
    draft = _Draft(model, earth, progress, attempt=1)
    draft.fill_plane(label[:, PLANE])
    return draft.finished()


class _Draft:
    """The coordinates of one attempt while they are filled in: first the plane, then the heights."""

    def __init__(self, model: Model, earth: Earth | None, progress: Progress, attempt: int) -> None:
        network = model.network
        self.model, self.earth, self.progress = model, earth, progress
        self.given = given_coordinates(model)
        self.coordinates = self.given.copy()
        if attempt:
            self.coordinates[(model.involved & ~model.controlled)[:, COMPONENT]] = np.nan
        rank = network.points.name_rank
        if attempt > 1:
            rank = np.random.default_rng(attempt).permutation(len(rank))[rank]
        self.rows = model.rows[network.canonical_order(model.rows)[0]]
        self.main = plane.Frame(draw(network, earth, self.rows, self.given[:, 2]), rank.tolist(), progress.check)
        self.main.orientation[NORTH] = 1

    def lost(self) -> np.ndarray:
        """The points that need a plane position and have none yet."""
        return np.flatnonzero(self.model.involved[:, PLANE] & np.isnan(self.coordinates[:, 0]))

    def fill_plane(self, piece: np.ndarray) -> None:
        """Place what the observations reach, and the rest where it was given. `piece` is each point's."""
        main, involved = self.main, self.model.involved[:, PLANE]
        given = _as_complex(self.given, involved)
        wanted = main.in_order(np.flatnonzero(involved).tolist())
        main.place(_as_complex(self.coordinates, involved))
        plane.complete(main, wanted)
        for number in np.unique(piece[[point for point in wanted if point not in main.placed]]).tolist():
            members = [point for point in wanted if piece[point] == number]
            if sum(point in main.placed for point in members) > 1:
                continue
            if parts := list(plane.local_frames(main, members)):
                self._place_free_piece(members, parts, given)
                plane.complete(main, wanted)
        if any(point not in main.placed for point in given):
            main.adopt(given)
            plane.complete(main, wanted)
        for point, position in main.placed.items():
            self.coordinates[point, :2] = position.imag, position.real

    def _place_free_piece(self, members: list[int], parts: list[plane.Frame], given: dict[int, complex]) -> None:
        """A piece with too little control to start from is built on its best part, then moved onto what was given."""
        main = self.main
        measured = any(main.sketch.lengths[point] for point in members)
        part = max(parts, key=lambda frame: (frame.scaled == measured, len(frame.placed)))
        plane.complete(part, members)
        moved = plane.similarity(part, given, free=True) or {}
        anchor = next((point for point in members if point in main.placed and point in moved), None)
        shift = 0 if anchor is None else main.placed[anchor] - moved[anchor]
        main.adopt({point: at + shift for point, at in moved.items()})
        if sum(point in given for point in members) < (2 if part.handed else 3) and part.north() is None:
            message = tr(
                "Too few of {points} have coordinates to orient them, so their frame is arbitrary, and with "
                "distances alone it may be mirrored. Only their shape is meaningful.",
                points=quoted(self.model.network.points.ids[members], 4),
            )
            self.progress.find("arbitrary_frame", message)

    def finished(self) -> np.ndarray:
        """The coordinates with their heights filled in, or an error that names the points still without a place."""
        self._fill_heights()
        if len(lost := self.lost()):
            raise _unplaced(self.model, self.main, lost)
        return self.coordinates

    def _fill_heights(self) -> None:
        """Spread the known heights. Where that stalls, go on from a given height, from slope distances, or a guess."""
        model, coordinates, given = self.model, self.coordinates, self.given
        height, involved = coordinates[:, 2], model.involved[:, HEIGHT]
        links = heights.rises(model.network, self.earth, self.rows, coordinates[:, :2])
        while True:
            heights.spread(links, height, self.main.rank)
            missing = self.main.in_order(np.flatnonzero(involved & np.isnan(height)).tolist())
            if seeds := [point for point in missing if np.isfinite(given[point, 2])]:
                height[seeds[0]] = given[seeds[0], 2]
            elif found := heights.from_spheres(model.network, self.rows, coordinates, missing):
                for point, position in found.items():
                    axes = [2] if np.isfinite(given[point, 0]) else [0, 1, 2]
                    coordinates[point, axes] = position[axes]
            elif seeds := [point for point in missing if links[point]]:  # a free piece, or one tied by slope distances
                height[seeds[0]] = np.nanmean(height[involved]) if np.isfinite(height[involved]).any() else 0.0
            else:
                break
        if missing := [point for point in missing if np.isfinite(coordinates[point, 0])]:
            error = undetermined(model, np.array(missing), np.ones(len(missing), dtype=bool))
            advice = tr("If slope distances are meant to give the height, give an approximate one.")
            raise UndeterminedError(f"{error} {advice}", points=error.points)


def _unplaced(model: Model, main: plane.Frame, lost: np.ndarray) -> UndeterminedError:
    """The error for the `lost` points, or for the first one that has two possible positions."""
    if main.ambiguous:
        point = main.in_order(main.ambiguous)[0]
        name = model.network.points.ids[point]
        first, second = (f"{at.imag:.1f} / {at.real:.1f}" for at in main.ambiguous[point])
        message = tr(
            'The observations of "{point}" ({observed}) fit two positions equally: east / north {first} and '
            "{second}. Give approximate coordinates, or add an observation.",
            point=name,
            observed=observed_by(model, point),
            first=first,
            second=second,
        )
        return UndeterminedError(message, points=[name])
    error = undetermined(model, lost, np.zeros(len(lost), dtype=bool))
    advice = tr("If the observations should suffice, give approximate coordinates.")
    return UndeterminedError(f"{error} {advice}", points=error.points)


def _as_complex(coordinates: np.ndarray, chosen: np.ndarray) -> dict[int, complex]:
    """By point: north + i east, for the `chosen` points that have a position."""
    points = np.flatnonzero(chosen & np.isfinite(coordinates[:, :2]).all(axis=1))
    return dict(zip(points.tolist(), (coordinates[points, 1] + 1j * coordinates[points, 0]).tolist()))
