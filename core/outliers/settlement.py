"""Points that moved between the campaigns of one table, which looks like several slips and is none."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..adjustment.iteration import Solution
from ..common.progress import Progress
from ..network import kinds
from ..reading.campaigns import campaigns
from .causes import Cause, as_columns, find_causes, fits, released


class Settlement(NamedTuple):
    """The points that moved, each as a cause whose error is its movement."""

    movements: list[Cause]
    complete: bool
    """True if they explain all the misfit, so that no row is to blame."""


def _candidates(solution: Solution, campaign: np.ndarray) -> Iterator[Cause]:
    """Each point with each break in time that has several of its rows on either side. `campaign` is by row in use."""
    model, loose = solution.model, released(solution.model)
    jacobian = loose.linearise(solution.state)[0].tocsc()
    for axes in ((kinds.EAST, kinds.NORTH), (kinds.UP,)):
        points = np.flatnonzero(loose.free[:, axes[0]])
        points = points[np.diff(jacobian.indptr)[loose.column[points, axes[0]]] >= 4]
        for point in points[np.argsort(model.network.points.name_rank[points])].tolist():
            first = loose.column[point, axes[0]]
            places = np.unique(jacobian.indices[jacobian.indptr[first] : jacobian.indptr[first + len(axes)]])
            for number in np.unique(campaign[places]).tolist()[1:]:
                later = places[campaign[places] >= number]
                if min(len(later), np.count_nonzero(campaign[places] >= 0) - len(later)) >= 2:
                    pattern = -jacobian[:, first : first + len(axes)][later].toarray()
                    yield Cause(point, axes, model.rows[later], pattern, campaign=number)


def find_settlement(whole: Solution, alpha: float, progress: Progress) -> Settlement | None:
    """The movements that explain the misfit of `whole` clearly better than errors do. None if there are none."""
    campaign = campaigns(whole.model.network)
    if campaign is None or not (candidates := list(_candidates(whole, campaign[whole.model.rows]))):
        return None
    movements = [each for each in find_causes(whole, alpha, progress, more=candidates).clear if each.campaign]
    if not movements:
        return None
    explained, errors = _jointly(whole, movements)
    dof = whole.system.dof - sum(each.rank for each in movements)
    return Settlement(errors, dof > 0 and fits(whole.weighted_square_sum - explained, dof))


def _jointly(whole: Solution, movements: list[Cause]) -> tuple[float, list[Cause]]:
    """The square sum that the movements explain together, and the movements as estimated together."""
    sparse_patterns, own = as_columns(movements, whole.model)
    patterns, weights = sparse_patterns.toarray(), whole.system.weights
    cofactors = np.linalg.pinv(patterns.T @ weights.apply(whole.system.adjusted(patterns)), hermitian=True)
    gradient = patterns.T @ weights.apply(whole.residuals)
    error, sd = cofactors @ gradient, np.sqrt(cofactors.diagonal())
    return float(gradient @ error), [replace(each, error=error[at], sd=sd[at]) for each, at in zip(movements, own)]
