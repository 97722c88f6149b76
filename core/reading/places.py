"""Doubts about the control itself: heights and positions that no survey would have."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra

from ..common import units
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import DATUM, FIXED, FLAT, HEIGHT, PLANE, Network
from .purpose import COMPARISON, Purpose

_LOWEST, _HIGHEST = -3000, 9000
"""Metres: below the deepest mine, and above the highest mountain."""
_PLACEHOLDERS = (-99, -99.99, -99.999, -999, -999.9, -999.99, -999.999, -999.9999, -9999, 9999)
"""What programs write for no value. Each counts in metres and in feet."""
_OVERLAP = 300_000
"""Metres outside its area in which a CRS is still in use, as UTM zone 32 is to the east of Germany."""
_SITE, _SITE_OVERLAP = 100_000, 20_000
"""Coordinates below the first, in metres, look like a site's own, and may lie only the second outside the area."""
_REACH_FACTOR, _REACH_MARGIN = 3, 1000
"""Control may lie this many times as far apart as the lengths add up to, plus these metres: room for any projection's
scale. A smaller error fails the tests."""
_FARTHEST_SIGHT = 100_000
"""Metres: the reach of a network of angles alone."""
_DEGREES_PER_METRE = 0.001
"""Points that are less than this share of the typical length apart are in degrees: one is 100,000 m."""
_DEGREE_DECIMALS = (4, 10)
"""A coordinate with more decimals than the first, but not a computer's full number, was written as degrees."""


def check_places(network: Network, purpose: Purpose, progress: Progress) -> None:
    """Doubt the given heights and positions on which the result rests."""
    observations, involved = network.observations, network.involved()
    if purpose != COMPARISON and np.isfinite(observations.value[observations.use]).any():
        _check_heights(network, involved, progress)
    if purpose.only_levelling or not involved[:, PLANE].any():
        return
    placed = involved[:, PLANE] & np.isfinite(network.points.coordinates[:, 0])
    held = placed & (network.controlled()[:, PLANE] | (network.points.role[:, PLANE] == DATUM))
    anchors, lengths = np.flatnonzero(held if held.any() else placed), _lengths(network)
    if len(anchors):
        _check_degrees(network, anchors, lengths, progress)
        _check_area(network, anchors, progress)
        if not _check_origin(network, np.flatnonzero(held), placed, lengths, progress):
            _check_reach(network, np.flatnonzero(held), lengths, progress)


def _check_heights(network: Network, involved: np.ndarray, progress: Progress) -> None:
    points, height = network.points, network.points.coordinates[:, 2]
    held = involved[:, HEIGHT] & (network.controlled()[:, HEIGHT] | (points.role[:, HEIGHT] == DATUM))
    reducing = involved[:, PLANE] & ~involved[:, HEIGHT] & network.needs_earth
    rows = np.flatnonzero(held | reducing)
    marks = np.outer(_PLACEHOLDERS, [units.METRES[unit] for unit in ("m", "ft", "usft")]).ravel()
    odd = rows[(height[rows] < _LOWEST) | (height[rows] > _HIGHEST) | np.isin(height[rows].round(6), marks.round(6))]
    if len(odd):
        message = tr(
            "The height of {points} is {height:,.3f} m, which looks like a placeholder or another unit. Correct it, or "
            "empty it if it is not known.",
            points=quoted(points.ids[odd]),
            height=height[odd[0]],
        )
        progress.find("implausible_control", message, points=points.ids[odd])
    if len(zeros := points.ids[involved[:, HEIGHT] & (points.role[:, HEIGHT] == FIXED) & (height == 0)]) > 1:
        message = tr(
            "{points} are all fixed at height 0. If 0 stands for an unknown height, empty those cells, or give the "
            "role unknown.",
            points=quoted(zeros),
        )
        progress.find("implausible_control", message, points=zeros)


def _lengths(network: Network) -> sparse.csr_matrix:
    """(points, points): at least the metres between two points, where a distance or a vector in use measures them."""
    observations, count = network.observations, len(network.points)
    measuring = kinds.among(
        observations.kind, (kinds.DISTANCE, kinds.SLOPE, kinds.DX, kinds.DY, *kinds.GEOCENTRIC_VECTOR)
    )
    rows = np.flatnonzero(observations.use & measuring & np.isfinite(observations.value))
    pairs, pair = np.unique(observations.start[rows] * count + observations.end[rows], return_inverse=True)
    longest = np.zeros(len(pairs))
    component = kinds.among(observations.kind[rows], kinds.VECTOR)
    np.maximum.at(longest, pair, np.abs(observations.value[rows]) * np.where(component, np.sqrt(3), 1))
    return sparse.csr_matrix((longest, np.divmod(pairs, count)), (count, count))


