"""A line's readings against each other, and against what the instrument itself recorded."""

from __future__ import annotations

from dataclasses import dataclass

from ..language import tr
from ..progress import Progress
from .level_lines import BACK, FORE, Line, Setup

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


def checked(line: Line, name: str, progress: Progress) -> list[Step]:
    """`name` is how messages call the line. A set-up with only a backsight stays, for its intermediate sights."""
    steps: list[Step] = []
    height, length, rounding = line.start_height, 0.0, 2.5 * line.resolution + 1e-9
    for setup in _without_repeats(line, name, progress):
        step, record = Step(setup, 0.0, 0.0), min(reading.record for reading in setup.readings.values())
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
        step.rise, step.length = setup.rise, setup.distance(BACK) + setup.distance(FORE)
        off = 0.0 if height is None or setup.height is None else step.rise - (setup.height - height)
        gap = 0.0 if setup.length is None else setup.length - length - step.length
        if abs(off) > rounding:
            step.discrepancy = off
            if gap > _LENGTH:
                step.rise, step.length = step.rise - off, step.length + gap
                text = tr(
                    "{line}: the readings differ by {size:.1f} mm from the heights that the instrument recorded, and {gap:.0f} m of the line "
                    "are missing before record {record}. A set-up was lost from the file, so the recorded values were used."
                )
            else:
                text = tr(
                    "{line}: the readings differ by {size:.2f} mm from the heights that the instrument recorded, at record {record}. The readings were used: check that set-up."
                )
            progress.warn(text.format(line=name, size=1000 * abs(off), gap=gap, record=record))
        height = setup.height if setup.height is not None or height is None else height + step.rise
        length = length + step.length if setup.length is None else setup.length
    _against_totals(line, [step for step in steps if step.setup.complete], name, rounding, progress)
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
        if before is not None and setup.point(BACK) != before.point(FORE):
            if setup.complete and (setup.point(BACK), setup.point(FORE)) == (before.point(BACK), before.point(FORE)):
                progress.note(
                    tr(
                        "{line}: the set-up at record {record} repeats the one before, which was dropped.",
                        line=name,
                        record=record,
                    )
                )
                setup.sides[:0] = before.sides
                setups.remove(before)
            else:
                progress.warn(
                    tr(
                        '{line}: a foresight to "{fore}" is followed by a backsight to "{back}", at record {record}. They were taken as one point.',
                        line=name,
                        fore=before.point(FORE),
                        back=setup.point(BACK),
                        record=record,
                    )
                )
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
