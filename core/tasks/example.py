"""Load example."""

from __future__ import annotations

import csv
from collections import Counter
from dataclasses import replace

import numpy as np

from ..common.language import tr
from ..common.progress import Progress
from ..common.resources import RESOURCES
from ..formats.examples import EXAMPLES
from ..geodesy.crs import Crs
from ..network.settings import check_choice
from ..results.outcome import Outcome
from ..tables import shapes
from ..tables.table import Table, from_records

_TYPES = {"line": int, **dict.fromkeys(("observed", "length_km", "height", "east", "north", "sigma", "x", "y"), float)}


def read_example(stem: str) -> Table:
    with (RESOURCES / "examples" / f"{stem}.csv").open(encoding="utf-8", newline="") as file:
        records = [{name: cell or None for name, cell in record.items()} for record in csv.DictReader(file)]
    return Table(from_records(records, {name: _TYPES.get(name, str) for name in records[0]}), name=stem)


def load_example(progress: Progress, example: str = "brazil1952") -> Outcome:
    check_choice("example", example, list(EXAMPLES))
    chosen = EXAMPLES[example]
    progress.note(tr(chosen.credit))
    points, crs = read_example(chosen.points), Crs(chosen.crs) if chosen.crs else None
    schematic = "x" in points.columns  # such positions are only geometry, and never coordinates
    xy = np.column_stack(
        [points.columns.pop(axis) for axis in "xy"] if schematic else [points.columns["east"], points.columns["north"]]
    )
    position = dict(zip(points.columns["id"], xy))

    def finish(table: Table, drawn: shapes.Shapes, part: str) -> Table:
        name = f"{part}: {tr(chosen.title).partition(',')[0]}" + (f" ({tr('schematic')})" if schematic else "")
        return replace(table, shapes=drawn, crs=crs, name=name, style="example", legend={"credit": tr(chosen.credit)})

    def observations(stem: str, part: str) -> Table:
        table = read_example(stem)
        # A misprinted name has no position, so its line is drawn where it was meant to be.
        named = read_example(stem.removesuffix("_as_printed"))
        return finish(
            table, _lines(list(zip(named.columns["from_id"], named.columns["to_id"])), position, schematic), part
        )

    tables = {
        "points": lambda: finish(points, shapes.points(xy), tr("Points")),
        "observations": lambda: observations(
            chosen.observations, tr("First epoch") if chosen.second_epoch else tr("Observations")
        ),
    }
    if chosen.second_epoch:
        tables["observations_2"] = lambda: observations(chosen.second_epoch, tr("Second epoch"))
    return Outcome(tables)


def _lines(pairs: list[tuple[str, str]], position: dict[str, np.ndarray], bend: bool) -> shapes.Shapes:
    """With `bend`, a second line between the same two points is bowed, so that both can be seen."""
    seen: Counter[frozenset[str]] = Counter()
    routes = []
    for pair in pairs:
        start, end = position[pair[0]], position[pair[1]]
        bow = 0.22 * seen[frozenset(pair)] * bend * (end - start)[::-1] * [1, -1]
        along = np.linspace(0, 1, 9 if bow.any() else 2)[:, None]
        routes.append(start + along * (end - start) + 4 * along * (1 - along) * bow)
        seen[frozenset(pair)] += 1
    return shapes.paths(routes)
