"""The observations as simple plane geometry: lengths, and bundles of rays. Points are complex, north + i east.

With that convention the argument of a difference is its azimuth.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import count
from statistics import median

import numpy as np

from ...geodesy.earth import Earth, horizon
from ...network import kinds
from ...network.network import Network, is_curved
from .repeats import Rays, distinct, joined

NORTH = 0
"""The bundle of all azimuths, whose orientation is zero in the real frame."""
_ECCENTRIC = 0.5
"""Metres. A vector shorter than this in plan ties two marks of one place, and its azimuth is too rough to build on."""
_SHORT_TIE = 0.01
"""So that a small figure keeps its shape, such a tie must also be shorter than this fraction of the typical line."""

_Lines = list[tuple[int, int, float]]
"""(start, end, metres)."""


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
    twins: dict[int, tuple[int, complex]] = field(default_factory=dict)
    """For a mark plumb above or just beside another: the point that stands for both, and the offset from it."""
    unlevelled: bool = False
    """Whether some slope distance has neither a zenith angle nor heights to level it."""

    def node(self, point: int) -> int:
        """The point that stands for `point` in the sketch."""
        return self.twins[point][0] if point in self.twins else point

    def offset(self, point: int) -> complex:
        """From `node(point)` to `point`."""
        return self.twins[point][1] if point in self.twins else 0j

    def add_length(self, start: int, end: int, length: float) -> None:
        """Record a level length in metres at both its ends."""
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


def draw(network: Network, earth: Earth | None, rows: np.ndarray, heights: np.ndarray, rough: bool) -> Sketch:
    """The plane geometry of `rows`, on the grid.

    `heights`, (points,) with NaN where unknown, level the slope distances that have no zenith angle. Those that
    remain are left out, or with `rough` taken as level.
    """
    sure, unlevelled = _lengths(network, earth, rows, heights)
    vectors = {
        pair: complex(north, east)
        for pair, (east, north, _) in local_vectors(network, earth, rows).items()
        if math.isfinite(east + north)
    }
    sketch = Sketch(twins=_twins(vectors, sure + unlevelled), unlevelled=bool(unlevelled))
    lengths = sure + (unlevelled if rough else []) + [(*pair, abs(vector)) for pair, vector in vectors.items()]
    for start, end, length in lengths:
        if length > 0 and (near := sketch.node(start)) != (far := sketch.node(end)):
            sketch.add_length(near, far, length)
    for point, measured in sketch.lengths.items():
        sketch.lengths[point] = distinct(measured, angular=False)
    _add_rays(sketch, network, earth, rows, vectors)
    return sketch


def _lengths(network: Network, earth: Earth | None, rows: np.ndarray, heights: np.ndarray) -> tuple[_Lines, _Lines]:
    """The level lengths, and the slope distances that nothing levels."""
    observations = network.observations
    rows = rows[kinds.among(observations.kind[rows], (kinds.DISTANCE, kinds.SLOPE, kinds.ZENITH))]
    columns = observations.kind, observations.start, observations.end, observations.value
    records = list(zip(*(column[rows].tolist() for column in columns)))
    sines = defaultdict(list)
    for code, start, end, value in records:
        if code == kinds.ZENITH:
            sines[frozenset((start, end))].append(abs(math.sin(value)))
    sure: _Lines = []
    unlevelled: _Lines = []
    for row, (code, start, end, value) in zip(rows.tolist(), records):
        scale = earth.scale if earth and is_curved(code, observations.reduction[row]) else 1.0
        if code == kinds.DISTANCE:
            sure.append((start, end, value / scale))
        elif code == kinds.SLOPE:
            rise = heights[end] + observations.target_h[row] - heights[start] - observations.inst_h[row]
            if pair := sines.get(frozenset((start, end))):
                sure.append((start, end, value * median(pair) / scale))
            elif abs(rise) < value:
                sure.append((start, end, math.sqrt(value**2 - rise**2) / scale))
            else:
                unlevelled.append((start, end, value / scale))
    return sure, unlevelled


def _twins(vectors: dict[tuple[int, int], complex], lengths: _Lines) -> dict[int, tuple[int, complex]]:
    """`Sketch.twins`, from the vectors that are very short in plan."""
    limit = min(_ECCENTRIC, _SHORT_TIE * median(line[2] for line in lengths)) if lengths and vectors else _ECCENTRIC
    ties = defaultdict(list)
    for (start, end), vector in vectors.items():
        if abs(vector) < limit:
            ties[start].append((end, vector))
            ties[end].append((start, -vector))
    twins: dict[int, tuple[int, complex]] = {}
    for first in ties:
        members = [] if first in twins else [(first, 0j)]
        for point, offset in members:
            if point not in twins:
                twins[point] = first, offset
                members += [(other, offset + vector) for other, vector in ties[point]]
    return twins


def _add_rays(
    sketch: Sketch, network: Network, earth: Earth | None, rows: np.ndarray, vectors: dict[tuple[int, int], complex]
) -> None:
    """Add the azimuths to the bundle NORTH, and each station's sets and angles as bundles of their own."""
    observations, node = network.observations, sketch.node
    rows = rows[kinds.among(observations.kind[rows], (kinds.DIRECTION, kinds.AZIMUTH, kinds.ANGLE))]
    columns = observations.kind, observations.start, observations.end, observations.value, observations.set
    azimuths: dict[int, Rays] = defaultdict(list)
    sets: dict[int, dict[int, Rays]] = defaultdict(lambda: defaultdict(list))
    angles = defaultdict(list)
    for row, code, start, end, value, number in zip(rows.tolist(), *(column[rows].tolist() for column in columns)):
        if code == kinds.DIRECTION:
            sets[node(start)][number].append((node(end), value))
        elif code == kinds.ANGLE:
            angles[node(start)].append((node(int(observations.back[row])), node(end), value))
        else:
            turn = earth.convergence[start] if earth and is_curved(code, observations.reduction[row]) else 0.0
            azimuths[node(start)].append((node(end), value - turn))
    for (start, end), vector in vectors.items():
        azimuths[node(start)].append((node(end), cmath.phase(vector)))
    bundles = [(NORTH, station, distinct(rays, angular=True)) for station, rays in azimuths.items()]
    numbers = count(NORTH + 1)
    for station in dict.fromkeys([*sets, *angles]):
        own = joined([*sets[station].values(), *_join_angles(angles[station])])
        bundles += [(next(numbers), station, rays) for rays in own]
    for bundle, station, rays in bundles:
        for target, angle in rays:
            if target != station:
                sketch.add_ray(bundle, station, target, angle)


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
