"""Names the points that the observations do not determine, so that no user meets a singular matrix."""

from __future__ import annotations

from collections import Counter

import numpy as np
from scipy import sparse

from ..common.errors import UndeterminedError
from ..common.language import listing, tr
from ..network import kinds
from ..solver.defect import Datum
from ..solver.factor import Factor
from .model import Model

_FREE = 1e-8
"""A unit motion that changes unit-sized equations by less than this is beyond what normal equations resolve."""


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
    for first in range(3):
        for second in range(3):
            both = free[:, first] & free[:, second]
            if both.any():
                blocks[both, first, second] = np.asarray(normal[column[both, first], column[both, second]]).ravel()
    values, vectors = np.linalg.eigh(blocks)
    loose = values[:, 0] < 1e-14 * np.maximum(values[:, 2], 1)
    if loose.any():
        raise undetermined(model, points[loose], np.abs(vectors[loose, 2, 0]) > 0.5)


def check_jointly(model: Model, jacobian: sparse.csr_matrix, datum: Datum) -> None:
    """Refuse points that can move together. Inverse iteration finds the motion that the observations resist least."""
    estimated = np.setdiff1d(np.arange(model.size), datum.held)
    geometry = _unit_rows(model, jacobian)[:, estimated]
    normal = geometry.T @ geometry
    factor = Factor((normal + sparse.diags(1e-14 * np.maximum(normal.diagonal(), 1))).tocsc())
    motion = np.random.default_rng(0).standard_normal(len(estimated))
    for _ in range(12):
        motion = factor.solve(motion)
        motion /= np.linalg.norm(motion)
    if np.linalg.norm(geometry @ motion) < _FREE:
        full = np.zeros(model.size)
        full[estimated] = motion
        shift = np.zeros(model.free.shape)
        shift[model.free] = np.abs(full[: model.coordinate_count])
        points = np.flatnonzero(shift.max(axis=1) > 1e-4 * shift.max())
        raise undetermined(model, points, shift[points, 2] > shift[points, :2].max(axis=1))


def observed_by(model: Model, point: int) -> str:
    """The observations in use at a point, such as "1 distance, 2 direction"."""
    observations, rows = model.network.observations, model.rows
    touching = (
        (observations.start[rows] == point) | (observations.end[rows] == point) | (observations.back[rows] == point)
    )
    counts = Counter(kinds.NAMES[observations.kind[rows[touching]]].tolist())
    return listing(f"{count} × {name}" for name, count in sorted(counts.items()))


def undetermined(model: Model, points: np.ndarray, in_height: np.ndarray) -> UndeterminedError:
    ids, sentences = model.network.points.ids, []
    for point, height in list(zip(points.tolist(), in_height.tolist()))[:5]:
        text = (
            tr('The height of "{point}" is not determined by its observations ({observed}).')
            if height
            else tr('The plane position of "{point}" is not determined by its observations ({observed}).')
        )
        sentences.append(text.format(point=ids[point], observed=observed_by(model, point)))
    if len(points) > 5:
        sentences.append(tr("The same holds for {points}.", points=listing(ids[points[5:]])))
    if not in_height.all():
        sentences.append(
            tr(
                "A position needs two observations that cross, such as a distance and a direction from a set that "
                "also sights another point."
            )
        )
    if in_height.any():
        sentences.append(tr("A height needs a height difference, a zenith angle or a vector."))
    sentences.append(tr("Add what is missing, check the names, fix the point, or set use = 0 on its observations."))
    return UndeterminedError(" ".join(sentences), points=ids[points])
