"""Mistakes that spoil a whole kind of observation: a wrong unit, a reversed sign, angles counted the other way.

Each is undone on trial and the network adjusted again. It is named only if the observations then agree.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..adjustment.datum import pieces
from ..adjustment.iteration import Solution
from ..adjustment.loss import SQUARES, square_sum
from ..adjustment.model import Model
from ..adjustment.start.competing import BAD_START, Starts
from ..common import units
from ..common.errors import DatumError
from ..common.progress import Progress
from ..network import kinds
from ..network.network import PLANE, Network
from .screening import Screening

_LENGTHS = ((kinds.DISTANCE, kinds.SLOPE), (kinds.DH,), kinds.VECTOR)
_HORIZONTAL = (kinds.DIRECTION, kinds.ANGLE, kinds.AZIMUTH)
_GROSS_SIGMA0 = 4.0
"""Below this sigma0 nothing is tried. A trial must also improve on it by this factor."""
_AGREES = 3.0
"""The sigma0 up to which a trial counts as a fit, with room for a precision that is somewhat optimistic."""
_CLEARLY = 0.9
"""A later trial must fit so much better than an earlier one, so that the commoner unit is named where both fit."""
_MOST_ROWS = 5000
"""Rows of a network that is not linear, up to which it is adjusted again for each trial."""
_LEAST_MILLIMETRES = 100
"""The median size from which lengths may be millimetres. A tenth of it goes for centimetres."""
_MOST_KILOMETRES = 100
_DEGREE_RATIO = 1000
"""Sights this many times longer than the control is wide show that its coordinates are degrees."""


class Misreading(NamedTuple):
    """One way in which all the `rows` of the network may have been misread."""

    kind: str
    """A key of `results.hints.MISREADINGS`, which has its sentence."""
    rows: np.ndarray
    unit: str = ""


class _Trial(NamedTuple):
    misreading: Misreading
    values: np.ndarray
    """Of its rows, with the mistake undone."""
    shrinks: float = 1.0
    """The factor by which the change alone makes every misclosure smaller, which is no evidence."""
    too_large: bool = False
    """True if the values are kilometres as they stand, and the unit is a smaller one."""

    def is_evidence(self, before: float, after: float) -> bool:
        """Whether the fall of sigma0 speaks for it: beyond the shrinking, or from values too large to a normal fit."""
        normal = self.too_large and after > 1 / _AGREES
        return after < _AGREES and after * _GROSS_SIGMA0 < before * (1.0 if normal else self.shrinks)


def _families(network: Network, families: tuple[tuple[int, ...], ...]) -> list[np.ndarray]:
    """The rows in use of each family of kinds that is present, and then of them all."""
    observations = network.observations
    found = [np.flatnonzero(observations.use & kinds.among(observations.kind, codes)) for codes in families]
    found = [rows for rows in found if len(rows)]
    return [*found, np.sort(np.concatenate(found))] if len(found) > 1 else found


def _of_lengths(network: Network, rows: np.ndarray) -> Iterator[_Trial]:
    values = network.observations.stated(rows)
    typical = np.median(np.abs(values))
    for unit in ("ft", "usft"):
        yield _Trial(Misreading("unit", rows, unit), values * units.METRES[unit], units.METRES[unit])
        yield _Trial(Misreading("control_unit", rows, unit), values / units.METRES[unit])
    possible = {
        "mm": typical > _LEAST_MILLIMETRES,
        "cm": typical > _LEAST_MILLIMETRES / 10,
        "km": typical < _MOST_KILOMETRES,
    }
    for unit in filter(possible.get, possible):
        size = units.METRES[unit]
        yield _Trial(
            Misreading("unit", rows, unit),
            values * size,
            min(size, 1.0),
            size < 1 and typical > 10 * _LEAST_MILLIMETRES,
        )
    if (kinds.REVERSE[network.observations.kind[rows]] < 0).all():
        yield _Trial(Misreading("sign", rows), -values)


def _of_angles(network: Network, rows: np.ndarray) -> Iterator[_Trial]:
    observations = network.observations
    values, unit = observations.value[rows], observations.unit[rows]
    written = values / units.SIZE[unit]
    if (unit != units.GON).any():
        yield _Trial(Misreading("unit", rows, "gon"), written * units.RADIANS["gon"])
    if (unit != units.DEGREE).any():
        yield _Trial(Misreading("unit", rows, "deg"), written * units.RADIANS["deg"])
    if np.abs(written).max() <= 2 * np.pi:
        yield _Trial(Misreading("unit", rows, "rad"), written)
    degrees, rest = np.divmod(np.round(np.abs(written) * 1e4, 5), 1e4)
    minutes, seconds = np.divmod(rest, 100)
    if max(minutes.max(), seconds.max()) < 60:
        yield _Trial(
            Misreading("unit", rows, "DDD.MMSS"), np.sign(written) * np.radians(degrees + minutes / 60 + seconds / 3600)
        )
    if kinds.among(observations.kind[rows], _HORIZONTAL).all():
        yield _Trial(Misreading("anticlockwise", rows), -values % (2 * np.pi))
    elif (observations.kind[rows] == kinds.ZENITH).all():
        yield _Trial(Misreading("elevation", rows), (np.pi / 2 - values) % (2 * np.pi))


def _sigma0_with(trial: _Trial, network: Network, whole: Solution | None, progress: Progress) -> float:
    """The sigma0 of the network with the trial's values; infinite if it cannot be adjusted."""
    rows, values = trial.misreading.rows, network.observations.value.copy()
    values[rows] = trial.values + network.observations.lift[rows]
    if whole and _is_linear(whole.model):
        change, system = (network.observations.value - values)[whole.model.rows], whole.system
        return float(np.sqrt(square_sum(system.weights, system.adjusted(whole.residuals + change)) / system.dof))
    with progress.muted(), contextlib.suppress(*BAD_START, DatumError):
        changed = Model(network.changed(value=values))
        if solution := Starts(changed, pieces(changed), SQUARES, progress).if_consistent():
            return solution.sigma0 or np.inf
    return np.inf


