"""Names the points that the observations do not determine, so that no user meets a singular matrix."""

from __future__ import annotations

from collections import Counter

import numpy as np
from scipy import sparse

from ..common.errors import InputError, UndeterminedError
from ..common.language import listing, tr
from ..network import kinds
from ..solver.defect import Datum
from ..solver.factor import Factor
from .model import Model

_FREE = 1e-8
"""A unit motion that changes unit-sized equations by less than this is beyond what normal equations resolve."""
_ROUNDING = 1e-14
"""An eigenvalue of unit-sized normal equations that is smaller than this cannot be told from zero."""
_MOVING = 1e-4
"""Points with less than this fraction of a free motion's largest shift are not blamed for it."""
_MOST_DESCRIBED = 5
"""Points that get a sentence of their own. The rest are only listed, to keep the message readable."""
_TOGETHER = 1e-6
"""Metres. Ends closer than this are one place, and the line between them has no direction."""


class CoincidentError(InputError):
    """Two ends of a sight are at one place."""


def check_apart(model: Model, coordinates: np.ndarray) -> None:
    """Refuse a sight whose ends coincide at `coordinates`, (points, 3), since its equation has no gradient."""
    network, observations = model.network, model.network.observations
    rows = model.rows[model.sights]
    for ends in (observations.end, np.where(observations.back < 0, observations.end, observations.back)):
        delta = coordinates[ends[rows]] - coordinates[observations.start[rows]]
        rise = delta[:, 2] + observations.target_h[rows] - observations.inst_h[rows]
        together = np.hypot(delta[:, 0], delta[:, 1]) < _TOGETHER
        together &= (observations.kind[rows] != kinds.SLOPE) | (np.abs(rise) < _TOGETHER)
        if together.any():
            row = rows[together.argmax()]
            names = network.points.ids[[observations.start[row], ends[row]]]
            message = tr(
                'Points "{first}" and "{second}" coincide, so {row} has no direction. Give them different '
                "coordinates, or one name if they are the same point.",
                first=names[0],
                second=names[1],
                row=network.describe(row),
            )
            raise CoincidentError(message, row=network.row_number(row), points=names)


def _unit_rows(model: Model, jacobian: sparse.csr_matrix) -> sparse.csr_matrix:
    """The geometry alone: every row scaled to unit length over the coordinates, whatever its weight."""
    plain = jacobian[:, : model.coordinate_count]
    length = np.sqrt(np.asarray(plain.multiply(plain).sum(axis=1)).ravel())
    turns = jacobian[:, model.coordinate_count :].getnnz(axis=1) > 0
    typical = np.median(length[turns & (length > 0)]) if (turns & (length > 0)).any() else 1.0
    columns = np.where(np.arange(model.size) < model.coordinate_count, 1.0, typical)
    return sparse.diags(1 / np.where(length > 0, length, typical)) @ jacobian @ sparse.diags(columns)


def check_each_point(model: Model, jacobian: sparse.csr_matrix, datum: Datum) -> None:
    """Refuse points that can move on their own."""
    geometry = _unit_rows(model, jacobian)
    normal = (geometry.T @ geometry).tocsr()
    points = np.flatnonzero(model.free[:, 0])
    if not len(points):
        return
    column = model.column[points]
    free = (column >= 0) & ~np.isin(column, datum.held)
    blocks = np.tile(np.eye(3), (len(points), 1, 1))
    for first, second in np.ndindex(3, 3):
        both = free[:, first] & free[:, second]
        if both.any():
            blocks[both, first, second] = np.asarray(normal[column[both, first], column[both, second]]).ravel()
    values, vectors = np.linalg.eigh(blocks)
    loose = values[:, 0] < _ROUNDING * np.maximum(values[:, 2], 1)
    if loose.any():
        raise undetermined(model, points[loose], in_height=np.abs(vectors[loose, 2, 0]) > 0.5)


def check_jointly(model: Model, jacobian: sparse.csr_matrix, datum: Datum) -> None:
    """Refuse points that can move together. Inverse iteration finds the motion that the observations resist least."""
    estimated = np.setdiff1d(np.arange(model.size), datum.held)
    geometry = _unit_rows(model, jacobian)[:, estimated]
    normal = geometry.T @ geometry
    factor = Factor((normal + sparse.diags(_ROUNDING * np.maximum(normal.diagonal(), 1))).tocsc())
    motion = np.random.default_rng(0).standard_normal(len(estimated))
    for _ in range(12):
        motion = factor.solve(motion)
        motion /= np.linalg.norm(motion)
    if np.linalg.norm(geometry @ motion) < _FREE:
        full = np.zeros(model.size)
        full[estimated] = motion
        shift = np.abs(model.by_point(full))
        points = np.flatnonzero(shift.max(axis=1) > _MOVING * shift.max())
        raise undetermined(model, points, shift[points, 2] > shift[points, :2].max(axis=1))


def observed_by(model: Model, point: int) -> str:
    """The observations in use at a point, such as "2 × direction, 1 × distance"."""
    observations = model.network.observations
    touching = (observations.start == point) | (observations.end == point) | (observations.back == point)
    counts = Counter(kinds.NAMES[observations.kind[touching & observations.use]].tolist())
    return listing(f"{count} × {name}" for name, count in sorted(counts.items()))


def undetermined(model: Model, points: np.ndarray, in_height: np.ndarray) -> UndeterminedError:
    """The error that says what `points` lack. `in_height` tells for each whether it is the height or the position."""
    ids, sentences = model.network.points.ids, []
    for point, height in list(zip(points.tolist(), in_height.tolist()))[:_MOST_DESCRIBED]:
        if height:
            text = tr('The height of "{point}" is not determined by its observations ({observed}).')
        else:
            text = tr('The plane position of "{point}" is not determined by its observations ({observed}).')
        sentences.append(text.format(point=ids[point], observed=observed_by(model, point)))
    if len(points) > _MOST_DESCRIBED:
        sentences.append(tr("The same holds for {points}.", points=listing(ids[points[_MOST_DESCRIBED:]])))
    if not in_height.all():
        message = tr(
            "A position needs two observations that cross, such as a distance and a direction from a set that "
            "also sights another point."
        )
        sentences.append(message)
    if in_height.any():
        sentences.append(tr("A height needs a height difference, a zenith angle or a vector."))
    sentences.append(tr("Add what is missing, check the names, fix the point, or set use = 0 on its observations."))
    return UndeterminedError(" ".join(sentences), points=ids[points])
