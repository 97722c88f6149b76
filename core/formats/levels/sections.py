"""Levelling lines cut into sections between benchmarks.

A line's ends are benchmarks. A point on its way is one only if the user names it, or if it has a letter in its name
and is the end of some line: turning points are numbered anew in every line.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from ...common.errors import InputError
from ...common.language import quoted, tr
from ...common.progress import Progress
from ...network.labels import quoted_label
from ...network.settings import Inputs
from ...tables import values
from ...tables.table import Table, from_records
from .checks import Step, checked
from .lines import BACK, FORE, Line, Reading, Setup

_COLUMNS = {
    **{"from_id": str, "to_id": str, "observed": float, "unit": str, "length_km": float, "setups": int},
    **{"balance_m": float, "sigma": float, "check_mm": float, "use": int, "line": str, "file": str, "hint": str},
}
_SHORTEST_PATH = 1.0
"""Metres that an intermediate sight counts for at least, so that one without distances still has a positive sigma."""

Row = dict[str, Any]


class _Run(NamedTuple):
    """A checked line."""

    line: Line
    label: str
    """Unique among the lines of all files."""
    steps: list[Step]
    route: list[str]
    """Its first point, and the one reached by each complete step."""
    sides: set[str]
    """The points of its intermediate sights."""


def sections(lines: list[Line], wanted: Sequence[str], sigma_km: float, progress: Progress) -> Inputs:
    """Tables of the sections and intermediate sights, and of their points.

    `wanted` are further benchmarks, as names or patterns with * and ?. `sigma_km`, in mm per √km, gives the
    intermediate sights their sigma, since they get no length.
    """
    runs = _checked_runs(lines, progress)
    ending = Counter(name for run in runs for name in {run.route[0], run.route[-1]})
    sighting = Counter(name for run in runs for name in run.sides)
    benchmarks = _benchmarks(runs, wanted, ending, progress)
    ambiguous = {name for name in sighting if sighting[name] > 1 or name in ending} - benchmarks
    rows = [
        {**row, "unit": "m", "line": run.line.label, "file": run.line.file}
        for run in runs
        for row in _rows(run, _stops(run, benchmarks), ambiguous, sigma_km)
    ]
    if not rows:
        raise no_levelling(line.file for line in lines)
    columns = {name: kind for name, kind in _COLUMNS.items() if name != "sigma" or sighting}
    return Inputs(Table(from_records(rows, columns), name=tr("Observations")), _points(runs, rows, progress))


def no_levelling(files: Iterable[str]) -> InputError:
    """The error for files that give no observation."""
    names = quoted(dict.fromkeys(files))
    return InputError(tr("{files}: no complete set-up was found, so there is no levelling to import.", files=names))


def _checked_runs(lines: list[Line], progress: Progress) -> list[_Run]:
    several_files = len({line.file for line in lines}) > 1
    labels = Counter((line.file, line.label) for line in lines)
    runs = []
    for number, line in enumerate(lines, 1):
        progress.step(number / len(lines))
        if any(setup.of(BACK) for setup in line.setups) and (steps := checked(line, _title(line), progress)):
            label = f"{line.file} {line.label}" if several_files else line.label
            if labels[line.file, line.label] > 1:
                label += f"/{number}"
            route = [steps[0].setup.point(BACK), *(step.setup.point(FORE) for step in steps if step.setup.complete)]
            runs.append(_Run(line, label, steps, route, {side.point for step in steps for side in step.setup.sides}))
    return runs


def _title(line: Line) -> str:
    first, last = line.setups[0], line.setups[-1]
    start = first.point(BACK) if first.of(BACK) else "?"
    end = last.point(FORE) if last.of(FORE) else "?"
    return tr('Line {label} of "{file}" ({start} to {end})', label=line.label, file=line.file, start=start, end=end)


def _lettered(name: str) -> bool:
    return any(character.isalpha() for character in name)


def _benchmarks(runs: list[_Run], wanted: Sequence[str], ending: Counter[str], progress: Progress) -> set[str]:
    """The names that mean one point wherever they occur. `ending` counts the lines that start or end at each name."""
    on_route = {name for run in runs for name in run.route}
    every = on_route.union(*(run.sides for run in runs))
    if unmatched := [pattern for pattern in wanted if not any(fnmatchcase(name, pattern) for name in every)]:
        lettered_first = sorted(every, key=lambda name: (not _lettered(name), name))
        raise InputError(
            tr(
                "{name} names {points}, which the files do not have. They have {names}.",
                name=quoted_label("benchmarks"),
                points=quoted(unmatched),
                names=quoted(lettered_first, 20),
            )
        )
    benchmarks = {name for name in every if any(fnmatchcase(name, pattern) for pattern in wanted)}
    benchmarks.update(filter(_lettered, ending))
    if passed := sorted(filter(_lettered, on_route - benchmarks)):
        progress.note(
            tr(
                "Taken as turning points: {points}. If they are benchmarks, name them under Benchmarks on the way.",
                points=quoted(passed),
            )
        )
    if numbers := sorted(name for name, count in ending.items() if count > 1 and name not in benchmarks):
        progress.note(
            tr("Lines were joined at their ends {points}, although these are only numbers.", points=quoted(numbers))
        )
    return benchmarks


def _stops(run: _Run, benchmarks: set[str]) -> dict[int, str]:
    """The names of the points at which sections meet, by their place in the route."""
    places = [place for place, name in enumerate(run.route) if name in benchmarks or place in (0, len(run.route) - 1)]
    stops = {place: values.name(run.route[place]) for place in places}
    for first, last in zip(places, places[1:]):
        if stops[first] == stops[last] and last - first > 1:  # a closed loop needs a second point to be adjusted
            middle = (first + last) // 2
            name = f"{run.route[middle]} @ {run.label}"
            stops[middle] = f"{name} #{middle}" if name in stops.values() else name
    return stops


def _rows(run: _Run, stops: dict[int, str], ambiguous: set[str], sigma_km: float) -> list[Row]:
    """A line's sections, then its intermediate sights. An `ambiguous` point of those gets the line's label."""
    rows, sides = [], []
    section, place = _Section(stops[0]), 0
    for step in run.steps:
        for side in step.setup.sides:
            end = f"{side.point} @ {run.label}" if side.point in ambiguous else side.point
            sides.append(section.side_row(end, step.setup, side, sigma_km))
        if step.setup.complete:
            section.add(step)
            place += 1
            if place in stops:
                rows.append(section.row(stops[place]))
                section = _Section(stops[place])
    return rows + sides


class _Section:
    """The steps since the benchmark `start`, with their rise and length in metres."""

    def __init__(self, start: str) -> None:
        self.start = start
        self.steps: list[Step] = []
        self.rise = self.length = 0.0

    def add(self, step: Step) -> None:
        self.steps.append(step)
        self.rise += step.rise
        self.length += step.length

    def row(self, end: str) -> Row:
        """The observation to the benchmark that the steps have reached."""
        off = 1000 * sum(step.discrepancy for step in self.steps)
        hint = tr("The readings differ from the recorded heights by {size:.1f} mm.", size=abs(off)) if off else None
        return {
            **self._observation(end, self.rise),
            "length_km": round(self.length / 1000, 9) or None,
            "setups": sum(not step.lost for step in self.steps) or 1,
            "balance_m": round(sum(step.setup.distance(BACK) - step.setup.distance(FORE) for step in self.steps), 6),
            "check_mm": off,
            "hint": hint,
        }

    def side_row(self, end: str, setup: Setup, side: Reading, sigma_km: float) -> Row:
        """The observation to an intermediate sight of `setup`, which is the one after the steps."""
        path = max(self.length + setup.distance(BACK) + side.distance, _SHORTEST_PATH)
        row = self._observation(end, self.rise + setup.staff(BACK) - side.staff)
        return {**row, "sigma": sigma_km * (path / 1000) ** 0.5, "hint": tr("Intermediate sight.")}

    def _observation(self, end: str, rise: float) -> Row:
        return {"from_id": self.start, "to_id": end, "observed": round(rise, 9), "use": int(self.start != end)}


def _points(runs: list[_Run], rows: list[Row], progress: Progress) -> Table:
    """The points of the rows, each with the height keyed in for the first line that starts there."""
    keyed = {run.route[0]: run.line.start_height for run in reversed(runs)}
    ids = dict.fromkeys(row[end] for row in rows for end in ("from_id", "to_id"))
    points = [{"id": name, "keyed_h": keyed.get(name)} for name in ids]
    progress.note(
        tr(
            "Heights keyed into the instrument are often dummies, so they are only in keyed_h. Fill in height for the benchmarks that you know."
        )
    )
    return Table(from_records(points, {"id": str, "height": float, "keyed_h": float}), name=tr("Points"))
