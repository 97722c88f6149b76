"""The observations as simple plane geometry: lengths, and bundles of rays. Points are complex, north + i east.

With that convention the argument of a difference is its azimuth.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, field
from statistics import median

import numpy as np

from ...geodesy.earth import Earth, horizon
from ...network import kinds
from ...network.network import Network, is_curved

NORTH = 0
"""The bundle of all azimuths, whose orientation is zero in the real frame."""


@dataclass
class Sketch:
    """By point: its lengths to other points, the rays that leave it by bundle, and the rays that reach it."""

    lengths: dict[int, list[tuple[int, float]]] = field(default_factory=lambda: defaultdict(list))
    """(other point, metres)."""
    leaving: dict[int, dict[int, list[tuple[int, float]]]] = field(default_factory=lambda: defaultdict(dict))
    """By bundle: (target, radians). The rays of a bundle share one orientation."""
    reaching: dict[int, list[tuple[int, int, float]]] = field(default_factory=lambda: defaultdict(list))
    """(station, bundle, radians)."""
    neighbours: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))

    def add_length(self, start: int, end: int, length: float) -> None:
        """Record a level length in metres at both its ends, unless it is not positive."""
        if length > 0:
            for near, far in ((start, end), (end, start)):
                self.lengths[near].append((far, length))
                self.neighbours[near].add(far)

    def add_ray(self, bundle: int, station: int, target: int, angle: float) -> None:
        """Record a ray at both its ends. `angle` is in radians, clockwise from the bundle's zero."""
        self.leaving[station].setdefault(bundle, []).append((target, angle))
        self.reaching[target].append((station, bundle, angle))
        self.neighbours[station].add(target)
        self.neighbours[target].add(station)


def local_vectors(network: Network, earth: Earth | None, rows: np.ndarray) -> dict[tuple[int, int], np.ndarray]:
    """East, north and up on the grid for each pair of points that has vector components; NaN for a missing one."""
    observations = network.observations
    found: dict[tuple[int, int, bool], list[list[float]]] = defaultdict(lambda: [[], [], []])
    curved: dict[tuple[int, int, bool], bool] = {}
    for row in rows[kinds.among(observations.kind[rows], kinds.VECTOR)].tolist():
        code = int(observations.kind[row])
        geocentric = code >= kinds.GX
        key = (int(observations.start[row]), int(observations.end[row]), geocentric)
        found[key][code - (kinds.GX if geocentric else kinds.DX)].append(observations.value[row])
        curved[key] = bool(is_curved(code, observations.reduction[row]))
    vectors = {}
    for (start, end, geocentric), components in found.items():
        vector = np.array([median(values) if values else np.nan for values in components])
        if earth is not None and curved[start, end, geocentric]:
            if geocentric:
                vector = horizon(earth.geodetic[[start]])[0] @ vector
            vector[:2] = np.linalg.solve(earth.jacobian[start], vector[:2])
        vectors[start, end] = vector
    return vectors


def draw(network: Network, earth: Earth | None, rows: np.ndarray, heights: np.ndarray) -> Sketch:
    """The plane geometry of `rows`, on the grid.

    `heights`, (points,) with NaN where unknown, level the slope distances that have no zenith angle.
    """
    observations, sketch = network.observations, Sketch()
    columns = observations.kind, observations.start, observations.end, observations.value
    records = list(zip(*(column[rows].tolist() for column in columns)))
    sines = defaultdict(list)
    for code, start, end, value in records:
        if code == kinds.ZENITH:
            sines[frozenset((start, end))].append(abs(math.sin(value)))
    angles = defaultdict(list)
    for row, (code, start, end, value) in zip(rows.tolist(), records):
        curved = earth is not None and is_curved(code, observations.reduction[row])
        scale = earth.scale if earth and curved else 1.0
        if code == kinds.DISTANCE:
            sketch.add_length(start, end, value / scale)
        elif code == kinds.SLOPE:
            rise = heights[end] + observations.target_h[row] - heights[start] - observations.inst_h[row]
            if pair := sines.get(frozenset((start, end))):
                value *= median(pair)
            elif abs(rise) < value:
                value = math.sqrt(value**2 - rise**2)
            sketch.add_length(start, end, value / scale)
        elif code == kinds.DIRECTION:
            sketch.add_ray(1 + int(observations.set[row]), start, end, value)
        elif code == kinds.AZIMUTH:
            sketch.add_ray(NORTH, start, end, value - (earth.convergence[start] if earth and curved else 0.0))
        elif code == kinds.ANGLE:
            angles[start].append((int(observations.back[row]), end, value))
    for (start, end), (east, north, _) in local_vectors(network, earth, rows).items():
        if math.isfinite(east + north):
            sketch.add_length(start, end, math.hypot(east, north))
            sketch.add_ray(NORTH, start, end, cmath.phase(complex(north, east)))
    bundle = 2 + int(observations.set.max(initial=0))  # the first after NORTH and the direction sets
    for station, measured in angles.items():
        for rays in _join_angles(measured):
            for target, angle in rays:
                sketch.add_ray(bundle, station, target, angle)
            bundle += 1
    return sketch


def _join_angles(angles: list[tuple[int, int, float]]) -> list[list[tuple[int, float]]]:
    """Angles at one station that share a target form one bundle. A redundant angle gives a further ray."""
    at = defaultdict(list)
    for number, (back, fore, value) in enumerate(angles):
        at[back].append((number, fore, value))
        at[fore].append((number, back, -value))
    bundles = []
    used: set[int] = set()
    seen: set[int] = set()
    for first in at:
        if first in seen:
            continue
        rays = [(first, 0.0)]
        for target, angle in rays:
            if target not in seen:
                seen.add(target)
                rays.extend((other, angle + value) for number, other, value in at[target] if number not in used)
                used.update(number for number, _, _ in at[target])
        bundles.append(rays)
    return bundles
