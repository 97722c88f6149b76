"""Names that are probably mistyped: a dead end that lands, within the noise, on a point with a similar name."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..adjustment.datum import pieces
from ..adjustment.iteration import Solution
from ..adjustment.model import Model
from ..adjustment.quality import point_cofactors
from ..common.language import tr
from ..common.progress import Progress
from ..network.likeness import similar
from ..network.network import HEIGHT, PLANE

_MOST_TRIED = 200
_MOST_LOOSE = 5000
"""Beyond this many dead ends they are side shots, among which chance alone would find matches."""
_BY_CHANCE = 0.25
_FAN = 4


class Proposal(NamedTuple):
    point: int
    meant: int
    row: int
    message: str


def dead_ends(model: Model) -> tuple[np.ndarray, np.ndarray]:
    """The unknown points that are tied to only one other, even by the rows left out; and a row of each."""
    observations = model.network.observations
    count, rows = len(model.network.points), np.append(np.flatnonzero(~observations.use), model.rows)
    start, end, back = observations.start[rows], observations.end[rows], observations.back[rows]
    near, far = np.concatenate([start, end, back[back >= 0]]), np.concatenate([end, start, start[back >= 0]])
    other, row = np.full(count, -1), np.full(count, -1)
    other[near], row[near] = far, np.concatenate([rows, rows, rows[back >= 0]])
    several = np.bincount(near, far != other[near], count) > 0
    points = np.flatnonzero((other >= 0) & ~several & model.free.any(axis=1))
    return points, row[points]


def side_shots(model: Model, loose: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """For each dead end, the point that it hangs from if so many do that they must be meant; else -1."""
    observations = model.network.observations
    station = np.where(observations.start[rows] == loose, observations.end[rows], observations.start[rows])
    return np.where(np.bincount(station)[station] >= _FAN, station, -1)


def misnamed(solution: Solution, critical: float, progress: Progress) -> list[Proposal]:
    model, system, network = solution.model, solution.system, solution.model.network
    loose, rows = dead_ends(model)
    alone = side_shots(model, loose, rows) < 0
    loose, rows = loose[alone], rows[alone]
    if not 0 < len(loose) <= _MOST_LOOSE:
        return []
    observations, ids, coordinates = network.observations, network.points.ids, solution.state.coordinates
    row_of, piece, scale = dict(zip(loose.tolist(), rows.tolist())), pieces(model), _scatter(solution)
    cofactors = point_cofactors(model, system)[:, [0, 1, 3]]
    listed = np.isfinite(network.points.coordinates).any(axis=1)
    candidates = []
    for point, others in similar([point for point in row_of if not listed[point]], ids.tolist()).items():
        component, axes = (PLANE, [0, 1]) if model.involved[point, PLANE] else (HEIGHT, [2])
        ends = (observations.start[row_of[point]], observations.end[row_of[point]])
        peers = np.array(
            [other for other in others if piece[other, component] == piece[point, component] and other not in ends],
            dtype=np.int64,
        )
        gap = np.linalg.norm((coordinates[peers] - coordinates[point])[:, axes], axis=1)
        reach = (
            critical * scale * (np.sqrt(cofactors[peers][:, axes].sum(axis=1)) + np.sqrt(cofactors[point, axes].sum()))
        )
        candidates += [
            (size, point, other, axes, len(peers), component)
            for size, other in zip((gap / reach).tolist(), peers.tolist())
            if size < 1
        ]

    proposals: dict[int, Proposal] = {}
    for _, point, other, axes, peer_count, component in sorted(candidates)[:_MOST_TRIED]:
        progress.check()
        if point in proposals or (other in proposals and proposals[other].meant == point):
            continue
        pick = np.zeros((model.size + 1, len(axes)))
        pick[model.column[point, axes], range(len(axes))], pick[model.column[other, axes], range(len(axes))] = 1, -1
        covariance, gap = (
            scale**2 * pick[:-1].T @ system.solve(pick[:-1]),
            (coordinates[point] - coordinates[other])[axes],
        )
        limit = special.chdtri(len(axes), special.chdtrc(1, critical**2))
        # Among the points of this piece, how common is one about as close as the noise allows?
        window, around = (
            np.sqrt(limit * np.trace(covariance)),
            np.linalg.norm(
                (coordinates[piece[:, component] == piece[point, component]] - coordinates[point])[:, axes], axis=1
            ),
        )
        chance = peer_count * (np.count_nonzero(around < 5 * window) - 2) / (5 ** len(axes) * len(around))
        if gap @ np.linalg.pinv(covariance) @ gap < limit and chance < _BY_CHANCE:
            text = tr(
                '"{point}" is reached only by {row}. Did you mean "{meant}"? With that name the loop closes to {gap:.1f} mm, where up to {limit:.0f} mm is normal.',
                point=ids[point],
                row=network.describe(row_of[point]),
                meant=ids[other],
                gap=1000 * np.linalg.norm(gap),
                limit=1000 * window,
            )
            proposals[point] = Proposal(point, other, row_of[point], text)
    return sorted(proposals.values(), key=lambda proposal: proposal.row)


def _scatter(solution: Solution) -> float:
    """The real precision over the a priori one, at least 1. Beyond 10 the cause is a blunder, not the precision."""
    return float(np.clip(solution.sigma0 or 1, 1, 10))
