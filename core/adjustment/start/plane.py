"""Grows plane coordinates outward from the known points.

Where that stalls, a part is built in a frame of its own (a free station, a traverse without orientation, a
triangulation) and joined by a similarity transformation as soon as it shares enough points.
"""

from __future__ import annotations

import cmath
import heapq
from collections.abc import Iterator
from itertools import combinations, islice
from typing import Callable

from .loci import AGREE, Loci
from .sketch import NORTH, Sketch

_LOOK_AHEAD = 30
"""Points placed on trial to choose between two mirror positions."""


def _consensus(turns: list[complex]) -> complex:
    """The mean of those unit rotations that agree with the most central one."""
    if len(turns) == 1:
        return turns[0]
    few = turns[:12]
    centre = min(few, key=lambda turn: sum(min(abs(turn - other), 5 * AGREE) for other in few))
    total = sum(turn for turn in turns if abs(turn - centre) < AGREE)
    return total / abs(total)


class Frame:
    """Points placed in one coordinate frame. `rank` breaks ties; `scaled` is false where the unit is arbitrary."""

    def __init__(self, sketch: Sketch, rank: list[int], tick: Callable[[], None], scaled: bool = True) -> None:
        self.sketch, self.rank, self.tick, self.scaled = sketch, rank, tick, scaled
        self.placed: dict[int, complex] = {}
        self.orientation: dict[int, complex] = {}
        self.ambiguous: dict[int, list[tuple[float, complex]]] = {}
        self.cost = 0.0
        self._links: dict[int, int] = {}
        self._queue: list[tuple[int, int, int, int]] = []

    def copy(self) -> Frame:
        twin = Frame(self.sketch, self.rank, self.tick, self.scaled)
        twin.placed, twin.orientation, twin._links = dict(self.placed), dict(self.orientation), dict(self._links)
        return twin

    def place(self, points: dict[int, complex]) -> None:
        self.placed.update(points)
        for point in points:
            self.ambiguous.pop(point, None)
            for other in self.sketch.neighbours[point]:
                self._links[other] = self._links.get(other, 0) + 1
                self._offer(other)
            for station, bundle, _ in self.sketch.reaching[point]:
                if station in self.placed and bundle not in self.orientation and bundle != NORTH:
                    for target, _ in self.sketch.leaving[station][bundle]:
                        self._offer(target)

    def _offer(self, point: int) -> None:
        """The best-connected point goes first, since its position has the most checks."""
        if point not in self.placed:
            heapq.heappush(self._queue, (-min(self._links.get(point, 0), 4), len(self.placed), self.rank[point], point))

    def _turn(self, station: int, bundle: int) -> complex | None:
        """A bundle's orientation. Reciprocal rays come first, since they carry no error of position."""
        if bundle in self.orientation or bundle == NORTH:
            return self.orientation.get(bundle)
        rays = self.sketch.leaving[station][bundle]
        inward = {
            other: -self.orientation[their] * cmath.rect(1, angle)
            for other, their, angle in self.sketch.reaching[station]
            if their in self.orientation
        }
        turns = [inward[target] / cmath.rect(1, angle) for target, angle in rays if target in inward]
        if station not in self.placed:
            return _consensus(turns) if turns else None
        here = self.placed[station]
        sights = [
            (self.placed[target] - here, angle) for target, angle in rays if self.placed.get(target, here) != here
        ]
        sights.sort(key=lambda sight: -abs(sight[0]))
        by_position = [delta / abs(delta) / cmath.rect(1, angle) for delta, angle in sights]
        if not turns and not by_position:
            return None
        turn = _consensus(turns + by_position)
        agreeing = [each for each in turns if abs(each - turn) < AGREE]
        self.orientation[bundle] = _consensus(agreeing) if agreeing else turn
        return self.orientation[bundle]

    def loci(self, point: int) -> Loci:
        sketch, placed = self.sketch, self.placed
        circles = [
            (placed[other], length) for other, length in sketch.lengths[point] if other in placed and self.scaled
        ]
        loci = Loci([], circles, [])
        for station, bundle, angle in sketch.reaching[point]:
            if station in placed and (turn := self._turn(station, bundle)) is not None:
                loci.rays.append((placed[station], turn * cmath.rect(1, angle)))
        for bundle, rays in sketch.leaving[point].items():
            known = [(placed[target], cmath.rect(1, angle)) for target, angle in rays if target in placed]
            if (turn := self._turn(point, bundle)) is not None:
                loci.rays += [(target, -turn * unit) for target, unit in known]
            elif bundle != NORTH:
                pairs = zip(known, known[1:] + known[:1] if len(known) > 3 else known[1:])
                loci.angles += [
                    (first, second, ahead / unit) for (first, unit), (second, ahead) in pairs if first != second
                ]
        return loci

    def grow(self, most: int = -1) -> None:
        """Place every point that has one clear position, or at most `most` points."""
        while self._queue and most:
            point = heapq.heappop(self._queue)[-1]
            if point in self.placed:
                continue
            options = self.loci(point).best()
            if len(options) > 1:
                self.ambiguous[point] = options
            elif options:
                self.cost += options[0][0]
                self.place({point: options[0][1]})
                most -= 1
                if not len(self.placed) % 200:
                    self.tick()

    def resolve(self, guess: bool = False) -> int | None:
        """Settle one ambiguous point by where each of its positions leads. With `guess`, settle one in any case."""
        waiting = sorted(self.ambiguous, key=self.rank.__getitem__)
        for point in waiting[:20]:
            scores = [self._trial(point, position, 2) for _, position in self.ambiguous[point]]
            if abs(scores[0] - scores[1]) > 0.3:
                self.place({point: self.ambiguous[point][scores.index(min(scores))][1]})
                return point
        if guess and waiting:
            self.place({waiting[0]: self.ambiguous[waiting[0]][0][1]})
            return waiting[0]
        return None

    def _trial(self, point: int, position: complex, depth: int) -> float:
        """How badly the points that follow from this choice fit."""
        self.tick()
        twin = self.copy()
        twin.place({point: position})
        twin.grow(_LOOK_AHEAD)
        failed = [
            other for other in self.sketch.neighbours[point] if other not in twin.placed and other not in twin.ambiguous
        ]
        cost = twin.cost + sum(len(twin.loci(other)) > 1 for other in failed)
        further = sorted(twin.ambiguous, key=self.rank.__getitem__)[:3] if depth else []
        return cost + sum(
            min(twin._trial(other, at, depth - 1) for _, at in twin.ambiguous[other]) for other in further
        )

    @property
    def handed(self) -> bool:
        """Whether angles tell this frame from its mirror image."""
        return any(
            len({target for target, _ in rays if target in self.placed}) > (bundle != NORTH)
            for point in self.placed
            for bundle, rays in self.sketch.leaving[point].items()
        )

    def north(self) -> complex | None:
        """The rotation that makes this frame agree with the azimuths inside it."""
        turns = [
            cmath.rect(1, angle - cmath.phase(self.placed[target] - position))
            for point, position in self.placed.items()
            for target, angle in self.sketch.leaving[point].get(NORTH, ())
            if target in self.placed
        ]
        return _consensus(turns) if turns else None


