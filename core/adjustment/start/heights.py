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


def rises(
    network: Network, earth: Earth | None, rows: np.ndarray, plane: np.ndarray
) -> dict[int, list[tuple[int, float]]]:
    """By point: (other point, its height above this one), from all that measures a height difference."""
    observations = network.observations
    found = [(*pair, vector[2]) for pair, vector in local_vectors(network, earth, rows).items()]
    slopes = defaultdict(list)
    for row in rows[observations.kind[rows] == kinds.SLOPE].tolist():
        slopes[frozenset((observations.start[row], observations.end[row]))].append(observations.value[row])
    for row in rows[kinds.among(observations.kind[rows], (kinds.DH, kinds.ZENITH))].tolist():
        start, end, value = int(observations.start[row]), int(observations.end[row]), observations.value[row]
        if observations.kind[row] == kinds.ZENITH:
            level, measured = math.dist(plane[start], plane[end]), slopes.get(frozenset((start, end)))
            length = median(measured) if measured else level / max(abs(math.sin(value)), 1e-6)
            value = length * math.cos(value) + observations.inst_h[row] - observations.target_h[row]
        found.append((start, end, value))
    links = defaultdict(list)
    for start, end, rise in found:
        if math.isfinite(rise):
            links[start].append((end, rise))
            links[end].append((start, -rise))
    return links


def spread(links: dict[int, list[tuple[int, float]]], heights: np.ndarray, rank: list[int]) -> None:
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


def from_spheres(network: Network, rows: np.ndarray, coordinates: np.ndarray, point: int) -> np.ndarray | None:
    """A point's position from slope distances alone, or None if they leave it open or fit its mirror image too."""
    observations = network.observations
    rows = rows[observations.kind[rows] == kinds.SLOPE]
    outward, inward = rows[observations.start[rows] == point], rows[observations.end[rows] == point]
    rows, centres = (
        np.concatenate([outward, inward]),
        coordinates[np.concatenate([observations.end[outward], observations.start[inward]])],
    )
    centres[:, 2] += (observations.target_h[rows] - observations.inst_h[rows]) * np.where(
        np.arange(len(rows)) < len(outward), 1, -1
    )
    known = np.isfinite(centres).all(axis=1)
    centres, radii, sigma = centres[known], observations.value[rows[known]], observations.sigma[rows[known]]
    if len(centres) < 2:
        return None
    middle = centres.mean(axis=0)
    axes = [2] if len(centres) < 4 else [0, 1, 2]
    start = middle.copy() if len(centres) >= 4 else np.append(coordinates[point, :2], middle[2])
    if not np.isfinite(start).all():
        return None
    normal = np.linalg.svd(centres - middle)[2][2] if len(centres) >= 4 else np.array([0.0, 0.0, 1.0])
    fits = []
    for side in (1, -1):
        position = start + side * normal * radii.mean()
        for _ in range(100):
            length = np.linalg.norm(position - centres, axis=1)
            step = np.linalg.lstsq(((position - centres) / length[:, None])[:, axes], radii - length, rcond=None)[0]
            position[axes] += step * min(0.5, radii.min() / (2 * np.abs(step).max() + 1e-12))
        fits.append((float((((np.linalg.norm(position - centres, axis=1) - radii) / sigma) ** 2).sum()), position))
    (cost, position), (other_cost, other) = sorted(fits, key=lambda fit: fit[0])
    return position if np.linalg.norm(position - other) < 1e-3 * radii.min() or other_cost > 4 * cost + 25 else None
