"""Which observations, and pairs of them, the network can control, by median equations (Suraci 2018)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ..adjustment.iteration import Solution
from ..common.progress import Progress
from ..outliers.separability import classes, signatures
from .graphs import Graph
from .sections import Sections

MOST_LINES = 5000
"""Weak lines among which the sets of three are sought: the work grows with their square."""
MOST_PAIRS = 20_000
"""Pairs that are listed. Their number grows with the square of a line's sections, beyond any use in a table."""
_SAME = 1e-7
"""The difference in every entry up to which two unit vectors are parallel but for rounding."""


def median_equations(solution: Solution, progress: Progress) -> np.ndarray:
    """The number of median equations of each row in use. It takes three to locate an error there.

    In levelling, these are the edge-disjoint paths between its ends, itself included, with all fixed points as one.
    For other networks: 1 if nothing checks it, 2 if no test can tell it from another, and else 3, for "three or more".
    """
    model, count = solution.model, np.ones(len(solution.model.rows), dtype=np.int64)
    if not model.levelling:
        checked = np.flatnonzero(solution.system.leverage.test_weight > 0)
        label = classes(solution.system, checked)
        count[checked] = np.where(np.bincount(label)[label] > 1, 2, 3)
        return count
    tail, head = model.graph()
    apart = np.flatnonzero(tail != head)
    count[:] = 3  # a line between two fixed points is checked by them alone
    if len(apart):
        sections = Sections(tail[apart], head[apart], model.size + 1, keep=apart[:0])
        count[apart] = _disjoint_paths(sections, progress)[sections.section]
    return count


def _disjoint_paths(sections: Sections, progress: Progress) -> np.ndarray:
    """By section: its own runs, and the detours that join its ends without it."""
    lines, runs = sections.lines, sections.runs[sections.lines.edges]
    unlimited = len(sections.section)
    weakest = np.minimum.reduceat(runs, lines.offset)
    graph, capacity = Graph(lines.start, lines.end, progress.check), weakest.tolist()
    detours = np.full(len(lines), unlimited)
    for line in np.flatnonzero(lines.start != lines.end).tolist():
        detours[line] = graph.detours(line, capacity)
    # A detour also passes all other sections of the line, so the one of them with the fewest runs limits it.
    ordered = runs[np.lexsort((runs, lines.chain))]
    second = np.where(lines.size > 1, ordered[np.minimum(lines.offset + 1, len(runs) - 1)], unlimited)
    others = np.where(runs == weakest[lines.chain], second[lines.chain], weakest[lines.chain])
    paths = np.empty(len(runs), dtype=np.int64)
    paths[lines.edges] = runs + np.minimum(others, detours[lines.chain])
    return paths


class Pair(NamedTuple):
    """Two rows of the network, the lower first, and the size of the cut that they share: 2 or 3."""

    first: int
    second: int
    cut: int


@dataclass
class WeakPairs:
    """The pairs of observations in which two errors at once could not be located."""

    pairs: list[Pair]
    total: int
    """How many were found, listed or not."""
    abridged: bool
    """True if one row stands for each line, and one pair for all those within it."""
    complete: bool
    """False if there were too many weak lines to seek the cuts of three."""


def weak_pairs(solution: Solution, equations: np.ndarray, progress: Progress) -> WeakPairs:
    """Pairs within a set of at most three observations whose tests are linearly dependent: in a graph, a cut.

    `equations` are the median equations of the rows in use. A line here is a class of rows with the same test.
    """
    system, rows = solution.system, solution.model.rows
    weak = np.flatnonzero((system.leverage.test_weight > 0) & (equations <= 3))
    if not len(weak):
        return WeakPairs([], 0, abridged=False, complete=True)
    label = classes(system, weak)
    order = np.argsort(label, kind="stable")
    starts = np.flatnonzero(np.diff(label[order], prepend=-1))
    lines = [each.tolist() for each in np.split(rows[weak[order]], starts[1:])]
    complete = len(lines) <= MOST_LINES
    linked = _in_triples(signatures(system, weak[order[starts]]), progress) if complete else []
    total = sum(len(line) * (len(line) - 1) // 2 for line in lines)
    total += sum(len(lines[first]) * len(lines[second]) for first, second in linked)
    if total > MOST_PAIRS:
        pairs = [(line[0], line[1], 2) for line in lines if len(line) > 1]
        pairs += [(lines[first][0], lines[second][0], 3) for first, second in linked]
    else:
        pairs = [(*pair, 2) for line in lines for pair in combinations(line, 2)]
        pairs += [(*pair, 3) for first, second in linked for pair in product(lines[first], lines[second])]
    pairs = sorted((min(first, second), max(first, second), cut) for first, second, cut in pairs)
    return WeakPairs([Pair(*pair) for pair in pairs[:MOST_PAIRS]], total, total > MOST_PAIRS, complete)


def _in_triples(vectors: np.ndarray, progress: Progress) -> list[tuple[int, int]]:
    """The pairs of places among the unit `vectors` that lie in one plane with a third.

    Without their share of one vector, two others in a plane with it become parallel, and sorting makes them neighbours.
    """
    pairs: set[tuple[int, int]] = set()
    for first, vector in enumerate(vectors[:-2]):
        progress.check()
        rest = vectors[first + 1 :] - np.outer(vectors[first + 1 :] @ vector, vector)
        rest = np.abs(rest) / np.linalg.norm(rest, axis=1)[:, None]
        order = np.argsort(rest.sum(axis=1))
        near = np.flatnonzero(np.abs(np.diff(rest[order], axis=0)).max(axis=1) < _SAME)
        if not len(near):
            continue
        for run in np.split(near, np.flatnonzero(np.diff(near) > 1) + 1):
            pairs.update(combinations(sorted([first, *(first + 1 + order[run[0] : run[-1] + 2]).tolist()]), 2))
    return sorted(pairs)
