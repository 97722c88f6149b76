"""Other sets of rejections that explain the data about as well as the one that was chosen.

Snooping takes one row at a time, so it never sees that two other rows would have done instead of two of its own. Here
related rejections are put back together, and the search is run again without them.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from ..adjustment.iteration import Solution, without
from ..adjustment.quality import point_cofactors, point_precision
from ..common.progress import Progress
from .causes import released
from .diagnosis import Diagnosis, shift_without_errors
from .snooping import Eliminator

_MOST_REJECTIONS = 200
"""Rejections, in their order, among which related ones are sought. Each costs a solve."""
_GROUPS, _MOST_WORK = (5, 30), 400_000
"""The fewest and most groups of rejections that are put back, and their limit times the rows. Each costs an adjustment."""
_LARGEST_GROUP = 9
"""Three baselines. More wrong rows together are a wrong unit or wrong control, which other checks find."""
_RELATED = 0.15
"""The correlation of two estimated errors from which their rows are put back together."""
_STARTS = 4
"""First choices from which the search is run, since the largest single test need not belong to the best set."""
_NEEDLESS = 4.0
"""The w squared up to which a further row adds nothing to a set."""
_LEAST_SHARE = 0.25
"""Of an even share of what is still to explain, the part below which a row ends the search for a set."""
_SHIFT_LEVEL = 0.001
"""The level at which the errors of a mark's rows are taken for more than one shift of it."""


class Alternative(NamedTuple):
    """Rows in use that could hold the errors instead of some `rejected` ones. All are rows of the network."""

    rejected: np.ndarray
    others: np.ndarray
    points: np.ndarray
    """Those that depend on the choice."""
    mark: int = -1
    """The point, if the two sets are its observations in two places: it was disturbed, or two marks share a name."""


