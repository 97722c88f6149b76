"""Places one point from the loci on which it must lie. Points are complex, north + i east.

Every pair of loci proposes positions, which covers the polar point, intersection, arc section and resection.
The position that most loci agree with wins, so one blunder among redundant observations does no harm.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from itertools import combinations, islice

AGREE = 0.02
"""Radians, or a fraction of a length: a locus further off than this counts as not agreeing."""
_MOST_PAIRS = 45


@dataclass
class Loci:
    rays: list[tuple[complex, complex]]
    """Origin and unit direction."""
    circles: list[tuple[complex, float]]
    """Centre and radius."""
    angles: list[tuple[complex, complex, complex]]
    """Two known points, and the unit rotation from the first to the second as seen from the new point."""

    def __len__(self) -> int:
        return len(self.rays) + len(self.circles) + len(self.angles)

    def misfits(self, point: complex) -> list[float]:
        misfits = [cmath.phase((point - origin) / unit) if point != origin else math.pi for origin, unit in self.rays]
        misfits += [abs(point - centre) / radius - 1 for centre, radius in self.circles]
        for first, second, turn in self.angles:
            apart = min(abs(first - point), abs(second - point)) > 1e-6 * abs(first - second)
            misfits.append(cmath.phase((second - point) / (first - point) / turn) if apart else math.pi)
        return misfits

    def cost(self, point: complex) -> float:
        """About the number of loci that disagree."""
        return sum(misfit**2 / (misfit**2 + AGREE**2) for misfit in self.misfits(point))

    def best(self) -> list[tuple[float, complex]]:
        """The best position with its cost, followed by a rival if one elsewhere fits about as well."""
        scored = sorted(((self.cost(point), point) for point in self._proposals()), key=lambda pair: pair[0])
        if not scored or len(self) - scored[0][0] < 1.5:
            return []
        cost, point = scored[0]
        reach = min(abs(point - locus[0]) for locus in (*self.rays, *self.circles, *self.angles))
        rivals = [
            pair
            for pair in scored[1:]
            if pair[0] < min(cost + 0.5, 9 * cost + 1e-3) and abs(pair[1] - point) > 0.1 * reach
        ]
        return [(cost, self._refined(point)), *rivals[:1]]

    def _proposals(self) -> list[complex]:
        polar = [
            origin + unit * radius
            for origin, unit in self.rays[:6]
            for centre, radius in self.circles
            if centre == origin
        ]
        if polar and self.cost(polar[0]) < 0.1:
            return polar[:1]
        rays, circles = list(self.rays), list(self.circles)
        for first, second, turn in self.angles:
            if abs(turn.imag) > 1e-6:  # the circle on which the chord subtends this angle
                centre = (first + second) / 2 + 0.5j * (second - first) * turn.real / turn.imag
                circles.append((centre, abs(first - centre)))
            else:
                unit = (second - first) / abs(second - first)
                rays += [(first, unit), (second, -unit)]
        points = polar[:12]
        for (origin, unit), (other, along) in islice(combinations(rays[:10], 2), _MOST_PAIRS):
            if abs(cross := (unit / along).imag) > 1e-6 and origin != other:
                points.append(origin + unit * ((other - origin) / along).imag / cross)
        for origin, unit in rays[:6]:
            for centre, radius in circles[:6]:
                local = (centre - origin) / unit
                half = math.sqrt(max(radius**2 - local.imag**2, 0))
                points += [
                    origin + unit * length
                    for length in (local.real - half, local.real + half)
                    if length > 1e-6 * radius
                ]
        for (centre, radius), (other, reach) in islice(combinations(circles[:10], 2), _MOST_PAIRS):
            if (gap := abs(other - centre)) > 1e-9 * radius:
                foot = (radius**2 - reach**2 + gap**2) / (2 * gap)
                side = math.sqrt(max(radius**2 - foot**2, 1e-8 * radius**2))
                points += [centre + (other - centre) / gap * complex(foot, sign * side) for sign in (1, -1)]
        return points

    def _refined(self, point: complex) -> complex:
        """One Gauss-Newton step on the agreeing loci, so that errors do not build up across a large network."""
        if len(self) < 3:
            return point
        try:
            gradients = [1j / (point - origin).conjugate() for origin, _ in self.rays]
            gradients += [(point - centre) / abs(point - centre) / radius for centre, radius in self.circles]
            gradients += [
                1j * (1 / (first - point) - 1 / (second - point)).conjugate() for first, second, _ in self.angles
            ]
        except ZeroDivisionError:
            return point
        agreeing = [(slope, misfit) for slope, misfit in zip(gradients, self.misfits(point)) if abs(misfit) < AGREE]
        trace, skew = sum(abs(slope) ** 2 for slope, _ in agreeing), sum(slope**2 for slope, _ in agreeing)
        pull = sum(slope * misfit for slope, misfit in agreeing)
        if trace**2 - abs(skew) ** 2 <= 1e-4 * trace**2:
            return point
        return point - 2 * (trace * pull - skew * complex(pull).conjugate()) / (trace**2 - abs(skew) ** 2)
