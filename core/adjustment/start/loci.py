"""Places one point from the loci on which it must lie. Points are complex, north + i east.

Every pair of loci proposes positions, which covers the polar point, intersection, arc section and resection.
The position that most loci agree with wins, so one blunder among redundant observations does no harm.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from itertools import combinations, product
from typing import NamedTuple

AGREE = 0.02
"""Radians, or a fraction of a length: a locus further off than this counts as not agreeing."""
_DEGENERATE = 1e-6
"""A sine, or a ratio of lengths, below which lines count as parallel and points as one."""
_MOST_PAIRED = 10
"""Rays, or circles, intersected with their own kind. More would outvote more blunders, at cubic cost."""
_MOST_MIXED = 6
"""Rays and circles intersected with each other; fewer than above, since every ray meets every circle."""
_MOST_POLAR = 12
"""Polar points proposed. Repeated measurements give many that are nearly the same."""
_ALL_AGREE = 0.1
"""A polar point with less cost than this is taken at once, which spares the intersections."""
_LEAST_SUPPORT = 1.5
"""A position needs two loci that agree with it. Their count is smooth, so the limit lies between one and two."""
_ELSEWHERE = 0.1
"""A rival must lie further off than this fraction of the distance to the nearest origin or centre of a locus."""
_SECOND_CROSSING = 1e-3
"""The same for only two loci, whose proposals are true crossings and not the scatter of one position."""
_MOST_POSITIONS = 6
"""Three circles of which one is wrong cross in this many places."""
_MOST_DILUTION = 200
"""Loci that magnify their errors more than this, as from two marks side by side, give nothing to build on."""
_GLANCING = 1e-4
"""The squared sine of the angle below which loci cross too flatly for a refining step to be safe."""


def disagreement(misfits: list[float]) -> float:
    """About the number of `misfits` beyond `AGREE`: each counts smoothly from 0 to 1."""
    return sum(misfit**2 / (misfit**2 + AGREE**2) for misfit in misfits)


class Placing(NamedTuple):
    """What the loci say about one point."""

    cost: float
    """About the number of loci that disagree."""
    positions: list[complex]
    """None, one, or a few that fit about equally, the best first."""
    weak: bool = False
    """Whether the loci barely cross at the first."""


@dataclass
class Loci:
    """The curves on which one point must lie, from its observations to points that are already placed."""

    rays: list[tuple[complex, complex]]
    """Origin and unit direction."""
    circles: list[tuple[complex, float]]
    """Centre and radius."""
    angles: list[tuple[complex, complex, complex]]
    """Two known points, and the unit rotation from the first to the second as seen from the new point."""

    def __len__(self) -> int:
        return len(self.rays) + len(self.circles) + len(self.angles)

    def misfits(self, point: complex) -> list[float]:
        """How far `point` is off each ray, circle and angle: in radians, or as a fraction of the radius."""
        misfits = [cmath.phase((point - origin) / unit) if point != origin else math.pi for origin, unit in self.rays]
        misfits += [abs(point - centre) / radius - 1 for centre, radius in self.circles]
        for first, second, turn in self.angles:
            apart = min(abs(first - point), abs(second - point)) > _DEGENERATE * abs(first - second)
            misfits.append(cmath.phase((second - point) / (first - point) / turn) if apart else math.pi)
        return misfits

    def best(self) -> Placing:
        """Where the point fits best."""
        scored = sorted(((disagreement(self.misfits(at)), at) for at in self._proposals()), key=lambda pair: pair[0])
        cost, point = scored[0] if scored else (math.inf, 0j)
        if len(self) - cost < _LEAST_SUPPORT:
            return Placing(cost, [])
        reach = min(abs(point - locus[0]) for locus in (*self.rays, *self.circles, *self.angles))
        as_good = min(cost + 0.5, 9 * cost + 1e-3)  # within half a locus, and about three times the misfits
        apart = reach * (_ELSEWHERE if len(self) > 2 else _SECOND_CROSSING)
        refined, weak = self._refined(point)
        positions = [refined]
        for other, at in scored[1:]:
            if other < as_good and all(abs(at - taken) > apart for taken in (point, *positions[1:])):
                positions.append(at)
        return Placing(cost, positions[:_MOST_POSITIONS], weak)

    def _proposals(self) -> list[complex]:
        polar = []
        for origin, unit in self.rays[:_MOST_MIXED]:
            polar += [origin + unit * radius for centre, radius in self.circles if centre == origin]
        if polar and disagreement(self.misfits(polar[0])) < _ALL_AGREE:
            return polar[:1]
        rays, circles = list(self.rays), list(self.circles)
        for first, second, turn in self.angles:
            if abs(turn.imag) > _DEGENERATE:  # the circle on which the chord subtends this angle
                centre = (first + second) / 2 + 0.5j * (second - first) * turn.real / turn.imag
                circles.append((centre, abs(first - centre)))
            else:
                unit = (second - first) / abs(second - first)
                rays += [(first, unit), (second, -unit)]
        return polar[:_MOST_POLAR] + _intersections(rays, circles)

    def _refined(self, point: complex) -> tuple[complex, bool]:
        """One Gauss-Newton step on the agreeing loci, so that errors do not build up; and whether they hold it weakly."""
        if len(self) == 2 and self.rays and self.circles and self.rays[0][0] == self.circles[0][0]:
            return point, False
        try:
            gradients = [1j / (point - origin).conjugate() for origin, _ in self.rays]
            gradients += [(point - centre) / abs(point - centre) / radius for centre, radius in self.circles]
            for first, second, _ in self.angles:
                gradients.append(1j * (1 / (first - point) - 1 / (second - point)).conjugate())
        except ZeroDivisionError:
            return point, False
        agreeing = [(slope, misfit) for slope, misfit in zip(gradients, self.misfits(point)) if abs(misfit) < AGREE]
        # The 2 × 2 normal equations in complex form: `trace` and `skew` are the matrix, `pull` the right side.
        trace, skew = sum(abs(slope) ** 2 for slope, _ in agreeing), sum(slope**2 for slope, _ in agreeing)
        pull = sum(slope * misfit for slope, misfit in agreeing)
        farthest = max(abs(point - locus[0]) for locus in (*self.rays, *self.circles, *self.angles))
        weak = (trace - abs(skew)) / 2 * (_MOST_DILUTION * farthest) ** 2 < 1
        if len(self) < 3 or trace**2 - abs(skew) ** 2 <= _GLANCING * trace**2:
            return point, weak
        return point - 2 * (trace * pull - skew * complex(pull).conjugate()) / (trace**2 - abs(skew) ** 2), weak


def _intersections(rays: list[tuple[complex, complex]], circles: list[tuple[complex, float]]) -> list[complex]:
    """Where pairs of loci cross. A circle that just misses its partner gives the place where they come closest."""
    points = []
    for (origin, unit), (other, along) in combinations(rays[:_MOST_PAIRED], 2):
        if abs(cross := (unit / along).imag) > _DEGENERATE and origin != other:
            points.append(origin + unit * ((other - origin) / along).imag / cross)
    for (origin, unit), (centre, radius) in product(rays[:_MOST_MIXED], circles[:_MOST_MIXED]):
        local = (centre - origin) / unit
        half = math.sqrt(max(radius**2 - local.imag**2, 0))
        lengths = local.real - half, local.real + half
        points += [origin + unit * length for length in lengths if length > _DEGENERATE * radius]
    for (centre, radius), (other, reach) in combinations(circles[:_MOST_PAIRED], 2):
        if (gap := abs(other - centre)) > 1e-9 * radius:  # not concentric
            foot = (radius**2 - reach**2 + gap**2) / (2 * gap)
            side = math.sqrt(max(radius**2 - foot**2, 1e-8 * radius**2))
            points += [centre + (other - centre) / gap * complex(foot, sign * side) for sign in (1, -1)]
    return points
