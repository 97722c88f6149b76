"""Misclosures of levelling: around short loops, between fixed benchmarks, and between the runs of one section."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..common.progress import Progress
from ..network import kinds
from ..network.network import FIXED, HEIGHT, Network
from .graphs import Graph, Walk
from .sections import Sections


@dataclass
class Loop:
    type: str
    points: np.ndarray
    """In the order of the walk."""
    junctions: np.ndarray
    rows: np.ndarray
    misclosure: float
    sd: float
    length_km: float
    tolerance: float = np.nan
    lines: tuple[int, ...] = ()

    @property
    def passed(self) -> bool:
        return bool(abs(self.misclosure) <= self.tolerance + 1e-10)


class Levelling:
    """The height differences in use, as a graph."""

    def __init__(self, network: Network, progress: Progress) -> None:
        observations, points = network.observations, network.points
        self.rows = rows = np.flatnonzero(
            observations.use & (observations.kind == kinds.DH) & np.isfinite(observations.value)
        )
        self.network, self.progress, rank = network, progress, points.name_rank
        self.point = np.argsort(rank)
        """The point of each node."""
        self.known = {
            int(rank[point]): (points.coordinates[point, 2], 0.0)
            for point in np.flatnonzero((points.role[:, HEIGHT] == FIXED) & np.isfinite(points.coordinates[:, 2]))
        }
        for row in np.flatnonzero(observations.use & (observations.kind == kinds.AT_HEIGHT)):
            self.known.setdefault(
                int(rank[observations.start[row]]), (observations.value[row], observations.sigma[row] ** 2)
            )
        self.sections = sections = Sections(
            rank[observations.start[rows]],
            rank[observations.end[rows]],
            len(points),
            np.array(list(self.known), dtype=np.int64),
        )
        weight, self.value = observations.sigma[rows] ** -2.0, observations.value[rows] * sections.sign
        self.variance = 1 / np.bincount(sections.section, weight)
        self.mean = np.bincount(sections.section, weight * self.value) * self.variance
        self.length = np.bincount(sections.section, observations.length_km[rows]) / sections.runs

    def loops(self) -> list[Loop]:
        lines = self.sections.lines
        graph = Graph(lines.start, lines.end, self.progress.check)
        length = lines.total((self.length if (self.length > 0).all() else 1e6 * self.variance)[lines.edges]).tolist()
        found = [self._along(walk, "loop") for walk in graph.short_cycles(length)]
        found += [
            self._along(walk, "path")
            for walk in graph.paths_between([node for node in self.known if node in graph.around], length)
        ]
        return found + self._runs()

    def _along(self, walk: Walk, name: str) -> Loop:
        lines, sections = self.sections.lines, self.sections
        places = np.concatenate(
            [np.arange(lines.offset[line], lines.offset[line] + lines.size[line])[::sign] for line, sign in walk]
        )
        taken, sign = (
            lines.edges[places],
            lines.sign[places] * np.repeat([sign for _, sign in walk], [lines.size[line] for line, _ in walk]),
        )
        nodes = np.append(
            np.where(sign > 0, sections.start[taken], sections.end[taken]),
            (sections.end if sign[-1] > 0 else sections.start)[taken[-1]],
        )
        misclosure, variance = float(self.mean[taken] @ sign), float(self.variance[taken].sum())
        if name == "path":
            (first, first_variance), (last, last_variance) = self.known[nodes[0]], self.known[nodes[-1]]
            misclosure, variance = misclosure - (last - first), variance + first_variance + last_variance
        shown = nodes if len(nodes) <= 12 else nodes[~lines.interior[nodes]]
        rows, length = self.rows[sections.edges_of(taken)], float(self.length[taken].sum())
        return Loop(
            name,
            self.point[nodes],
            self.point[shown],
            rows,
            misclosure,
            variance**0.5,
            length,
            lines=tuple(line for line, _ in walk),
        )

    def _runs(self) -> list[Loop]:
        """Each run against the one nearest to its section's median. The length is that of the section, one way."""
        sections, sigma, found = self.sections, self.network.observations.sigma[self.rows].tolist(), []
        values, rows, runs = self.value.tolist(), self.rows.tolist(), defaultdict(list)
        for edge in np.flatnonzero(sections.runs[sections.section] > 1).tolist():
            runs[int(sections.section[edge])].append(edge)
        for section, edges in runs.items():
            edges.sort(key=values.__getitem__)
            middle = edges.pop(len(edges) // 2)
            points = self.point[[sections.start[section], sections.end[section]]]
            for edge in edges:
                pair = np.array(sorted((rows[middle], rows[edge])))
                difference = values[edge] - values[middle]
                found.append(
                    Loop(
                        "runs",
                        points,
                        points,
                        pair,
                        difference,
                        (sigma[middle] ** 2 + sigma[edge] ** 2) ** 0.5,
                        self.length[section],
                    )
                )
        return found

    def blame(self, loops: list[Loop]) -> list[tuple[list[int], np.ndarray]]:
        """Groups of failing loops, by their places in `loops`, with the rows that they share and that fewest good loops have."""
        failing: dict[int, set[int]] = defaultdict(set)
        passing: dict[int, int] = defaultdict(int)
        groups = []
        for place, loop in enumerate(loops):
            for line in loop.lines:
                failing[line].update(() if loop.passed else (place,))
                passing[line] += loop.passed
        bad_runs = np.array(
            [row for loop in loops if loop.type == "runs" and not loop.passed for row in loop.rows], dtype=np.int64
        )
        chains, left = self.sections.lines, {place for places in failing.values() for place in places}
        for line in sorted(failing, key=lambda line: (passing[line], -len(failing[line]))):
            if not failing[line] & left:
                continue
            self.progress.check()
            left -= failing[line]
            twins = [
                other
                for other in loops[min(failing[line])].lines
                if failing[other] == failing[line] and passing[other] == passing[line]
            ]
            taken = np.concatenate([chains.edges[chains.offset[other] :][: chains.size[other]] for other in twins])
            rows = np.sort(self.rows[self.sections.edges_of(taken)])
            groups.append(
                (sorted(failing[line]), rows[np.isin(rows, bad_runs)] if np.isin(rows, bad_runs).any() else rows)
            )
        return groups