class _Search:
    """`start` has every row in use, and `final` lacks those of the `diagnoses`."""

    def __init__(
        self, start: Solution, final: Solution, diagnoses: list[Diagnosis], critical: float, optimism: float
    ) -> None:
        self.start, self.final, self.critical, self.optimism = start, final, critical, optimism
        self.rejected = [int(each.rows[0]) for each in diagnoses]
        self.diagnosis = dict(zip(self.rejected[:_MOST_REJECTIONS], diagnoses))
        self.observations = final.model.network.observations
        self.precision = optimism * np.nan_to_num(point_precision(point_cofactors(final.model, final.system)))

    def by_point(self) -> dict[int, list[int]]:
        """The rejected rows of each point that has several."""
        found: dict[int, list[int]] = {}
        for row in self.diagnosis:
            for point in {self.observations.start[row], self.observations.end[row], self.observations.back[row]} - {-1}:
                found.setdefault(int(point), []).append(row)
        return {point: rows for point, rows in found.items() if len(rows) > 1}

    def groups(self) -> list[tuple[int, ...]]:
        """The rejections to put back together: each close call, those of a point, and related ones, the closest first."""
        rows, closeness = np.array(list(self.diagnosis)), {}
        if len(rows) > 1:
            equations = self.final.model.linearise(self.final.state, rows)[0]
            shared = np.array([equations @ self.final.system.solve_held(each.toarray().ravel()) for each in equations])
            sd = np.array([each.sd[0] for each in self.diagnosis.values()])
            correlation = np.maximum(np.abs(shared) / np.outer(sd, sd), np.eye(len(rows)))
            related = correlation > _RELATED
            for places in (
                *np.argwhere(np.triu(related, 1)),
                *(np.flatnonzero(each) for each in related if each.sum() > 2),
            ):
                closeness[tuple(sorted(rows[places].tolist()))] = round(correlation[np.ix_(places, places)].min(), 6)
        limit = (self.critical * self.optimism) ** 2
        closeness.update({(row,): 1.0 for row, each in self.diagnosis.items() if each.lead < limit})
        closeness.update({tuple(sorted(each)): 1.0 for each in self.by_point().values()})
        fit = [group for group in closeness if len(group) <= _LARGEST_GROUP]
        fit.sort(key=lambda group: (-closeness[group], -round(min(self.diagnosis[row].w for row in group), 6)))
        return fit[: int(np.clip(_MOST_WORK // len(self.start.residuals), *_GROUPS))]

    def in_place_of(self, group: tuple[int, ...], progress: Progress) -> Iterator[Alternative]:
        """The sets of no more rows that fit about as well. The further a choice moves a point, the clearer it must be."""
        rest = [row for row in self.rejected if row not in group]
        solution = without(self.start, rest, progress) if rest else self.start
        rows = solution.model.rows
        allowed = ~np.isin(rows, np.concatenate([self.diagnosis[row].rows for row in group]))
        own_shift, own_gain = _effect(solution, np.searchsorted(rows, group))
        needed = own_gain - (self.critical * self.optimism) ** 2
        for chosen, alike in _other_sets(solution, allowed, len(group), needed):
            shift, gain = _effect(solution, chosen)
            moved = self._in_sigmas(solution, shift - own_shift)
            if (own_gain - gain) / self.optimism**2 < min(self.critical**2, moved.max() ** 2 / 2) and moved.max() > 1:
                inner = np.intersect1d(self.observations.start[rows[alike]], self.observations.end[rows[alike]])
                inner = inner[self.precision[inner] > 0] if len(alike) > len(chosen) else inner[:0]
                yield Alternative(np.array(group), rows[alike], np.union1d(np.flatnonzero(moved > 1), inner))

    def _in_sigmas(self, solution: Solution, shift: np.ndarray) -> np.ndarray:
        """(points,): a change of the unknowns, in each point's own standard deviations."""
        return solution.model.by_point(np.abs(shift)).max(axis=1) / np.maximum(self.precision, 1e-6)

    def moved_marks(self) -> Iterator[Alternative]:
        """The points whose rejected rows, a third or more of all they have, agree on a second place."""
        observations, shared = self.observations, self.by_point()
        if not shared:
            return
        loose = released(self.final.model)
        for point, rows in shared.items():
            at_point = (observations.start == point) | (observations.end == point) | (observations.back == point)
            kept = np.flatnonzero(at_point & observations.use)
            pattern = loose.linearise(self.final.state, np.append(rows, kept))[0]
            pattern = pattern[:, loose.column[point][loose.free[point]]].toarray()
            neighbours = {*observations.start[rows].tolist(), *observations.end[rows].tolist()} - {point}
            if len(neighbours) < 2 or (offset := self._common_shift(rows, pattern[: len(rows)])) is None:
                continue
            errors = pattern[len(rows) :] @ offset
            wrong = np.abs(errors) > self.critical * self.optimism * observations.sigma[kept]
            if 0 < np.count_nonzero(wrong) <= 2 * len(rows):
                moved = self._in_sigmas(self.final, shift_without_errors(self.final, kept, errors)) > 1
                yield Alternative(np.array(rows), kept[wrong], np.union1d(np.flatnonzero(moved), [point]), point)

    def _common_shift(self, rows: list[int], pattern: np.ndarray) -> np.ndarray | None:
        """The one shift of a point that accounts for the errors of `rows`, if they are more than it has axes."""
        error, sd = np.array([(self.diagnosis[row].error[0], self.diagnosis[row].sd[0]) for row in rows]).T
        offset, _, rank, _ = np.linalg.lstsq(pattern / sd[:, None], error / sd, rcond=1e-3)
        left = (((pattern @ offset - error) / (sd * self.optimism)) ** 2).sum()
        return offset if len(rows) > rank and left < special.chdtri(len(rows) - rank, _SHIFT_LEVEL) else None


def _effect(solution: Solution, places: np.ndarray) -> tuple[np.ndarray, float]:
    """What leaving out these rows of the system does: the change of the unknowns, and the fall of the square sum."""
    system, units = solution.system, np.zeros((len(solution.residuals), len(places)))
    units[places, np.arange(len(places))] = 1
    weighted = system.weights.apply(solution.residuals)[places]
    errors = np.linalg.solve(system.weights.apply(system.adjusted(units))[places], weighted)
    return shift_without_errors(solution, solution.model.rows[places], errors), float(errors @ weighted)


def _other_sets(
    solution: Solution, allowed: np.ndarray, most: int, needed: float
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Sets of at most `most` of the `allowed` rows of the system, that lower the square sum by `needed`.

    Each comes also with the rows that share its tests.
    """
    untried = allowed.copy()
    for _ in range(_STARTS):
        eliminator = Eliminator(solution)
        chosen: list[int] = []
        checked = eliminator.test_weight > 0
        while len(chosen) < most and not eliminator.full:
            squares = eliminator.squares() * (allowed if chosen else untried)
            missing = needed - (solution.weighted_square_sum - eliminator.square_sum)
            if squares.max() <= max(_NEEDLESS, _LEAST_SHARE * missing / (most - len(chosen))):
                break
            chosen.append(int(squares.argmax()))
            eliminator.reject(chosen[-1])
            if len(chosen) == 1:
                untried &= eliminator.test_weight > 0
        if not chosen:
            return
        if solution.weighted_square_sum - eliminator.square_sum >= needed:
            yield np.array(chosen), np.flatnonzero(checked & allowed & (eliminator.test_weight == 0))


def find_alternatives(
    start: Solution, final: Solution, diagnoses: list[Diagnosis], critical: float, optimism: float, progress: Progress
) -> list[Alternative]:
    """The other explanations of the `diagnoses`. `start` has their rows in use, and `final` has not."""
    search = _Search(start, final, diagnoses, critical, optimism)
    found, groups = list(search.moved_marks()), search.groups()
    for place, group in enumerate(groups):
        progress.step(place / len(groups))
        found += search.in_place_of(group, progress)
    return found
