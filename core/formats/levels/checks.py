"""A line's readings against each other, and against what the instrument itself recorded."""

from __future__ import annotations

from dataclasses import dataclass

from ...common.language import tr
from ...common.progress import Progress
from .lines import BACK, FORE, Line, Reading, Setup

_LENGTH = 0.5
"""Metres by which the recorded length may differ through rounding; a missing set-up is longer."""


@dataclass
class Step:
    """A checked set-up."""

    setup: Setup
    rise: float
    length: float
    discrepancy: float = 0.0
    """Readings minus recorded, where that is more than rounding."""
    lost: bool = False
    """True for what is missing from the file, and known only from the recorded heights."""


def checked(line: Line, name: str, progress: Progress) -> list[Step]:
    """`name` is how messages call the line. A set-up with only a backsight stays, for its intermediate sights."""
    steps: list[Step] = []
    reached, height, length, rounding = line.start_point, line.start_height, 0.0, 2.5 * line.resolution + 1e-9
    for setup in _without_repeats(line, name, progress):
        step, record = Step(setup, 0.0, 0.0), min(reading.record for reading in setup.readings.values())
        if setup.complete:
            step.rise, step.length = setup.rise, setup.distance(BACK) + setup.distance(FORE)
        off = 0.0 if height is None or setup.height is None else step.rise - (setup.height - height)
        gap = 0.0 if setup.length is None else setup.length - length - step.length
        joined = not reached or setup.point(BACK) == reached
        if (gap > _LENGTH and (abs(off) > rounding or not joined)) or (
            setup.length is None and abs(off) > rounding and not joined
        ):
            ends = {
                (role, 1): Reading(point, 0, 0, record) for role, point in ((BACK, reached), (FORE, setup.point(BACK)))
            }
            if joined:  # the names do not show where the gap lies, so it goes into this set-up
                step.rise, step.length, step.discrepancy = step.rise - off, step.length + gap, off
            else:
                steps.append(Step(Setup(ends), -off, gap, off, lost=True))
                height, length = height if height is None else height - off, length + gap
            progress.warn(
                tr(
                    "{line}: the readings differ by {size:.1f} mm from the heights that the instrument recorded, because a set-up "
                    "before record {record} was lost from the file. The recorded values were used.",
                    line=name,
                    size=1000 * abs(off),
                    record=record,
                )
            )
        elif abs(off) > rounding:
            step.discrepancy = off
            progress.warn(
                tr(
                    "{line}: the readings differ by {size:.2f} mm from the heights that the instrument recorded, at record {record}. The readings were used: check that set-up.",
                    line=name,
                    size=1000 * abs(off),
                    record=record,
                )
            )
        elif steps and not joined:
            progress.warn(
                tr(
                    '{line}: a foresight to "{fore}" is followed by a backsight to "{back}", at record {record}. They were taken as one point.',
                    line=name,
                    fore=reached,
                    back=setup.point(BACK),
                    record=record,
                )
            )
        steps.append(step)
        for side in setup.sides if height is not None else ():
            if (
                side.recorded is not None
                and abs(off := (height or 0.0) + setup.staff(BACK) - side.staff - side.recorded) > 2 * rounding
            ):
                progress.warn(
                    tr(
                        '{line}: the intermediate sight to "{point}" differs by {size:.1f} mm from its recorded height. Check it.',
                        line=name,
                        point=side.point,
                        size=1000 * abs(off),
                    )
                )
        if not setup.complete:
            continue
        reached = setup.point(FORE)
        height = setup.height if setup.height is not None or height is None else height + step.rise
        length = length + step.length if setup.length is None else setup.length
    _against_totals(line, [step for step in steps if step.setup.complete and not step.lost], name, rounding, progress)
    return steps


def _without_repeats(line: Line, name: str, progress: Progress) -> list[Setup]:
    setups: list[Setup] = []
    for setup in line.setups:
        record = min(reading.record for reading in setup.readings.values())
        if not setup.complete and not (setup.sides and setup.of(BACK)):
            progress.warn(
                tr("{line}: the set-up at record {record} is incomplete, and was dropped.", line=name, record=record)
            )
            continue
        before = next((each for each in reversed(setups) if each.complete), None)
        ends = (setup.point(BACK), setup.point(FORE)) if setup.complete else ()
        if before is not None and ends == (before.point(BACK), before.point(FORE)) and len(set(ends)) > 1:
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
    totals = line.totals
    off = sum(step.rise for step in steps) - totals.get("rise", 0.0)
    gap = sum(step.length for step in steps) - totals.get("back", 0.0) - totals.get("fore", 0.0)
    if (
        ("rise" in totals and abs(off) > rounding * len(steps) ** 0.5)
        or ("back" in totals and abs(gap) > _LENGTH)
        or totals.get("setups", len(steps)) != len(steps)
    ):
        progress.warn(
            tr(
                "{line}: the readings differ from the instrument's totals by {size:.1f} mm, {gap:.1f} m of length and {count} set-ups. Records are missing or were edited: check the file.",
                line=name,
                size=1000 * abs(off) * ("rise" in totals),
                gap=abs(gap) * ("back" in totals),
                count=abs(round(totals.get("setups", len(steps))) - len(steps)),
            )
        )
    if abs(totals.get("closure", 0.0)) > 0.1:
        progress.warn(
            tr(
                "{line}: the closing height that was keyed in is {size:.3f} m from the measured one. It was not used, but check the benchmark.",
                line=name,
                size=abs(totals["closure"]),
            )
        )
