"""The last resort for a few points that only determine each other, as in Marek's problem: many random starts at once.

Arrays have one row per start. Points are complex, north + i east.
"""

from __future__ import annotations

import numpy as np

from .plane import Frame
from .sketch import NORTH

_MOST_POINTS = 30
"""Each further point makes it less likely that a random start converges, and every start slower."""
_MOST_STARTS = 200
"""A solution that one start in thirty reaches escapes this many once in a thousand."""
_MOST_WORK = 2e7
"""Starts × equations × unknowns², which bounds the time of a step."""
_LEAST_STARTS = 40
"""However large the figure. Fewer would rarely find a second solution."""
_SCALES = np.concatenate([np.full(10, 1.0), np.geomspace(1.0, 0.002, 25), np.full(10, 0.002)])
"""Radians, or a fraction of a length: the scale of Cauchy's loss in each step. It shrinks until blunders have no say."""
_WIDEST = (0.03, 1.0)
"""The range of the starts' largest scales. A wide one converges from afar, but lets a blunder drag it along."""
_SHORTEST = 1e-3
"""A sight shorter than this fraction of the figure has collapsed, and one longer than its inverse has run away."""
_AS_GOOD = 1.0
"""Solutions within this much of the least cost, about one disagreeing observation, are all worth adjusting."""
_MOST_SOLUTIONS = 4
"""Each costs an adjustment."""
_SAME_PLACE = 0.02
"""Starts that end closer than this fraction of the figure have found the same solution."""
_SINGULAR = 1e-9
"""The ratio of singular values below which the observations leave a motion free."""


def placements(frame: Frame, lost: list[int]) -> list[dict[int, complex]]:
    """The positions of the `lost` points that fit best, best first; none if their observations leave them free."""
    if len(lost) > _MOST_POINTS:
        return []
    figure = _Figure(frame, lost)
    if not figure.reach or len(figure.tail) < figure.size:
        return []
    count = int(np.clip(_MOST_WORK / (len(figure.tail) * figure.size**2), _LEAST_STARTS, _MOST_STARTS))
    unknowns = figure.scattered(count, np.random.default_rng(frame.rank[lost[0]]))
    sizes = np.linalg.svd(figure.linearised(unknowns[:1])[0][0], compute_uv=False)
    if sizes[-1] < _SINGULAR * sizes[0]:
        return []
    damping, widest = np.ones(count), np.geomspace(*_WIDEST, count)[:, None]
    for scale in _SCALES:
        frame.tick()
        _step(figure, unknowns, damping, np.minimum(scale, widest))
    cost, places = figure.disagreement(unknowns), figure.places(unknowns)[:, : len(lost)]
    found: list[np.ndarray] = []
    for start in np.argsort(cost)[: np.count_nonzero(cost < cost.min() + _AS_GOOD)]:
        if all(np.abs(places[start] - other).max() > _SAME_PLACE for other in found):
            found.append(places[start])
    return [dict(zip(lost, (figure.middle + figure.reach * each).tolist())) for each in found[:_MOST_SOLUTIONS]]


