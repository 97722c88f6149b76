"""The findings of a level import, on the rows that they concern."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...common.codes.code import NOTE
from ...common.findings import CODES
from ...common.language import quoted, tr
from ...common.progress import Progress
from .lines import WORST_REPEAT, lettered

_CHANCE = 3.29
"""Standard deviations that a sound difference passes once in a thousand times."""

Row = dict[str, Any]
"""Our columns, and more: "doubts" has codes by message, and "expected" is a sigma in mm. An intermediate sight also has
its own name in "point", and is "above" the "origin" of its line by so many metres."""


class Route(NamedTuple):
    """A line's points in order, and the rows of its sections."""

    label: str
    points: list[str]
    sections: list[Row]


def doubt(rows: Iterable[Row], code: str, message: str) -> None:
    """Lay a doubt on these rows."""
    for row in rows:
        row["doubts"][message] = code


def find_on_rows(rows: list[Row], progress: Progress) -> None:
    """Make a finding of each doubt that lies on the rows. Those that are more than notes go into their `hint`."""
    numbers = defaultdict(list)
    for number, row in enumerate(rows, 1):
        for message, code in row["doubts"].items():
            numbers[code, message].append(number)
        serious = [message for message, code in row["doubts"].items() if CODES[code].severity != NOTE]
        row["hint"] = " ".join(filter(None, [row.get("hint"), *serious[:1]])) or None
    for (code, message), own in numbers.items():
        progress.find(code, message, own)


def _tolerance(rows: Sequence[Row]) -> float:
    """Metres by which the sum of these rows may miss zero."""
    return max(WORST_REPEAT, _CHANCE * sum(row["expected"] ** 2 for row in rows) ** 0.5 / 1000)


def check_returns(rows: list[Row], title: str) -> None:
    """Among a section and its intermediate sights, one back to its start is no observation, but it checks the others."""
    for row in [row for row in rows if not row["use"]]:
        fields = {"line": title, "point": row["to_id"], "size": 1000 * abs(row["observed"])}
        if abs(row["observed"]) > _tolerance([row]):
            text = tr(
                '{line}: a sight back to the starting point "{point}" is {size:.1f} mm off. The level or the staff may have moved: observe the points in between again.'
            )
            doubt([each for each in rows if each["use"]] or [row], "check_sight_differs", text.format(**fields))
        else:
            text = tr(
                '{line}: a sight back to the starting point "{point}" closes within {size:.1f} mm. It got use = 0.'
            )
            doubt([row], "check_sight", text.format(**fields))


def check_sights_apart(rows: list[Row]) -> None:
    """Intermediate sights that got their line's label do not check each other. Compare lines with one start."""
    apart = [row for row in rows if row.get("point", row["to_id"]) != row["to_id"]]
    groups = defaultdict(list)
    for row in apart:
        groups[row["origin"], row["point"]].append(row)
    for (_, point), group in groups.items():
        low, high = (pick(group, key=lambda row: row["above"]) for pick in (min, max))
        gap = high["above"] - low["above"]
        if lettered(point) and low["to_id"] != high["to_id"] and gap > _tolerance([low, high]):
            text = tr(
                'Two lines give "{point}" heights that differ by {size:.1f} mm, and were taken to mean two points. If it is one, name it under Benchmarks on the way.'
            )
            doubt(group, "sights_differ", text.format(point=point, size=1000 * gap))
    text = tr(
        "The intermediate sights to {points} have names that other lines use too, so they got their line's label. If a name means one point, give it under Benchmarks on the way."
    )
    doubt(apart, "sights_apart", text.format(points=quoted(dict.fromkeys(row["point"] for row in apart))))


def check_numbered_ends(routes: list[Route], benchmarks: set[str]) -> None:
    """Lines are joined at their ends and not on their way. Where a name is only a number, either may be wrong."""
    ending = defaultdict(list)
    for route in routes:
        for name in {route.points[0], route.points[-1]} - benchmarks:
            ending[name].append(route)
    counted = Counter(each.points[-1] for each in routes if _is_counted(each.points, len(each.points) - 1))
    joined = sorted(name for name in ending if len(ending[name]) > 1)
    text = tr("Lines were joined at their ends {points}, although these are only numbers.", points=quoted(joined))
    for name in joined:
        if counted[name] < 2:
            doubt(_at(name, ending[name]), "joined_by_number", text)
            continue
        advice = tr(
            'Lines were joined at "{point}", which looks like the level\'s automatic number. Give each of these ends its true name.'
        )
        arriving = [row for row in _at(name, ending[name]) if row["to_id"] == name]
        doubt(arriving, "automatic_number", advice.format(point=name))
    for route in routes:
        for place, name in enumerate(route.points[1:-1], 1):
            if not _is_counted(route.points, place) and (others := [x for x in ending.get(name, ()) if x is not route]):
                advice = tr(
                    'A line starts or ends at "{point}", which line {label} passes, but they were not joined there. If it is one point, name it under Benchmarks on the way.'
                )
                doubt(_at(name, others), "not_joined", advice.format(point=name, label=route.label))


def _at(name: str, routes: list[Route]) -> list[Row]:
    return [row for route in routes for row in route.sections if name in (row["from_id"], row["to_id"])]


def _is_counted(points: list[str], place: int) -> bool:
    """Whether the point at this place of a line has the number that counting its turning points would give."""
    name, near = points[place], points[max(place - 1, 1) : min(place + 2, len(points) - 1)]
    return name.isdecimal() and (
        int(name) == place or any(other.isdecimal() and abs(int(other) - int(name)) == 1 for other in near)
    )
