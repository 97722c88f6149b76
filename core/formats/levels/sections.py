"""Levelling lines cut into sections between benchmarks.

A line's ends are benchmarks. A point on its way is one only if the user names it, or if it has a letter in its name
and is the end of some line: turning points are numbered anew in every line.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fnmatch import fnmatchcase
from itertools import filterfalse
from typing import Any

from ...common.errors import InputError
from ...common.language import quoted, tr
from ...common.progress import Progress
from ...network.settings import Inputs
from ...tables import values
from ...tables.table import Table, from_records
from .checks import Step, checked
from .lines import BACK, FORE, Line

_COLUMNS = {
    **{
        "from_id": str,
        "to_id": str,
        "observed": float,
        "unit": str,
        "length_km": float,
        "setups": int,
        "balance_m": float,
    },
    **{"sigma": float, "check_mm": float, "use": int, "line": str, "file": str, "hint": str},
}


def _lettered(name: str) -> bool:
    return any(character.isalpha() for character in name)


def _route(steps: list[Step]) -> list[str]:
    return [steps[0].setup.point(BACK), *(step.setup.point(FORE) for step in steps if step.setup.complete)]


def sections(lines: list[Line], wanted: Sequence[str], sigma_km: float, progress: Progress) -> Inputs:
    """`wanted` are further benchmarks, as names or patterns with * and ?."""
    several, walked = len({line.file for line in lines}) > 1, []
    labels = Counter((line.file, line.label) for line in lines)
    for number, line in enumerate(lines, 1):
        progress.step(number / len(lines))
        label = (f"{line.file} " * several) + line.label + (f"/{number}" if labels[line.file, line.label] > 1 else "")
        if line.setups and any(setup.of(BACK) for setup in line.setups):
            first, last = line.setups[0], line.setups[-1]
            ends = [each.point(role) if each.of(role) else "?" for each, role in ((first, BACK), (last, FORE))]
            name = tr(
                'Line {label} of "{file}" ({start} to {end})',
                label=line.label,
                file=line.file,
                start=ends[0],
                end=ends[1],
            )
            if steps := checked(line, name, progress):
                walked.append((line, label, steps))
    routes = [_route(steps) for _, _, steps in walked]
    ends_of = Counter(name for route in routes for name in {route[0], route[-1]})
    sighted = Counter(
        name for _, _, steps in walked for name in {side.point for step in steps for side in step.setup.sides}
    )
    every = {name for route in routes for name in route} | set(sighted)
    if unmatched := [pattern for pattern in wanted if not any(fnmatchcase(name, pattern) for name in every)]:
        raise InputError(
            tr(
                "BENCHMARKS names {points}, which the files do not have. They have {names}.",
                points=quoted(unmatched),
                names=quoted([*sorted(filter(_lettered, every)), *sorted(filterfalse(_lettered, every))], 20),
            )
        )
    named = {
        name
        for name in every
        if any(fnmatchcase(name, pattern) for pattern in wanted) or (_lettered(name) and name in ends_of)
    }
    if passed := sorted({name for route in routes for name in route if _lettered(name)} - named):
        progress.note(
            tr(
                "Taken as turning points: {points}. If they are benchmarks, name them under Benchmarks on the way.",
                points=quoted(passed),
            )
        )
    if numbers := sorted(name for name, count in ends_of.items() if count > 1 and name not in named):
        progress.note(
            tr("Lines were joined at their ends {points}, although these are only numbers.", points=quoted(numbers))
        )

    rows: list[dict[str, Any]] = []
    for (line, label, steps), route in zip(walked, routes):
        own = {side.point for step in steps for side in step.setup.sides}
        local = {name for name in own - named if sighted[name] > 1 or name in ends_of}
        rows += [
            {**row, "unit": "m", "line": line.label, "file": line.file}
            for row in _rows(steps, route, named, local, label, sigma_km)
        ]
    if not rows:
        raise InputError(
            tr(
                "{files}: no complete set-up was found, so there is no levelling to import.",
                files=quoted(dict.fromkeys(line.file for line in lines)),
            )
        )
    keyed = {route[0]: line.start_height for (line, _, _), route in zip(walked[::-1], routes[::-1])}
    ids = dict.fromkeys(row[end] for row in rows for end in ("from_id", "to_id"))
    points = from_records(
        [{"id": name, "keyed_h": keyed.get(name)} for name in ids], {"id": str, "height": float, "keyed_h": float}
    )
    progress.note(
        tr(
            "Heights keyed into the instrument are often dummies, so they are only in keyed_h. Fill in height for the benchmarks that you know."
        )
    )
    columns = {name: kind for name, kind in _COLUMNS.items() if name != "sigma" or sighted}
    return Inputs(Table(from_records(rows, columns), name=tr("Observations")), Table(points, name=tr("Points")))


def _rows(
    steps: list[Step], route: list[str], named: set[str], local: set[str], label: str, sigma_km: float
) -> list[dict[str, Any]]:
    def only_here(name: str) -> str:
        return f"{name} @ {label}"

    names = {
        place: values.name(name) for place, name in enumerate(route) if name in named or place in (0, len(route) - 1)
    }
    stops = list(names)
    for first, last in zip(stops, stops[1:]):
        if names[first] == names[last] and last - first > 1:  # a closed loop needs a second point to be adjusted
            middle = (first + last) // 2
            names[middle] = only_here(route[middle]) + f" #{middle}" * (only_here(route[middle]) in names.values())
    rows, sides, run, start, place = [], [], [], names[0], 0
    rise = length = 0.0
    for step in steps:
        setup = step.setup
        for side in setup.sides:
            end, path = (
                only_here(side.point) if side.point in local else side.point,
                length + setup.distance(BACK) + side.distance,
            )
            sigma = sigma_km * (max(path, 1.0) / 1000) ** 0.5
            sides.append(
                {
                    "from_id": start,
                    "to_id": end,
                    "observed": round(rise + setup.staff(BACK) - side.staff, 9),
                    "sigma": sigma,
                    "use": int(start != end),
                    "hint": tr("Intermediate sight."),
                }
            )
        if not setup.complete:
            continue
        run.append(step)
        rise, length, place = rise + step.rise, length + step.length, place + 1
        if place in names:
            off = 1000 * sum(each.discrepancy for each in run)
            row = {
                "from_id": start,
                "to_id": names[place],
                "observed": round(rise, 9),
                "length_km": round(length / 1000, 9) or None,
                "setups": sum(not each.lost for each in run) or 1,
                "use": int(start != names[place]),
            }
            row["balance_m"] = round(sum(each.setup.distance(BACK) - each.setup.distance(FORE) for each in run), 6)
            row.update(
                check_mm=off,
                hint=tr("The readings differ from the recorded heights by {size:.1f} mm.", size=abs(off))
                if off
                else None,
            )
            rows.append(row)
            run, start, rise, length = [], names[place], 0.0, 0.0
    return rows + sides