def _is_linear(model: Model) -> bool:
    return model.linear or model.kinds == list(kinds.GEOCENTRIC_VECTOR)


def _control_in_degrees(network: Network) -> Misreading | None:
    observations = network.observations
    control = network.points.coordinates[network.controlled()[:, PLANE], :2]
    rows = np.flatnonzero(observations.use & kinds.among(observations.kind, _LENGTHS[0]))
    if len(control) < 2 or not len(rows) or np.abs(control).max() > 180:
        return None
    width = np.ptp(control, axis=0).max()
    return Misreading("degrees", rows) if observations.value[rows].max() > _DEGREE_RATIO * width else None


def _few_rows_explain(screening: Screening) -> bool:
    """Whether shared errors, or a few single rejections, left a network that agrees."""
    rejections = screening.rejections
    if screening.shared and screening.shared.complete:
        return True
    plain = not (screening.causes or screening.doubts) and rejections.optimism == 1
    return (
        plain and 4 * len(rejections.rows) < screening.whole.system.dof and (screening.solution.sigma0 or 0) < _AGREES
    )


def likely_misreading(whole: Solution, screening: Screening | None, progress: Progress) -> Misreading | None:
    """The misreading that makes the adjustment `whole` agree, unless its `screening` has a plainer explanation."""
    if (whole.sigma0 or 0.0) < _GROSS_SIGMA0 or (screening and _few_rows_explain(screening)):
        return None
    return best_misreading(whole.model.network, whole, progress)


def best_misreading(network: Network, whole: Solution | None, progress: Progress) -> Misreading | None:
    """The misreading with which `network` agrees best, if any does. `whole` is None if it could not be adjusted."""
    if degrees := _control_in_degrees(network):
        return degrees
    if not (whole and _is_linear(whole.model)) and len(network.observations) > _MOST_ROWS:
        return None
    trials = [trial for rows in _families(network, _LENGTHS) for trial in _of_lengths(network, rows)]
    trials += [
        trial for rows in _families(network, (_HORIZONTAL, (kinds.ZENITH,))) for trial in _of_angles(network, rows)
    ]
    best, least, sigma0 = None, np.inf, (whole.sigma0 or 0.0) if whole else np.inf
    for trial in trials:
        progress.check()
        if (fit := _sigma0_with(trial, network, whole, progress)) < _CLEARLY * least and trial.is_evidence(sigma0, fit):
            best, least = trial.misreading, fit
    return best
