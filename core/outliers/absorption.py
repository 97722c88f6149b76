"""The errors that new weights would take for imprecision."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..adjustment.quality import normal_critical
from .causes import Cause
from .diagnosis import Diagnosis
from .screening import Screening, beyond_chance, distinct_tests, level_for_each

_BY_CHANCE = 0.02
"""The chance that any row of a group that is merely imprecise stands out from it."""


class Gross(NamedTuple):
    """What a screening found that is more than imprecision."""

    rows: list[int]
    causes: list[Cause]
    shared: list[Cause]


def beyond_their_groups(screening: Screening, groups: np.ndarray | None) -> Gross:
    """The rejected rows, and the causes, that chance does not explain. Rows that cannot be told from one follow it.

    With `groups`, a name for each row of the network, they must also stand out from the scatter of the worst group,
    since a group whose sigmas are too small makes the rows of others fail too.
    """
    limit = beyond_chance(screening.whole, normal_critical(screening.method.alpha))
    ranked = sorted(screening.diagnoses, key=lambda each: each.w)
    if groups is not None:
        limit = max(limit, _beyond_the_scatter(screening, groups, ranked))
    rows = [row for each in reversed(ranked) if each.w > limit for row in each.rows.tolist()]
    shared = [
        each
        for each in (screening.shared.clear if screening.shared else [])
        if np.any(np.abs(each.error) > limit * each.sd)
    ]
    if screening.shared and screening.shared.complete:  # they leave the a priori precision, so no group is imprecise
        shared = screening.shared.clear
    return Gross(rows, [each for each in screening.causes if each.statistic > limit], shared)


def _beyond_the_scatter(screening: Screening, groups: np.ndarray, ranked: list[Diagnosis]) -> float:
    """The |w| from which an error stands out. As in Rosner's test, each smaller one joins the scatter in its turn."""
    final, rows = screening.solution, screening.solution.model.rows
    group = np.unique(groups, return_inverse=True)[1]
    squares, dof = (
        np.bincount(group[rows], each, group.max() + 1)
        for each in (final.residuals * final.system.weights.apply(final.residuals), final.system.leverage.redundancy)
    )
    level = level_for_each(_BY_CHANCE, distinct_tests(screening.whole))

    def limit() -> float:
        known = dof >= 1
        worst = np.sqrt(np.max(squares[known] / dof[known], initial=0))
        return float(worst * special.stdtrit(max(dof.sum(), 1), 1 - level / 2))

    for each in ranked:
        if each.w > limit():
            break
        squares[group[each.rows[0]]] += each.w**2
        dof[group[each.rows[0]]] += 1
    return limit()
