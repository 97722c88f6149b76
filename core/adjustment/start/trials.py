"""The last resort for a few points that only determine each other, as in Marek's problem: random starts."""

from __future__ import annotations

import numpy as np

from ...common.errors import NetAdjustError
from ...common.progress import Progress
from ...network import kinds
from ...network.network import FIXED, UNKNOWN, Network
from ..datum import pieces
from ..iteration import iterate
from ..model import Model
from .heights import SAME_PLACE, rival_cost

_MOST_POINTS = 30
"""Each further point makes it less likely that a random start converges, and every start slower."""
_STARTS = 150
"""Bounds the time spent before the points are reported as undetermined."""
_WORST_FIT = 1e4
"""A mean squared misfit beyond this, 100 sigmas in each row, is taken for a false minimum."""
_AGREEING = 8
"""Starts that must reach the best fit. A second solution as easy to reach would escape them once in a hundred."""


def place_by_trial(network: Network, coordinates: np.ndarray, lost: np.ndarray, progress: Progress) -> None:
    """Fill in east and north of the `lost` points in `coordinates`, (points, 3), if one solution clearly fits best."""
    observations = network.observations
    unknown = np.zeros(len(coordinates) + 1, dtype=bool)  # the last entry answers for a `back` of -1
    unknown[lost] = True
    rows = observations.use & (unknown[observations.start] | unknown[observations.end] | unknown[observations.back])
    rows |= observations.use & (observations.set >= 0) & np.isin(observations.set, observations.set[rows])
    rows &= kinds.PLANE[observations.kind] & ~kinds.HEIGHT[observations.kind]
    role = np.where(unknown[:-1, None], UNKNOWN, np.full((1, 2), FIXED))
    model = Model(network.changed(use=rows).with_points(role=role, coordinates=coordinates))
    anchors = coordinates[model.involved[:, 0] & ~unknown[:-1], :2]
    if len(lost) > _MOST_POINTS or len(anchors) < 2 or not model.involved[lost, 0].all():
        return
    generator, label, reach = np.random.default_rng(0), pieces(model), np.ptp(anchors, axis=0).max()
    found: list[tuple[float, np.ndarray]] = []
    for _ in range(_STARTS):
        start = coordinates.copy()
        scatter = generator.normal(0, reach * 2 ** generator.uniform(-2, 1), (len(lost), 2))
        start[lost[np.argsort(network.points.ids[lost])], :2] = anchors.mean(axis=0) + scatter
        progress.check()
        try:
            with np.errstate(all="ignore"):
                solution = iterate(model, label, model.state(start), Progress())
        except (NetAdjustError, np.linalg.LinAlgError):
            continue
        if solution.system.datum.defect:
            return
        found.append((solution.weighted_square_sum, solution.state.coordinates[lost, :2]))
        least, best = min(found, key=lambda each: each[0])
        apart = [np.abs(place - best).max() > SAME_PLACE * reach for cost, place in found if cost < rival_cost(least)]
        if len(apart) >= _AGREEING and least < _WORST_FIT * len(model.rows):
            if not any(apart):
                coordinates[lost, :2] = best
            return
