"""Confidence regions as polygons, enlarged so that they can be seen beside the network."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..adjustment.quality import confidence_factor, ellipses, on_ground
from ..common.language import tr
from ..geodesy.crs import Grid
from ..network import kinds
from ..network.settings import Settings
from ..tables import shapes
from ..tables.table import Column, Table, texts
from .tables import Result, spacing

_VERTICES = 64
_VERTICES_WHEN_MANY = 24
"""Beyond a few thousand ellipses, their vertices would take longer to write than the adjustment took."""


def round_down(value: float) -> float:
    """The nearest 1, 2 or 5 times a power of ten below."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-12))


def exaggeration(result: Result, sizes: np.ndarray, settings: Settings, share: float = 0.3) -> float:
    """The given factor, or one that draws the larger of `sizes` (m) at `share` of a typical line."""
    if settings.exaggeration:
        return settings.exaggeration
    typical = spacing(result.network, result.network.grid.from_layer(result.positions()))
    sizes = sizes[sizes > 1e-9]
    return round_down(share * typical / np.percentile(sizes, 90)) if len(sizes) and typical > 0 else 1.0


def offset(grid: Grid, centres: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """Layer coordinates `offsets` (n, k, 2) metres east and north of `centres` (n, 2), themselves layer coordinates."""
    if not grid.geographic or grid.crs is None or grid.crs.description.axes is None:
        return centres[:, None] + offsets / grid.unit
    major, minor = grid.crs.description.axes
    latitude = centres[:, 1] * grid.unit
    term = np.hypot(major * np.cos(latitude), minor * np.sin(latitude))
    radii = np.column_stack([major**2 / term * np.cos(latitude), (major * minor) ** 2 / term**3])
    return centres[:, None] + offsets / radii[:, None] / grid.unit


def regions(
    result: Result,
    labels: dict[str, Column],
    centres: np.ndarray,
    covariance: np.ndarray,
    factor: float,
    dof: int | None,
    settings: Settings,
) -> Table:
    """An ellipse for each row with a plane covariance, else a circle for its height's confidence interval."""
    major, minor, azimuth = ellipses(covariance)
    sd_h, plane = np.sqrt(covariance[:, 3]), major > 0
    wide, tall = confidence_factor(settings.confidence, 2, dof), confidence_factor(settings.confidence, 1, dof)
    long_axis, short_axis = np.where(plane, wide * major, tall * sd_h), np.where(plane, wide * minor, tall * sd_h)
    rows = np.flatnonzero(long_axis > 0)
    ours: dict[str, Column] = {
        **labels,
        "shape": np.where(plane, "ellipse", "height").astype(object),
        "ell_a": 1000 * major,
        "ell_b": 1000 * minor,
        "ell_az": np.where(plane, np.degrees(azimuth), np.nan),
        "sd_h": 1000 * sd_h,
        "conf_a": 1000 * np.where(plane, long_axis, np.nan),
        "conf_b": 1000 * np.where(plane, short_axis, np.nan),
        "conf_h": 1000 * tall * sd_h,
        "confidence": np.full(len(major), settings.confidence),
        "scale": np.full(len(major), factor),
    }
    legend = {
        "confidence": settings.confidence,
        "exaggeration": factor,
        "plane": bool(plane.any()),
        "spacing": spacing(result.network, result.positions()),
    }
    table = Table(ours, crs=result.network.grid.crs, name=tr("Ellipses"), style="ellipses", legend=legend).take(rows)
    if not np.isfinite(result.positions()).any():
        return table
    turn = np.linspace(0, 2 * np.pi, _VERTICES if len(rows) < 5000 else _VERTICES_WHEN_MANY, endpoint=False)
    # A flat ellipse keeps a hairline of width, so that it is still a valid polygon.
    local = long_axis[rows, None] * np.cos(turn) + 1j * np.maximum(short_axis, long_axis / 500)[rows, None] * np.sin(
        turn
    )
    ring = factor * local * np.exp(1j * (np.pi / 2 - np.where(plane, azimuth, 0)[rows, None]))
    return replace(
        table,
        shapes=shapes.polygons(offset(result.network.grid, centres[rows], np.stack([ring.real, ring.imag], axis=2))),
    )


def _setting(result: Result, settings: Settings) -> tuple[np.ndarray, float, int | None]:
    """The points' covariances, the exaggeration that all ellipses share, and the degrees of freedom."""
    if result.quality is None:
        return np.full((len(result.network.points), 4), np.nan), 1.0, None
    covariance, dof = result.quality.covariance, result.quality.scale_dof
    major = ellipses(covariance)[0]
    sizes = major * confidence_factor(settings.confidence, 2, dof)
    if not (major > 0).any():
        sizes = np.sqrt(covariance[:, 3]) * confidence_factor(settings.confidence, 1, dof)
    return covariance, exaggeration(result, sizes, settings), dof


def point_ellipses(result: Result, settings: Settings) -> Table:
    return regions(result, {"id": result.network.points.ids}, result.positions(), *_setting(result, settings), settings)


def relative_ellipses(result: Result, settings: Settings) -> Table:
    """The precision of each connected point relative to the other, drawn halfway between them."""
    network, solution = result.network, result.solution
    observations, count = network.observations, len(network.points)
    rows = np.flatnonzero(observations.use & kinds.PLANE[observations.kind] & (kinds.ENDS[observations.kind] > 1))
    angles = rows[observations.back[rows] >= 0]
    ends = np.sort(
        [observations.start[np.append(rows, angles)], np.append(observations.end[rows], observations.back[angles])],
        axis=0,
    )
    first, second = np.divmod(np.unique(ends[0] * count + ends[1]), count)
    covariance = np.full((len(first), 4), np.nan)
    if solution is not None and result.quality is not None and len(first):
        column = solution.model.column

        def cofactor(points: np.ndarray, axis: int, others: np.ndarray, other_axis: int) -> np.ndarray:
            left, right, values = column[points, axis], column[others, other_axis], np.zeros(len(points))
            both = (left >= 0) & (right >= 0)
            values[both] = solution.system.cofactors(left[both], right[both])
            return values

        for entry, (a, b) in enumerate(((0, 0), (1, 1), (0, 1))):
            own = cofactor(first, a, first, b) + cofactor(second, a, second, b)
            covariance[:, entry] = own - cofactor(first, a, second, b) - cofactor(second, a, first, b)
        covariance[:, :2] = np.maximum(covariance[:, :2], 0)
        covariance = on_ground(solution.model, covariance, first) * result.quality.scale**2
    ids, positions = network.points.ids, result.positions()
    labels: dict[str, Column] = {"from_id": texts(ids[first].tolist()), "to_id": texts(ids[second].tolist())}
    table = regions(
        result,
        labels,
        (positions[first] + positions[second]) / 2,
        covariance,
        *_setting(result, settings)[1:],
        settings,
    )
    return replace(table, name=tr("Relative ellipses"), style="relative")
