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

MOST_POINTS = 30
_STARTS = 150
_AGREEING = 8
"""Starts that must reach the best fit. A second solution as easy to reach would escape them once in a hundred."""


def by_trial(network: Network, coordinates: np.ndarray, lost: np.ndarray, progress: Progress) -> np.ndarray | None:
    """East and north of the `lost` points, or None unless one solution clearly fits best."""
    observations, unknown = network.observations, np.zeros(len(coordinates) + 1, dtype=bool)
    unknown[lost] = True
    rows = observations.use & (unknown[observations.start] | unknown[observations.end] | unknown[observations.back])
    rows |= observations.use & (observations.set >= 0) & np.isin(observations.set, observations.set[rows])
    rows &= kinds.PLANE[observations.kind] & ~kinds.HEIGHT[observations.kind]
    role = np.where(unknown[:-1, None], UNKNOWN, np.full((1, 2), FIXED))
    model = Model(network.changed(use=rows).with_points(role=role, coordinates=coordinates))
    anchors = coordinates[model.involved[:, 0] & ~unknown[:-1], :2]
    if len(lost) > MOST_POINTS or len(anchors) < 2 or not model.involved[lost, 0].all():
        return None
    generator, label, reach = np.random.default_rng(0), pieces(model), np.ptp(anchors, axis=0).max()
    found: list[tuple[float, np.ndarray]] = []
    for _ in range(_STARTS):
        start = coordinates.copy()
        start[lost[np.argsort(network.points.ids[lost])], :2] = anchors.mean(axis=0) + generator.normal(
            0, reach * 2 ** generator.uniform(-2, 1), (len(lost), 2)
        )
        progress.check()
        try:
            with np.errstate(all="ignore"):
                solution = iterate(model, label, model.state(start), Progress())
        except (NetAdjustError, np.linalg.LinAlgError):
            continue
        if solution.system.datum.defect:
            return None
        found.append((solution.weighted_square_sum, solution.state.coordinates[lost, :2]))
        least, best = min(found, key=lambda each: each[0])
        apart = [np.abs(place - best).max() > 1e-3 * reach for cost, place in found if cost < 4 * least + 25]
        if len(apart) >= _AGREEING and least < 1e4 * len(model.rows):
            return None if any(apart) else best
    return None
