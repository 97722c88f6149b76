"""Finds the table in a grid of cells: its header under any title, and its rows above any notes."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from ...common.errors import InputError
from ...common.language import tr
from ...common.progress import Progress
from ...network.settings import check_size
from ...tables import catalogue, headers, values
from ...tables.table import Table
from ...tables.words import TOTALS, UNITS
from ..files import line_error

HEAD_ROWS = 40
"""Rows among which the header is sought."""


@dataclass
class Grid:
    name: str
    rows: list[list[Any]]
    numbers: list[int]
    spaced: bool = False
    """True if only spaces separate the cells, so that an empty one cannot be seen."""


class RaggedError(InputError):
    """A row does not line up with the header."""

    header: tuple[str, ...] = ()


def header_score(row: list[Any]) -> int:
    """The number of cells that are clearly our columns, counting vague ones half."""
    names = [cell for cell in row[:100] if isinstance(cell, str) and cell.strip()]
    if len(names) < 2 or any(isinstance(cell, float) for cell in row):
        return 0
    scores = []
    for words in (catalogue.OBSERVATION_NAMES, catalogue.POINT_NAMES, catalogue.CORRELATION_NAMES):
        best = {
            matches[0].header: 2 - (matches[0].clarity == headers.VAGUE)
            for matches in headers.candidates(names, words).values()
        }
        scores.append(sum(best.values()) if len(best) > 1 else 0)
    return max(scores)


def _filled(row: list[Any]) -> int:
    return sum(bool(values.name(cell)) for cell in row)


def _header(grid: Grid) -> int:
    head = grid.rows[:HEAD_ROWS]
    scores = [header_score(row) for row in head]
    if max(scores, default=0) >= 3:
        return scores.index(max(scores))
    counts = [_filled(row) for row in head]
    usual = sorted(count for count in counts if count)[sum(map(bool, counts)) // 2] if any(counts) else 0
    place = next((place for place, count in enumerate(counts) if count >= max(usual, 1)), None)
    cells = [] if place is None else [cell for cell in head[place] if values.name(cell)]
    if len(values.numbers(cells).bad) < len(cells) or place is None:
        raise InputError(
            tr(
                '"{file}" has no header row that names its columns. Add one, such as from_id, to_id, observed, length_km.',
                file=grid.name,
            )
        )
    return place


def table_of(grid: Grid, progress: Progress) -> Table:
    """The cells stay as they are; row numbers are the file's own."""
    top = _header(grid)
    header = [values.name(cell) for cell in grid.rows[top]]
    header[0] = header[0].lstrip("# ") or header[0]
    first = top + 1
    below = [values.name(cell).strip("()[]") for cell in grid.rows[first]] if first < len(grid.rows) else []
    if (
        any(below)
        and all(headers.key(unit) in UNITS for unit in below if unit not in ("", "-"))
        and not grid.spaced
        and not below[0].strip("-")
    ):
        header, first = (
            [
                f"{name} ({unit})" if unit.strip("-") else name
                for name, unit in zip(header, [*below, *[""] * len(header)])
            ],
            first + 1,
        )
    last = len(grid.rows)
    while last > first and (
        not _filled(grid.rows[last - 1])
        or (
            _filled(grid.rows[last - 1]) == 1
            and len(header) > 2
            and last > first + 1
            and not _filled(grid.rows[last - 2])
        )
    ):
        last -= 1
    if skipped := sum(bool(_filled(row)) for row in (*grid.rows[:top], *grid.rows[last:])):
        progress.note(
            tr(
                'Lines of "{file}" above its header or below its table, which were skipped: {count}.',
                file=grid.name,
                count=skipped,
            )
        )
    width = max(place for place, name in enumerate(header, 1) if name)
    kept = [place for place in range(first, last) if _is_row(grid, place, grid.rows[top], width, place == last - 1)]
    check_size(len(kept), grid.name)
    columns: dict[str, Any] = {}
    for place, (name, column) in enumerate(
        zip(header[:width], [*zip_longest(*(grid.rows[row][:width] for row in kept)), *[(None,) * len(kept)] * width])
    ):
        if name or any(column):
            if name.lower() in map(str.lower, columns) and (
                header_score([name, "from_id", "to_id"]) > 4 or header_score([name, "id", "prior_h"]) > 4
            ):
                raise InputError(
                    tr('"{file}" has two columns named "{column}". Rename one.', file=grid.name, column=name)
                )
            columns[
                name if name and name.lower() not in map(str.lower, columns) else f"{name or 'column'}_{place + 1}"
            ] = list(column)
    return Table(columns, name=grid.name, row_numbers=np.array(grid.numbers, dtype=np.int64)[kept])


def _is_row(grid: Grid, place: int, header: list[Any], width: int, last: bool) -> bool:
    """False for a blank line, a ruler, a comment, or the header again."""
    row = grid.rows[place]
    if len(row) == width and row != header and row[0] and row[-1] and not str(row[0]).startswith(("--", "==")):
        return True
    text = "".join(map(values.name, row))
    if row == header or not text.strip("-=_+`") or (text.startswith("#") and (len(row) != width or _filled(row) == 1)):
        return False
    total = last and TOTALS.intersection(headers.words(values.name(row[0]))[:1])
    if total and grid.spaced:
        return False
    if _filled(row[width:]) or (grid.spaced and len(row) != width):
        problem = tr(
            "it has {count} values, but the header has {width} columns. A decimal comma or a name may hold the separator, or a value is missing. Correct the line, or put such values in quotes.",
            count=len(row),
            width=width,
        )
        error = RaggedError(str(line_error(grid.name, grid.numbers[place], problem)), row=grid.numbers[place])
        error.header = tuple(map(values.name, header[:width]))
        raise error
    return True
