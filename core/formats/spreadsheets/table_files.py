"""A table from a text file or a workbook; and a second look at such a file after a GIS has read it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ...common.errors import InputError
from ...common.language import quoted, tr
from ...common.progress import Progress
from ...tables import catalogue, headers, values
from ...tables.headers import holds
from ...tables.table import Table, cells
from ..files import read_bytes
from .delimited import read_delimited, text_of
from .layout import RaggedError, table_of
from .workbooks import read_workbook

_WORKBOOKS = (".xlsx", ".xlsm", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", ".psv", ".dat", ".prn", *_WORKBOOKS)


def read_table_file(path: Path, progress: Progress, sheet: str = "", encoding: str = "", wanted: str = "") -> Table:
    """Without `sheet`, a workbook gives its one sheet of the `wanted` content: "observations" or "points"."""
    data = read_bytes(path)
    if not data.startswith(b"PK\x03\x04"):
        return table_of(read_delimited(text_of(data, encoding, path.name, progress), path.name, progress), progress)
    sheets = read_workbook(data, path.name, progress.check)
    titles = list(sheets)
    if sheet:
        chosen = [title for title in titles if title == sheet] or [
            title
            for number, title in enumerate(titles, 1)
            if sheet.strip().casefold() in (title.casefold(), str(number))
        ]
        if not chosen:
            raise InputError(
                tr(
                    '"{file}" has no sheet "{sheet}". Its sheets are {sheets}.',
                    file=path.name,
                    sheet=sheet,
                    sheets=quoted(titles, 30),
                )
            )
        return table_of(sheets[chosen[0]](), progress)
    grids = {title: grid for title in titles if any(map(any, (grid := sheets[title]()).rows))}
    contents = {}
    for title, grid in grids.items() if len(grids) > 1 else ():
        try:
            with progress.muted():
                contents[title] = holds(table_of(grid, progress).columns)
        except InputError:
            contents[title] = ""
    content = wanted or ("observations" if "observations" in contents.values() else "points")
    fitting = [title for title in grids if contents.get(title, content) == content]
    if len(fitting) != 1:
        raise InputError(
            tr(
                'It is not evident which sheet of "{file}" to read. Name one of {sheets} in Import table.',
                file=path.name,
                sheets=quoted(titles, 30),
            )
        )
    if len(grids) > 1:
        progress.warn(
            tr(
                'The sheet "{sheet}" of "{file}" was read. Its sheets are {sheets}.',
                sheet=fitting[0],
                file=path.name,
                sheets=quoted(titles, 30),
            )
        )
    return table_of(grids[fitting[0]], progress)


def second_look(seen: Table, path: Path, sheet: str, wanted: str, whole: bool, progress: Progress) -> Table:
    """`seen`, or the file's own cells where the GIS lost some. `whole` is false after a selection, filter or edit.

    A GIS drops the values beyond the header's width, reads 001 as 1, and takes a title for the header.
    """
    understood = holds(seen.columns) == wanted
    try:
        with progress.muted():
            raw = read_table_file(path, progress, sheet, "", wanted)
    except RaggedError as error:
        if not understood or list(error.header) == [values.name(name) for name in seen.columns][: len(error.header)]:
            raise
        return seen
    except InputError:
        return seen
    theirs = {values.name(name): name for name in seen.columns}
    if (
        not (understood and raw.columns.keys() <= theirs.keys())
        and holds(raw.columns) == wanted
        and whole
        and not seen.shapes
    ):
        progress.note(
            tr('QGIS did not find the table in "{file}", so it was read as Import table does.', file=path.name)
        )
        return read_table_file(path, progress, sheet, "", wanted)
    aligned, columns, types = whole and len(raw) == len(seen), dict(seen.columns), dict(seen.host_types)
    words = catalogue.POINT_NAMES if wanted == "points" else catalogue.OBSERVATION_NAMES
    for ours, matches in (
        headers.candidates([name for name in raw.columns if name in theirs], words).items()
        if path.suffix.lower() not in _WORKBOOKS
        else ()
    ):
        header, naming = matches[0].header, ours.endswith("id")
        own, column = cells(raw.columns[header]), cells(seen.columns[theirs[header]])
        written, numeric = set(values.names(own)), not any(isinstance(cell, str) for cell in column)
        shortened = {
            values.name(float(name)) if numeric and naming and name.replace(".", "", 1).isdecimal() else name
            for name in written
        }
        if naming:
            changed = shortened != written or (whole and not set(values.names(column)) <= {"", *written})
        else:  # 1,234 may have become 1234
            changed = numeric and any("," in cell for cell in written)
        if changed and aligned:
            columns[theirs[header]] = own
            types.pop(theirs[header], None)
        elif changed and whole and not seen.shapes:
            return read_table_file(path, progress, sheet, "", wanted)
        elif len(shortened) < len(written):
            raise InputError(
                tr(
                    'QGIS reads the names in column "{column}" of "{file}" as numbers, which merges some of them. Run Import table on the file first.',
                    column=header,
                    file=path.name,
                )
            )
    return replace(seen, columns=columns, host_types=types)
