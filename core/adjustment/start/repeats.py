"""Repeated measurements as one, so that a locus counts once and two readings of it are not taken for a crossing."""

from __future__ import annotations

import math
from collections import defaultdict
from statistics import median

_REPEATED = 0.002
"""Radians, or a fraction of a length: readings this close are repetitions, and others contradict each other."""
_LEAST_SHARED = 2
"""Targets on which two sets must agree to be joined. A single one could be the blunder."""

Rays = list[tuple[int, float]]
"""(target, radians), sharing one orientation."""


def _wrapped(angle: float) -> float:
    return (angle + math.pi) % math.tau - math.pi


def distinct(readings: list[tuple[int, float]], angular: bool) -> list[tuple[int, float]]:
    """One median for each (target, value) that was repeated. A value that most others outvote is dropped."""
    if len({target for target, _ in readings}) == len(readings):
        return readings
    groups: dict[int, list[list[float]]] = defaultdict(list)
    for target, value in readings:
        for group in groups[target]:
            gap = _wrapped(value - group[0]) if angular else value - group[0]
            if abs(gap) < _REPEATED * (1 if angular else value):
                group.append(group[0] + gap)
                break
        else:
            groups[target].append([value])
    return [
        (target, median(group))
        for target, rivals in groups.items()
        for group in rivals
        if len(group) == max(map(len, rivals))
    ]


def joined(sets: list[Rays]) -> list[Rays]:
    """The sets of one station, with those that agree on their shared targets turned into one."""
    bundles: list[Rays] = []
    for rays in sets:
        for bundle in bundles:
            if (turn := _shared_turn(bundle, rays)) is not None:
                bundle += [(target, angle + turn) for target, angle in rays]
                break
        else:
            bundles.append(list(rays))
    return [distinct(bundle, angular=True) for bundle in bundles]


def _shared_turn(bundle: Rays, rays: Rays) -> float | None:
    """What to add to `rays` so that most of their shared targets agree with `bundle`; None if too few would."""
    angles = dict(bundle)
    turns = [angles[target] - angle for target, angle in dict(rays).items() if target in angles]
    for turn in turns:
        gaps = [gap for other in turns if abs(gap := _wrapped(other - turn)) < _REPEATED]
        if len(gaps) >= _LEAST_SHARED and 2 * len(gaps) > len(turns):
            return turn + median(gaps)
    return None