class _Figure:
    """The rays and lengths at the lost points, in units of the figure's size.

    The unknowns are north and east of each lost point, then the orientation of each bundle.
    """

    def __init__(self, frame: Frame, lost: list[int]) -> None:
        sketch, self.count = frame.sketch, len(lost)
        bundles = {(point, bundle) for point in lost for bundle in sketch.leaving[point]}
        bundles |= {(station, bundle) for point in lost for station, bundle, _ in sketch.reaching[point]}
        rays = [
            (station, *ray, bundle) for station, bundle in sorted(bundles) for ray in sketch.leaving[station][bundle]
        ]
        lengths = [
            (point, other, length, NORTH)
            for point in lost
            for other, length in sketch.lengths[point]
            if other in frame.placed or point < other
        ]
        rows = rays + lengths
        anchors = frame.in_order({point for row in rows for point in row[:2]} - set(lost))
        index = {point: place for place, point in enumerate(lost + anchors)}
        turning = sorted({bundle for _, bundle in bundles} - {NORTH})
        self.tail: np.ndarray = np.array([index[row[0]] for row in rows])
        self.head: np.ndarray = np.array([index[row[1]] for row in rows])
        self.angular = np.arange(len(rows)) < len(rays)
        self.member = np.array([row[3] for row in rows])[:, None] == np.array(turning)
        """(equations, bundles): which orientation each ray has."""
        self.size = 2 * self.count + len(turning)
        known = np.array([frame.placed[point] for point in anchors], dtype=complex)
        self.middle = known.mean() if anchors else 0j
        self.reach = max([*np.abs(known - self.middle), *(row[2] for row in lengths)]) if anchors else 0.0
        self.known = (known - self.middle) / (self.reach or 1)
        self.value = np.array([row[2] for row in rows]) / np.where(self.angular, 1, self.reach or 1)

    def scattered(self, count: int, generator: np.random.Generator) -> np.ndarray:
        """(count, unknowns): random positions, each bundle oriented to fit them."""
        unknowns = np.zeros((count, self.size))
        spread = 2 ** generator.uniform(-1.5, 1.5, (count, 1))
        unknowns[:, : 2 * self.count] = generator.normal(size=(count, 2 * self.count)) * spread
        unknowns[:, 2 * self.count :] = np.angle(np.exp(1j * self.misfits(unknowns)) @ self.member)
        return unknowns

    def places(self, unknowns: np.ndarray) -> np.ndarray:
        """(starts, points): the lost points, then the known ones."""
        lost = unknowns[:, 0 : 2 * self.count : 2] + 1j * unknowns[:, 1 : 2 * self.count : 2]
        return np.hstack([lost, np.tile(self.known, (len(unknowns), 1))])

    def _lines(self, unknowns: np.ndarray) -> np.ndarray:
        places = self.places(unknowns)
        lines = places[:, self.head] - places[:, self.tail]
        return np.where(lines == 0, _SINGULAR, lines)

    def misfits(self, unknowns: np.ndarray) -> np.ndarray:
        """(starts, equations): in radians, or as a fraction of the figure."""
        lines = self._lines(unknowns)
        turned = np.angle(lines) - self.value - unknowns[:, 2 * self.count :] @ self.member.T
        return np.where(self.angular, (turned + np.pi) % (2 * np.pi) - np.pi, np.abs(lines) - self.value)

    def linearised(self, unknowns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The (starts, equations, unknowns) Jacobian, and the misfits."""
        lines = self._lines(unknowns)
        slope = np.where(self.angular, 1j / lines.conj(), lines / np.abs(lines))
        jacobian = np.zeros((*lines.shape, self.size))
        for ends, sign in ((self.head, 1), (self.tail, -1)):
            rows = np.flatnonzero(ends < self.count)
            jacobian[:, rows, 2 * ends[rows]] = sign * slope[:, rows].real
            jacobian[:, rows, 2 * ends[rows] + 1] = sign * slope[:, rows].imag
        jacobian[:, :, 2 * self.count :] -= self.member
        return jacobian, self.misfits(unknowns)

    def disagreement(self, unknowns: np.ndarray) -> np.ndarray:
        """(starts,): about the number of equations that misfit. A sight that collapsed or ran away counts twice."""
        squares, length = self.misfits(unknowns) ** 2, np.abs(self._lines(unknowns))
        degenerate = self.angular & ((length < _SHORTEST) | (length > 1 / _SHORTEST))
        return np.where(degenerate, 2, squares / (squares + _SCALES[-1] ** 2)).sum(axis=1)


def _step(figure: _Figure, unknowns: np.ndarray, damping: np.ndarray, scale: np.ndarray) -> None:
    """One Levenberg-Marquardt step on Cauchy's loss for every start, changing `unknowns` and `damping` in place."""
    jacobian, misfits = figure.linearised(unknowns)
    weighted = (jacobian / (1 + (misfits / scale) ** 2)[:, :, None]).transpose(0, 2, 1)
    normal = weighted @ jacobian
    floor = _SINGULAR * np.abs(normal).max(axis=(1, 2))  # keeps the matrix regular where a sight has collapsed
    normal += np.maximum(damping, floor)[:, None, None] * np.eye(figure.size)
    moved = unknowns - np.linalg.solve(normal, weighted @ misfits[:, :, None])[:, :, 0]
    before, after = (np.log1p((each / scale) ** 2).sum(axis=1) for each in (misfits, figure.misfits(moved)))
    better = after < before
    unknowns[better] = moved[better]
    damping *= np.where(better, 0.3, 8)
