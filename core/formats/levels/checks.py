"""A line's readings against each other, and against what the instrument itself recorded."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...common.language import tr
from ...common.progress import Progress
from .lines import BACK, FORE, Line, Reading, Setup

_LENGTH_ROUNDING = 0.5
"""Metres by which the recorded length may differ through rounding; a missing set-up is longer."""
_ROUNDED_DIGITS = 2.5
"""Units of the last digit by which a rise may differ from the recorded one. Rounding two readings and two heights can
make two, and the rest is a margin."""
_WORST_CLOSURE = 0.1
"""Metres. A larger closure suggests a wrong benchmark or a typing slip; a smaller one is left to the adjustment."""


@dataclass
class Step:
    """A checked set-up, with the rise and the length to use for it, in metres."""

    setup: Setup
    rise: float
    length: float
    discrepancy: float = 0.0
    """Readings minus recorded, where that is more than rounding."""
    lost: bool = False
    """True for what is missing from the file, and known only from the recorded heights."""


def checked(line: Line, name: str, progress: Progress) -> list[Step]:
    """The line's set-ups as steps, with a warning wherever they disagree with the instrument's own results.

    `name` is how messages call the line. A set-up with only a backsight stays, for its intermediate sights.
    """
    rounding = _ROUNDED_DIGITS * line.resolution + 1e-9
    walk = _Walk(name, progress, rounding, line.start_point, line.start_height)
    for setup in _without_repeats(line, name, progress):
        walk.take(setup)
    measured = [step for step in walk.steps if step.setup.complete and not step.lost]
    _against_totals(line, measured, name, rounding, progress)
    return walk.steps


@dataclass
class _Walk:
    """Follows a line, with the point, the height and the length reached so far. All lengths are metres."""

    name: str
    progress: Progress
    rounding: float
    point: str
    height: float | None
    length: float = 0.0
    steps: list[Step] = field(default_factory=list)

    def take(self, setup: Setup) -> None:
        """Check the next set-up, add its step, and move on to its foresight."""
        step = Step(setup, 0.0, 0.0)
        if setup.complete:
            step = Step(setup, setup.rise, setup.distance(BACK) + setup.distance(FORE))
        self._against_result(step)
        self.steps.append(step)
        self._check_sides(setup)
        if not setup.complete:
            return
        self.point = setup.point(FORE)
        self.length = self.length + step.length if setup.length is None else setup.length
        if setup.height is not None:
            self.height = setup.height
        elif self.height is not None:
            self.height += step.rise

    def _against_result(self, step: Step) -> None:
        """Compare a step with the height and length recorded after it, and its backsight with the point reached."""
        setup = step.setup
        off = 0.0 if self.height is None or setup.height is None else step.rise - (setup.height - self.height)
        gap = 0.0 if setup.length is None else setup.length - self.length - step.length
        differs = abs(off) > self.rounding
        renamed = bool(self.point) and setup.point(BACK) != self.point
        # Two signs of three show a lost set-up. Where the length is recorded, it must be one of them.
        lost = (differs and renamed) if setup.length is None else gap > _LENGTH_ROUNDING and (differs or renamed)
        if lost:
            self._restore_lost(step, off, gap, renamed)
        elif differs:
            step.discrepancy = off
            self.progress.find(
                "readings_differ",
                tr(
                    "{line}: the readings differ by {size:.2f} mm from the heights that the instrument recorded, at record {record}. The readings were used: check that set-up.",
                    line=self.name,
                    size=1000 * abs(off),
                    record=setup.record,
                ),
            )
        elif renamed and self.steps:
            self.progress.find(
                "names_differ",
                tr(
                    '{line}: a foresight to "{fore}" is followed by a backsight to "{back}", at record {record}. They were taken as one point.',
                    line=self.name,
                    fore=self.point,
                    back=setup.point(BACK),
                    record=setup.record,
                ),
            )

    def _restore_lost(self, step: Step, off: float, gap: float, renamed: bool) -> None:
        """Make up for a set-up that is missing before `step`, whose rise is -`off` and whose length is `gap`."""
        record = step.setup.record
        if renamed:
            back, fore = (Reading(point, 0, 0, record) for point in (self.point, step.setup.point(BACK)))
            self.steps.append(Step(Setup({(BACK, 1): back, (FORE, 1): fore}), -off, gap, off, lost=True))
            self.height = None if self.height is None else self.height - off
            self.length += gap
        else:  # the names do not show where the gap lies, so it goes into this set-up
            step.rise -= off
            step.length += gap
            step.discrepancy = off
        self.progress.find(
            "setup_lost",
            tr(
                "{line}: the readings differ by {size:.1f} mm from the heights that the instrument recorded, because a set-up "
                "before record {record} was lost from the file. The recorded values were used.",
                line=self.name,
                size=1000 * abs(off),
                record=record,
            ),
        )

    def _check_sides(self, setup: Setup) -> None:
        for side in setup.sides:
            if self.height is None or side.recorded is None:
                continue
            off = self.height + setup.staff(BACK) - side.staff - side.recorded
            if abs(off) > 2 * self.rounding:
                self.progress.find(
                    "readings_differ",
                    tr(
                        '{line}: the intermediate sight to "{point}" differs by {size:.1f} mm from its recorded height. Check it.',
                        line=self.name,
                        point=side.point,
                        size=1000 * abs(off),
                    ),
                )


def _without_repeats(line: Line, name: str, progress: Progress) -> list[Setup]:
    """The line's usable set-ups. One that is measured again is dropped, but for its intermediate sights."""
    setups: list[Setup] = []
    for setup in line.setups:
        record = setup.record
        if not setup.complete and not (setup.sides and setup.of(BACK)):
            progress.find(
                "readings_skipped",
                tr("{line}: the set-up at record {record} is incomplete, and was dropped.", line=name, record=record),
            )
            continue
        before = next((each for each in reversed(setups) if each.complete), None)
        if before is not None and setup.leads_to(before.point(FORE)) and setup.point(BACK) == before.point(BACK):
            progress.note(
                tr(
                    "{line}: the set-up at record {record} repeats the one before, which was dropped.",
                    line=name,
                    record=record,
                )
            )
            setup.sides[:0] = before.sides
            setups.remove(before)
        setups.append(setup)
    return setups


def _against_totals(line: Line, steps: list[Step], name: str, rounding: float, progress: Progress) -> None:
    """Warn if the measured steps do not add up to the instrument's totals, or if the line closes badly."""
    totals = line.totals
    off = abs(sum(step.rise for step in steps) - totals["rise"]) if "rise" in totals else 0.0
    gap = abs(sum(step.length for step in steps) - totals["back"] - totals["fore"]) if "back" in totals else 0.0
    miscount = abs(round(totals.get("setups", len(steps))) - len(steps))
    if off > rounding * len(steps) ** 0.5 or gap > _LENGTH_ROUNDING or miscount:
        progress.find(
            "totals_differ",
            tr(
                "{line}: the readings differ from the instrument's totals by {size:.1f} mm, {gap:.1f} m of length and {count} set-ups. Records are missing or were edited: check the file.",
                line=name,
                size=1000 * off,
                gap=gap,
                count=miscount,
            ),
        )
    if abs(totals.get("closure", 0.0)) > _WORST_CLOSURE:
        progress.find(
            "closure_differs",
            tr(
                "{line}: the closing height that was keyed in is {size:.3f} m from the measured one. It was not used, but check the benchmark.",
                line=name,
                size=abs(totals["closure"]),
            ),
        )
