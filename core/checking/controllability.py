"""Which observations, and pairs of them, the network can control, by median equations (Suraci 2018)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from ..adjustment.iteration import Solution
from ..common.progress import Progress
from ..outliers.separability import classes, signatures
from .graphs import Graph
from .sections import Sections

MOST_LINES = 5000
"""Weak lines among which the sets of three are sought: the work grows with their square."""
MOST_PAIRS = 20_000
_SAME = 1e-7


def median_equations(solution: Solution, progress: Progress) -> np.ndarray:
    """For each row in use. In levelling, the edge-disjoint paths between its ends, with all fixed points as one.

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
        sections = Sections(tail[apart], head[apart], model.size + 1, apart[:0])
        lines, runs = sections.lines, sections.runs[sections.lines.edges]
        weakest = np.minimum.reduceat(runs, lines.offset)
        graph, capacity = Graph(lines.start, lines.end, progress.check), weakest.tolist()
        detours = np.array(
            [
                len(apart) if start == end else graph.detours(line, capacity)
                for line, (start, end) in enumerate(zip(graph.tail, graph.head))
            ]
        )
        # A detour also passes all other sections of the line.
        ordered = runs[np.lexsort((runs, lines.chain))]
        second = np.where(lines.size > 1, ordered[np.minimum(lines.offset + 1, len(runs) - 1)], len(apart))
        others = np.where(runs == weakest[lines.chain], second[lines.chain], weakest[lines.chain])
        by_section = np.empty(len(runs), dtype=np.int64)
        by_section[lines.edges] = runs + np.minimum(others, detours[lines.chain])
        count[apart] = by_section[sections.section]
    return count


@dataclass
class WeakPairs:
    pairs: list[tuple[int, int, int]]
    """Two rows of the network, and the size of their cut."""
    total: int
    abridged: bool
    """True if one row stands for each line, and the pairs within a line are not listed."""
    complete: bool


def weak_pairs(solution: Solution, equations: np.ndarray, progress: Progress) -> WeakPairs:
    """Pairs within a set of at most three observations whose tests are linearly dependent: in a graph, a cut."""
    system, rows = solution.system, solution.model.rows
    weak = np.flatnonzero((system.leverage.test_weight > 0) & (equations <= 3))
    label = classes(system, weak)
    order = np.argsort(label, kind="stable")
    members = (
        [each.tolist() for each in np.split(rows[weak[order]], np.flatnonzero(np.diff(label[order])) + 1)]
        if len(weak)
        else []
    )
    complete = len(members) <= MOST_LINES
    linked = (
        _in_triples(signatures(system, weak[np.unique(label, return_index=True)[1]]), progress)
        if complete and members
        else []
    )
    total = sum(len(each) * (len(each) - 1) // 2 for each in members) + sum(
        len(members[first]) * len(members[second]) for first, second in linked
    )
    if total > MOST_PAIRS:
        pairs = [(each[0], each[1], 2) for each in members if len(each) > 1] + [
            (members[first][0], members[second][0], 3) for first, second in linked
        ]
    else:
        pairs = [(*pair, 2) for each in members for pair in combinations(each, 2)]
        pairs += [(*pair, 3) for first, second in linked for pair in product(members[first], members[second])]
    return WeakPairs(
        sorted((min(first, second), max(first, second), cut) for first, second, cut in pairs)[:MOST_PAIRS],
        total,
        total > MOST_PAIRS,
        complete,
    )


def _in_triples(vectors: np.ndarray, progress: Progress) -> list[tuple[int, int]]:
    """Without its share of one unit vector, two others that lie in a plane with it become parallel."""
    pairs: set[tuple[int, int]] = set()
    for first, vector in enumerate(vectors[:-2]):
        progress.check()
        rest = vectors[first + 1 :] - np.outer(vectors[first + 1 :] @ vector, vector)
        rest = np.abs(rest) / np.linalg.norm(rest, axis=1)[:, None]
        order = np.argsort(rest.sum(axis=1))
        near = np.flatnonzero(np.abs(np.diff(rest[order], axis=0)).max(axis=1) < _SAME)
        for run in np.split(near, np.flatnonzero(np.diff(near) > 1) + 1) if len(near) else ():
            pairs.update(combinations(sorted([first, *(first + 1 + order[run[0] : run[-1] + 2]).tolist()]), 2))
    return sorted(pairs)
