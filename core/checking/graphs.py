"""Short cycles, paths between terminals, and edge-disjoint paths, in a graph that may have parallel edges.

A walk is a list of (edge, sign), with sign 1 where the edge is taken from tail to head.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator
from typing import Callable

import numpy as np

from ..solver.chains import connected

Walk = list[tuple[int, int]]
Tree = dict[int, tuple[float, int, int, int]]
"""By node, nearest first: its distance, and the node, edge and sign by which it is reached."""
_ALL_AT_ONCE = 300
"""Nodes up to which every cycle of Horton's (1987) set competes, so that the basis is the shortest there is."""


class _Sets:
    """Union-find."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def _root(self, node: int) -> int:
        while (parent := self._parent.get(node, node)) != node:
            self._parent[node] = self._parent.get(parent, parent)
            node = self._parent[node]
        return node

    def join(self, first: int, second: int) -> bool:
        """False if they were joined already."""
        first, second = self._root(first), self._root(second)
        self._parent[first] = second
        return first != second


class Graph:
    def __init__(self, tail: np.ndarray, head: np.ndarray, tick: Callable[[], None]) -> None:
        self.tail, self.head, self.tick = tail.tolist(), head.tolist(), tick
        self.around: dict[int, list[tuple[int, int, int]]] = {}
        """By node: (other node, edge, sign)."""
        for edge, (start, end) in enumerate(zip(self.tail, self.head)):
            self.around.setdefault(start, []).append((end, edge, 1))
            self.around.setdefault(end, []).append((start, edge, -1))
        pieces = len(np.unique(connected(tail, head, max(self.around, default=0) + 1)[tail]))
        self.cycle_count = len(tail) - len(self.around) + pieces

    def _nearest(self, roots: Iterable[int], length: list[float], most: float) -> Tree:
        """Dijkstra's search, for at most `most` nodes."""
        queue = sorted((0.0, root, root, -1, 0) for root in roots)
        reached: Tree = {}
        while queue and len(reached) < most:
            distance, node, before, edge, sign = heapq.heappop(queue)
            if node not in reached:
                reached[node] = (distance, before, edge, sign)
                for other, edge, sign in self.around[node]:
                    if other not in reached:
                        heapq.heappush(queue, (distance + length[edge], other, node, edge, sign))
        return reached

    def _across(self, tree: Tree, edge: int) -> Walk:
        """From the root of the edge's tail, over the edge, to the root of its head."""
        halves: list[Walk] = [[], []]
        for half, node in zip(halves, (self.tail[edge], self.head[edge])):
            while tree[node][2] >= 0:
                half.append(tree[node][2:])
                node = tree[node][1]
        return [*reversed(halves[0]), (edge, 1), *((each, -sign) for each, sign in halves[1])]

    def short_cycles(self, length: list[float]) -> list[Walk]:
        """An independent set that spans all cycles: the shortest near each node first, then wider where needed."""
        keys = np.random.default_rng(0).integers(1 << 62, size=len(length)).tolist()
        basis: dict[int, set[int]] = {}
        cycles: list[Walk] = []
        seen: set[int] = set()
        roots, most = sorted(self.around), _ALL_AT_ONCE if len(self.around) <= _ALL_AT_ONCE else 16
        while len(cycles) < self.cycle_count:
            candidates = [each for root in roots for each in self._cycles_near(root, length, most, keys, seen)]
            for _, walk in sorted(candidates):
                edges = {edge for edge, _ in walk}
                while edges and max(edges) in basis:
                    edges ^= basis[max(edges)]
                if edges:
                    basis[max(edges)] = edges
                    cycles.append(walk)
                    self.tick()
                    if len(cycles) == self.cycle_count:
                        return cycles
            # A cycle without any of the basis's leading edges is one that the basis cannot make.
            sets, most = _Sets(), most * 4
            roots = sorted(
                {
                    self.tail[edge]
                    for edge in range(len(length))
                    if edge not in basis and not sets.join(self.tail[edge], self.head[edge])
                }
            )
        return cycles

    def _cycles_near(
        self, root: int, length: list[float], most: int, keys: list[int], seen: set[int]
    ) -> Iterator[tuple[float, Walk]]:
        """The cycles that close the tree of shortest paths from `root`. Those of a whole tree span all others."""
        self.tick()
        tree, key = self._nearest([root], length, most), {root: 0}
        for node, (_, before, through, _) in tree.items():
            key[node] = key[before] ^ keys[through] if through >= 0 else 0
            for other, edge, _ in self.around[node]:
                if other in key and edge != through and (name := key[node] ^ key[other] ^ keys[edge]) not in seen:
                    seen.add(name)
                    walk = self._across(tree, edge)
                    stem = next(
                        place
                        for place in range(len(walk))
                        if walk[place][0] != walk[-1 - place][0] or walk[place][0] == edge
                    )
                    walk = walk[stem : len(walk) - stem]
                    yield round(sum(length[each] for each, _ in walk), 9), walk

    def paths_between(self, terminals: list[int], length: list[float]) -> list[Walk]:
        """The shortest paths that join the terminals of each piece in a tree (Mehlhorn 1988)."""
        tree, sets = self._nearest(terminals, length, np.inf), _Sets()
        origin: dict[int, int] = {}
        for node, (_, before, _, _) in tree.items():
            origin[node] = node if before == node else origin[before]
        links = sorted(
            (tree[start][0] + length[edge] + tree[end][0], edge)
            for edge, (start, end) in enumerate(zip(self.tail, self.head))
            if start in tree
        )
        return [
            self._across(tree, edge) for _, edge in links if sets.join(origin[self.tail[edge]], origin[self.head[edge]])
        ]

    def detours(self, edge: int, capacity: list[int]) -> int:
        """The most edge-disjoint paths between the ends of `edge` without it; each edge stands for `capacity` of them."""
        self.tick()
        ends = (self.tail[edge], self.head[edge])
        flow: dict[int, int] = {}
        most = min(sum(capacity[each] for _, each, _ in self.around[end]) for end in ends) - capacity[edge]
        for count in range(most):
            path = self._augmenting(ends, edge, capacity, flow)
            if path is None:
                return count
            for each, sign in path:
                flow[each] = flow.get(each, 0) + sign
        return most

    def _augmenting(self, ends: tuple[int, int], barred: int, capacity: list[int], flow: dict[int, int]) -> Walk | None:
        """Searches from both ends, always on the side that has seen less, so that a small cut is found quickly."""
        via: list[dict[int, tuple[int, int, int]]] = [{end: (end, -1, 0)} for end in ends]
        queues, done, work = [[ends[0]], [ends[1]]], [0, 0], [0, 0]
        while done[0] < len(queues[0]) and done[1] < len(queues[1]):
            costs = [work[side] + len(self.around[queues[side][done[side]]]) for side in (0, 1)]
            side = int(costs[1] < costs[0])
            node, work[side] = queues[side][done[side]], costs[side]
            done[side] += 1
            for other, edge, sign in self.around[node]:
                sign = -sign if side else sign
                if other not in via[side] and edge != barred and sign * flow.get(edge, 0) < capacity[edge]:
                    via[side][other] = (node, edge, sign)
                    queues[side].append(other)
                    if other in via[1 - side]:
                        path = []
                        for half in via:
                            at = other
                            while half[at][1] >= 0:
                                path.append(half[at][1:])
                                at = half[at][0]
                        return path
        return None