def _check_degrees(network: Network, anchors: np.ndarray, lengths: sparse.csr_matrix, progress: Progress) -> None:
    """Longitude and latitude without a CRS: far closer together than the sights are long, or with their decimals."""
    plane = network.points.coordinates[anchors, :2]
    if network.grid.on_earth or (np.abs(plane) > 180).any():
        return
    extent = np.ptp(plane, axis=0).max()
    if extent and lengths.nnz:
        degrees = extent < _DEGREES_PER_METRE * np.median(lengths.data)
    else:
        few, many = (np.abs(plane - plane.round(decimals)) < 1e-13 for decimals in _DEGREE_DECIMALS)
        degrees = extent < 1 and many.all() and not few.all()
    if degrees:
        message = tr(
            "East and north of {points} look like degrees, but were taken as metres. Set the CRS of the points.",
            points=quoted(network.points.ids[anchors]),
        )
        progress.find("degrees_as_metres", message, points=network.points.ids[anchors])


def _check_area(network: Network, anchors: np.ndarray, progress: Progress) -> None:
    """Points outside the CRS's area of use, unless the user chose to ignore the CRS."""
    grid, observations, plane = network.grid, network.observations, network.points.coordinates[anchors, :2]
    spatial = observations.use & kinds.PLANE[observations.kind]
    if grid.crs is None or not grid.on_earth or (observations.reduction[spatial] == FLAT).all():
        return
    beyond = grid.crs.beyond_area(grid.to_layer(plane))
    outside = beyond > np.where((np.abs(plane) < _SITE).all(axis=1), _SITE_OVERLAP, _OVERLAP)
    if outside.any():
        message = tr(
            "{points} lie up to {distance:,.0f} km outside the area of use of {crs}. Set the true CRS, or check whether "
            'east and north are exchanged. For a site\'s own coordinates, set "Reduction" to flat.',
            points=quoted(network.points.ids[anchors[outside]]),
            distance=beyond.max() / 1000,
            crs=grid.crs.description.name,
        )
        progress.find("outside_crs", message, points=network.points.ids[anchors[outside]])


def _check_origin(
    network: Network, held: np.ndarray, placed: np.ndarray, lengths: sparse.csr_matrix, progress: Progress
) -> bool:
    """Whether `held` points lie at 0, 0 although that is no origin of the survey: it is shared, or far from the rest."""
    points, grid = network.points, network.grid
    at_zero = ((points.position if grid.geographic else points.coordinates[:, :2]) == 0).all(axis=1)
    if not len(zeros := held[at_zero[held]]):
        return False
    others = points.coordinates[placed & ~at_zero, :2] - points.coordinates[zeros[0], :2]
    reach = _REACH_FACTOR * lengths.sum() + _REACH_MARGIN if lengths.nnz else _FARTHEST_SIGHT
    if not (len(zeros) > 1 or grid.geographic or (len(others) and np.hypot(*others.T).min() > reach)):
        return False
    message = tr(
        "{points} are held at east 0, north 0. If that stands for an unknown position, empty those cells and give the "
        "role unknown.",
        points=quoted(points.ids[zeros]),
    )
    progress.find("implausible_control", message, points=points.ids[zeros])
    return True


def _check_reach(network: Network, held: np.ndarray, lengths: sparse.csr_matrix, progress: Progress) -> None:
    """`held` points farther from the most central one of their piece than the observed lengths between them add up to."""
    if len(held) < 2 or not lengths.nnz:
        return
    ids, plane = network.points.ids, network.points.coordinates[:, :2]
    piece = connected_components(lengths, directed=False)[1]
    central = held[np.argsort(-np.hypot(*(plane[held] - np.median(plane[held], axis=0)).T), kind="stable")]
    root = np.full(piece.max() + 1, -1)
    root[piece[central]] = central  # the last, most central one of each piece stays
    reach = dijkstra(lengths, directed=False, indices=root[root >= 0], min_only=True)[held]
    apart = np.hypot(*(plane[held] - plane[root[piece[held]]]).T)
    if len(far := np.flatnonzero(apart > _REACH_FACTOR * reach + _REACH_MARGIN)):
        other = ids[root[piece[held[far[0]]]]]
        message = tr(
            '{points}: the given position is {distance:,.1f} km from "{other}", but the observations between them add '
            "up to {reach:,.1f} km at most. Correct the coordinates, their unit or the point's name.",
            points=quoted(ids[held[far]]),
            distance=apart[far[0]] / 1000,
            other=other,
            reach=reach[far[0]] / 1000,
        )
        progress.find("implausible_control", message, points=[*ids[held[far]], other])