def local_frames(main: Frame, wanted: list[int]) -> Iterator[Frame]:
    """Parts in frames of their own, seeded on a measured line if possible, at each wanted point not yet reached."""
    sketch = main.sketch
    for scaled in (True, False):
        reached: set[int] = set()
        for point in wanted:
            if point in main.placed or point in reached:
                continue
            sighted = {target for rays in sketch.leaving[point].values() for target, _ in rays}
            sighted |= {station for station, _, _ in sketch.reaching[point]}
            lines = sketch.lengths[point] if scaled else [(other, 1000.0) for other in sighted]
            if not lines:
                continue
            other, length = min(
                lines, key=lambda line: (line[0] not in sighted, -len(sketch.neighbours[line[0]]), main.rank[line[0]])
            )
            frame = Frame(sketch, main.rank, main.tick, scaled)
            frame.place({point: 0j, other: complex(length)})
            frame.grow()
            while frame.resolve(guess=len(frame.placed) == 2) is not None:
                frame.grow()
            reached.update(frame.placed if len(frame.placed) > 2 else ())
            yield frame


def similarity(part: Frame, targets: dict[int, complex], free: bool = False) -> dict[int, complex] | None:
    """`part` moved onto the points that it shares with `targets`, or None if they do not fix it.

    With `free`, whatever they leave open is left as it is.
    """
    shared = sorted((point for point in part.placed if point in targets), key=part.rank.__getitem__)
    fits = []
    for mirror in (False,) if part.handed else (False, True):
        source = {point: at.conjugate() if mirror else at for point, at in part.placed.items()}
        pairs = [(source[point], targets[point]) for point in shared]
        if fit := _robust_fit(pairs):
            fits.append((*fit, source))
    if fits:
        fits.sort(key=lambda fit: round(fit[0], 6))
        if len(fits) == 2 and fits[1][0] - fits[0][0] < 0.3 and len(part.placed) > 2 and not free:
            return None
        _, factor, shift, source = fits[0]
        return {point: factor * at + shift for point, at in source.items()}
    turn = part.north()
    if not free and not (shared and turn and part.scaled):
        return None
    turn = turn or 1
    shift = targets[shared[0]] - turn * part.placed[shared[0]] if shared else 0
    return {point: turn * at + shift for point, at in part.placed.items()}


def _robust_fit(pairs: list[tuple[complex, complex]]) -> tuple[float, complex, complex] | None:
    """Cost, factor and shift of the similarity that most pairs agree with, refitted to those pairs."""
    best: tuple[float, list[tuple[complex, complex]]] | None = None
    for (source, target), (other, image) in islice(combinations(pairs[:: max(1, len(pairs) // 10)], 2), 60):
        if source == other or target == image:
            continue
        factor, reach = (image - target) / (other - source), abs(image - target)
        misfits = [abs(target + factor * (at - source) - to) / (reach + abs(to - target)) for at, to in pairs]
        cost = sum(misfit**2 / (misfit**2 + AGREE**2) for misfit in misfits)
        if best is None or cost < best[0]:
            best = cost, [pair for pair, misfit in zip(pairs, misfits) if misfit < 2 * AGREE]
    if best is None:
        return None
    cost, agreeing = best
    source, target = (sum(side) / len(agreeing) for side in zip(*agreeing))
    factor = sum((to - target) * (at - source).conjugate() for at, to in agreeing) / sum(
        abs(at - source) ** 2 for at, _ in agreeing
    )
    return cost, factor, target - factor * source


def complete(main: Frame, wanted: list[int]) -> None:
    """Place as many of the `wanted` points in `main` as the observations allow."""
    while True:
        main.grow()
        before = len(main.placed)
        if all(point in main.placed for point in wanted):
            return
        for part in local_frames(main, wanted):
            if moved := similarity(part, main.placed):
                main.place({point: at for point, at in moved.items() if point not in main.placed})
                main.grow()
        if len(main.placed) == before and main.resolve() is None:
            return
