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
"""By node, nearest first: its distance, and the node, edge and sign by which it is reached. A root's edge is -1.

These are plain tuples, because the searches make one for every node that they reach.
"""
_ALL_AT_ONCE = 300
"""Nodes up to which every cycle of Horton's (1987) set competes, so that the basis is the shortest there is."""
_FIRST_REACH = 16
"""Nodes searched around each root of a larger graph at first. More would find shorter cycles, and take longer."""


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
        """Unite the sets of two nodes. False if they were one already."""
        first, second = self._root(first), self._root(second)
        self._parent[first] = second
        return first != second


def _to_root(tree: Tree, node: int) -> Walk:
    """The edges by which `node` was reached, last first, with the signs with which they were taken."""
    walk = []
    _, node, edge, sign = tree[node]
    while edge >= 0:
        walk.append((edge, sign))
        _, node, edge, sign = tree[node]
    return walk


class Graph:
    """Edges from the nodes `tail` to the nodes `head`. The searches call `tick` often, to allow cancelling."""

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
        """The tree of shortest paths from `roots` to the `most` nearest nodes, by Dijkstra's search."""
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
        """The walk from the root of the edge's tail, over the edge, to the root of its head."""
        before, after = _to_root(tree, self.tail[edge]), _to_root(tree, self.head[edge])
        return [*reversed(before), (edge, 1), *((each, -sign) for each, sign in after)]

    def short_cycles(self, length: list[float]) -> list[Walk]:
        """Independent cycles that span all others: the shortest near each node first, then wider where needed.

        `length` is by edge. Independence is tested by elimination modulo 2, on sets of edges kept under their highest.
        """
        keys = np.random.default_rng(0).integers(1 << 62, size=len(length)).tolist()
        basis: dict[int, set[int]] = {}
        cycles: list[Walk] = []
        seen: set[int] = set()
        roots = sorted(self.around)
        most = _ALL_AT_ONCE if len(roots) <= _ALL_AT_ONCE else _FIRST_REACH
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
            # A cycle that avoids all the basis's highest edges is still missing, so search wider where those close.
            sets = _Sets()
            spare = (ends for edge, ends in enumerate(zip(self.tail, self.head)) if edge not in basis)
            roots = sorted({tail for tail, head in spare if not sets.join(tail, head)})
            most *= 4
        return cycles

    def _cycles_near(
        self, root: int, length: list[float], most: int, keys: list[int], seen: set[int]
    ) -> Iterator[tuple[float, Walk]]:
        """The cycles that close the tree of shortest paths from `root`, each after its length.

        Those of a whole tree span all others. A cycle is named by the exclusive or of its edges' random `keys`, so one
        that was `seen` from another root is skipped without being walked.
        """
        self.tick()
        tree, key = self._nearest([root], length, most), {root: 0}
        for node, (_, before, through, _) in tree.items():
            key[node] = key[before] ^ keys[through] if through >= 0 else 0
            for other, edge, _ in self.around[node]:
                if other in key and edge != through and (name := key[node] ^ key[other] ^ keys[edge]) not in seen:
                    seen.add(name)
                    walk = self._across(tree, edge)
                    stem = 0  # the edges from the root to the cycle, which the walk takes out and back
                    while walk[stem][0] == walk[-1 - stem][0] != edge:
                        stem += 1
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
        """The edges of a path between `ends` with room for more `flow`, in no order and without `barred`; or None.

        It searches from both ends, always on the side that has seen less, so that a small cut is found quickly.
        """
        via: list[Tree] = [{end: (0.0, end, -1, 0)} for end in ends]
        queues = [[end] for end in ends]
        done, work = [0, 0], [0, 0]  # by side: the nodes taken from its queue, and the edges looked at
        while done[0] < len(queues[0]) and done[1] < len(queues[1]):
            costs = [work[side] + len(self.around[queues[side][done[side]]]) for side in (0, 1)]
            side = int(costs[1] < costs[0])
            node, work[side] = queues[side][done[side]], costs[side]
            done[side] += 1
            for other, edge, sign in self.around[node]:
                sign = -sign if side else sign
                if other not in via[side] and edge != barred and sign * flow.get(edge, 0) < capacity[edge]:
                    via[side][other] = (0.0, node, edge, sign)
                    queues[side].append(other)
                    if other in via[1 - side]:
                        return _to_root(via[0], other) + _to_root(via[1], other)
        return None
