"""Starting heights, once the plane positions are known."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from statistics import median, median_low

import numpy as np

from ...geodesy.earth import Earth
from ...network import kinds
from ...network.network import Network
from .sketch import local_vectors

_SAME_PLACE = 1e-3
"""Two solutions closer than this fraction of the figure's size are one, as far as a start is concerned."""
_GOOD_FIT = 25
"""The mean squared misfit, in sigmas, up to which spheres hold no blunder that could favour the mirror image."""
_SPHERE_STEPS = 100
"""Steps in fitting a point to spheres. Each goes at most half the way, so many are needed and none overshoots far."""

Links = dict[int, list[tuple[int, float]]]
"""By point: each linked point, and its height above this one in metres."""


def rises(network: Network, earth: Earth | None, rows: np.ndarray, plane: np.ndarray) -> Links:
    """The links from all `rows` that measure a height difference. `plane` is (points, 2), east and north."""
    observations = network.observations
    found = [(*pair, vector[2]) for pair, vector in local_vectors(network, earth, rows).items()]
    slopes = defaultdict(list)
    for row in rows[observations.kind[rows] == kinds.SLOPE].tolist():
        slopes[frozenset((observations.start[row], observations.end[row]))].append(observations.value[row])
    for row in rows[kinds.among(observations.kind[rows], (kinds.DH, kinds.ZENITH))].tolist():
        start, end, value = int(observations.start[row]), int(observations.end[row]), observations.value[row]
        if observations.kind[row] == kinds.ZENITH:
            level = math.dist(plane[start], plane[end])
            measured = slopes.get(frozenset((start, end)))
            length = median(measured) if measured else level / max(abs(math.sin(value)), 1e-6)
            value = length * math.cos(value) + observations.inst_h[row] - observations.target_h[row]
        found.append((start, end, value))
    links = defaultdict(list)
    for start, end, rise in found:
        if math.isfinite(rise):
            links[start].append((end, rise))
            links[end].append((start, -rise))
    return links


def spread(links: Links, heights: np.ndarray, rank: list[int]) -> None:
    """Fill in `heights` outward from the known ones; each takes the median of what its neighbours give."""
    offers: dict[int, list[float]] = defaultdict(list)
    queue: list[tuple[int, int, int]] = []

    def offer_from(point: int) -> None:
        for other, rise in links[point]:
            if math.isnan(heights[other]):
                offers[other].append(heights[point] + rise)
                heapq.heappush(queue, (-len(offers[other]), rank[other], other))

    for point in np.flatnonzero(np.isfinite(heights)).tolist():
        offer_from(point)
    while queue:
        point = heapq.heappop(queue)[-1]
        if math.isnan(heights[point]):
            heights[point] = median_low(offers[point])
            offer_from(point)


def from_spheres(
    network: Network, rows: np.ndarray, coordinates: np.ndarray, points: list[int]
) -> dict[int, list[np.ndarray]]:
    """For those `points` that the slope distances among `rows` place on their own: one or two positions, each (3,)."""
    observations, found = network.observations, {}
    slopes = rows[observations.kind[rows] == kinds.SLOPE]
    for point in points:
        outward, inward = slopes[observations.start[slopes] == point], slopes[observations.end[slopes] == point]
        own = np.concatenate([outward, inward])
        centres = coordinates[np.concatenate([observations.end[outward], observations.start[inward]])]
        sign = np.repeat([1, -1], [len(outward), len(inward)])
        centres[:, 2] += (observations.target_h[own] - observations.inst_h[own]) * sign
        known = np.isfinite(centres).all(axis=1)
        radii, sigma = observations.value[own[known]], observations.sigma[own[known]]
        if len(radii) > 1 and (at := _intersection(centres[known], radii, sigma, coordinates[point, :2])):
            found[point] = at
    return found


def _intersection(centres: np.ndarray, radii: np.ndarray, sigma: np.ndarray, plane: np.ndarray) -> list[np.ndarray]:
    """Where spheres meet, and the mirror image if that may fit too. Fewer than four give only the height at `plane`."""
    middle = centres.mean(axis=0)
    if len(np.unique(centres, axis=0)) < 4:
        axes, start, normal = [2], np.append(plane, middle[2]), np.array([0.0, 0.0, 1.0])
    else:
        axes, start, normal = [0, 1, 2], middle, np.linalg.svd(centres - middle)[2][2]
    if not np.isfinite(start).all():
        return []
    fits = []
    for side in (1, -1):
        position = start + side * normal * radii.mean()
        for _ in range(_SPHERE_STEPS):
            length = np.linalg.norm(position - centres, axis=1)
            step = np.linalg.lstsq(((position - centres) / length[:, None])[:, axes], radii - length, rcond=None)[0]
            position[axes] += step * min(0.5, radii.min() / (2 * np.abs(step).max() + 1e-12))
        fits.append((float((((np.linalg.norm(position - centres, axis=1) - radii) / sigma) ** 2).sum()), position))
    (cost, position), (other_cost, other) = sorted(fits, key=lambda fit: fit[0])
    same = np.linalg.norm(position - other) < _SAME_PLACE * radii.min()
    decided = len(axes) == 3 and cost < _GOOD_FIT * len(radii) < other_cost / 4
    return [position] if same or decided else [position, other]
