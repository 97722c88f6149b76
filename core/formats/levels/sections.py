"""Levelling lines cut into sections between benchmarks.

A line's ends are benchmarks. A point on its way is one only if the user names it, or if it has a letter in its name
and is the end of some line: turning points are numbered anew in every line.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from itertools import accumulate
from typing import NamedTuple

from ...common.errors import InputError
from ...common.language import quoted, tr
from ...common.progress import Progress
from ...network.labels import quoted_label
from ...network.settings import Inputs
from ...tables import values
from ...tables.table import Table, from_records
from .checks import Step, checked
from .doubts import Route, Row, check_numbered_ends, check_returns, check_sights_apart, find_on_rows
from .lines import BACK, FORE, Doubt, Line, Reading, Setup, lettered

_COLUMNS = {
    **{"from_id": str, "to_id": str, "observed": float, "unit": str, "length_km": float, "setups": int},
    **{"balance_m": float, "sigma": float, "check_mm": float, "use": int, "line": str, "file": str, "hint": str},
}
_SHORTEST_PATH = 1.0
"""Metres that an intermediate sight counts for at least, so that one without distances still has a positive sigma."""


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
    doubts: list[Doubt]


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
    rows, routes = [], []
    for run in runs:
        own, sides = _rows(run, _stops(run, benchmarks), ambiguous, sigma_km)
        routes.append(Route(run.label, run.route, own))
        rows += own + sides
    if not rows:
        raise no_levelling(line.file for line in lines)
    check_numbered_ends(routes, benchmarks)
    check_sights_apart(rows)
    find_on_rows(rows, progress)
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
        steps, doubts = checked(line, _title(line), progress) if line.setups else ([], [])
        if steps:
            label = f"{line.file} {line.label}" if several_files else line.label
            if labels[line.file, line.label] > 1:
                label += f"/{number}"
            route = [steps[0].setup.point(BACK), *(step.setup.point(FORE) for step in steps if step.setup.complete)]
            sides = {side.point for step in steps for side in step.setup.sides}
            runs.append(_Run(line, label, steps, route, sides, doubts))
    return runs


def _title(line: Line) -> str:
    first, last = line.setups[0], line.setups[-1]
    start = first.point(BACK) if first.of(BACK) else "?"
    end = last.point(FORE) if last.of(FORE) else "?"
    return tr('Line {label} of "{file}" ({start} to {end})', label=line.label, file=line.file, start=start, end=end)


def _benchmarks(runs: list[_Run], wanted: Sequence[str], ending: Counter[str], progress: Progress) -> set[str]:
    """The names that mean one point wherever they occur. `ending` counts the lines that start or end at each name."""
    on_route = {name for run in runs for name in run.route}
    every = on_route.union(*(run.sides for run in runs))
    if unmatched := [pattern for pattern in wanted if not any(fnmatchcase(name, pattern) for name in every)]:
        lettered_first = sorted(every, key=lambda name: (not lettered(name), name))
        raise InputError(
            tr(
                "{name} names {points}, which the files do not have. They have {names}.",
                name=quoted_label("benchmarks"),
                points=quoted(unmatched),
                names=quoted(lettered_first, 20),
            )
        )
    benchmarks = {name for name in every if any(fnmatchcase(name, pattern) for pattern in wanted)}
    benchmarks.update(filter(lettered, ending))
    if passed := sorted(filter(lettered, on_route - benchmarks)):
        progress.note(
            tr(
                "Taken as turning points: {points}. If they are benchmarks, name them under Benchmarks on the way.",
                points=quoted(passed),
            )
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


def _rows(run: _Run, stops: dict[int, str], ambiguous: set[str], sigma_km: float) -> tuple[list[Row], list[Row]]:
    """A line's sections, and its intermediate sights. An `ambiguous` point of those gets the line's label."""
    about: dict[Reading | Setup, list[Doubt]] = defaultdict(list)
    for each in run.doubts:
        concerned: list[Reading | Setup] = [*each.readings, *each.setups]
        for part in concerned:
            about[part].append(each)
    parts, place = [_Section(stops[0], run.line, about, sigma_km)], 0
    for step in run.steps:
        for side in step.setup.sides:
            parts[-1].add_side(
                f"{side.point} @ {run.label}" if side.point in ambiguous else side.point, step.setup, side
            )
        if step.setup.complete:
            parts[-1].add(step)
            place += 1
            if place in stops:
                parts[-1].close(stops[place])
                parts.append(_Section(stops[place], run.line, about, sigma_km))
    for section, above in zip(parts, accumulate((each.rise for each in parts), initial=0.0)):
        for row in section.sides:
            row.update(origin=stops[0], above=above + row["observed"])
        check_returns(section.rows + section.sides, _title(run.line))
    return [row for each in parts for row in each.rows], [row for each in parts for row in each.sides]


class _Section:
    """The steps since the benchmark `start`, with their rise and length in metres. `about` has the line's doubts."""

    def __init__(self, start: str, line: Line, about: dict[Reading | Setup, list[Doubt]], sigma_km: float) -> None:
        self.start, self.line, self.about, self.sigma_km = start, line, about, sigma_km
        self.steps: list[Step] = []
        self.rise = self.length = 0.0
        self.doubts: dict[str, str] = {}
        """Those of the readings so far, which every later intermediate sight shares."""
        self.rows: list[Row] = []
        """Its own, once it is closed."""
        self.sides: list[Row] = []

    def add(self, step: Step) -> None:
        self.steps.append(step)
        self.rise += step.rise
        self.length += step.length
        self.doubts.update(self._doubts(step.setup.readings.values()))

    def close(self, end: str) -> None:
        """Make the observation to the benchmark that the steps have reached."""
        row = self._observation(end, self.rise, self.length, [step.setup for step in self.steps])
        row.update(
            length_km=round(self.length / 1000, 9) or None,
            setups=sum(not step.lost for step in self.steps) or 1,
            balance_m=round(sum(step.setup.distance(BACK) - step.setup.distance(FORE) for step in self.steps), 6),
            check_mm=1000 * sum(step.discrepancy for step in self.steps),
        )
        self.rows.append(row)

    def add_side(self, end: str, setup: Setup, side: Reading) -> None:
        """Make the observation to an intermediate sight of `setup`, which is the one after the steps."""
        path = self.length + setup.distance(BACK) + side.distance
        row = self._observation(end, self.rise + setup.staff(BACK) - side.staff, path, [*setup.of(BACK), side])
        self.sides.append({**row, "point": side.point, "sigma": row["expected"], "hint": tr("Intermediate sight.")})

    def _doubts(self, parts: Iterable[Reading | Setup]) -> dict[str, str]:
        return {each.message: each.code for part in parts for each in self.about.get(part, ())}

    def _observation(self, end: str, rise: float, path: float, parts: Iterable[Reading | Setup]) -> Row:
        """A row over `path` metres, with the doubts so far and those of further `parts`."""
        row = {"from_id": self.start, "to_id": end, "observed": round(rise, 9), "use": int(self.start != end)}
        row.update(unit="m", line=self.line.label, file=self.line.file, doubts={**self.doubts, **self._doubts(parts)})
        return {**row, "expected": self.sigma_km * (max(path, _SHORTEST_PATH) / 1000) ** 0.5}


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
