"""Import table, and import level file."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..common.errors import InputError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..formats.files import decode, evident_encoding, read_bytes
from ..formats.levels import gsi, m5
from ..formats.levels.lines import Line
from ..formats.levels.sections import sections
from ..formats.spreadsheets.table_files import read_table_file
from ..network.settings import CONTENTS, Settings, check_between, check_choice
from ..reading.cleaning import clean_observations, clean_points
from ..results.outcome import Outcome, outcome_of_inputs
from ..tables import values
from ..tables.headers import holds


def import_table(
    input: str | Path,
    progress: Progress,
    sheet: str = "",
    content: str = "automatic",
    encoding: str = "",
    **reading: Any,
) -> Outcome:
    """`reading` are the fields of Settings that say how values are read, such as `unit` and `decimal`."""
    check_choice("content", content, CONTENTS)
    settings, wanted = Settings(**reading), "" if content == "automatic" else content
    with progress.part(0, 0.5):
        table = read_table_file(Path(input), progress, sheet, encoding.strip(), wanted)
    content = wanted or holds(table.columns)
    if not content:
        raise InputError(
            tr(
                '"{file}" has neither from_id and to_id nor id, by any name that is known. Its columns are {columns}. Rename them in the file.',
                file=table.name,
                columns=quoted(table.columns, 30),
            )
        )
    clean = (clean_points if content == "points" else clean_observations)(table, settings, progress)
    clean.name, clean.legend["named"] = f"{clean.name}: {table.name}", True
    return Outcome({"table": lambda: clean}, {"row_count": len(clean)})


def import_level_file(
    input: str | Path,
    progress: Progress,
    more_files: Sequence[str | Path] = (),
    benchmarks: str | Sequence[str] = "",
    sigma_km: float = 1.0,
    keep_unfinished: bool = False,
) -> Outcome:
    check_between("sigma_km", sigma_km, 0)
    paths, lines = list(dict.fromkeys(Path(path).resolve() for path in (input, *more_files))), []
    contents: dict[bytes, Path] = {}
    for number, path in enumerate(paths):
        data = read_bytes(path)
        if (first := contents.setdefault(data, path)) != path:
            raise InputError(
                tr(
                    '"{file}" is a copy of "{other}", which would count its lines twice. Leave one out.',
                    file=path.name,
                    other=first.name,
                )
            )
        with progress.part(0.7 * number / len(paths), 0.7 * (number + 1) / len(paths)):
            lines += _level_lines(data, path.name, keep_unfinished, progress)
    wanted = [
        name for name in map(values.name, benchmarks.split(",") if isinstance(benchmarks, str) else benchmarks) if name
    ]
    with progress.part(0.7, 1):
        tables = sections(lines, wanted, sigma_km, progress)
    progress.note(tr("Files read: {files}.", files=quoted([path.name for path in paths], 20)))
    for table in filter(None, (tables.points, tables.observations)):
        table.name, table.legend["named"] = f"{table.name}: {paths[0].name}", True
    return outcome_of_inputs(tables, {"row_count": len(tables.observations)})


def _level_lines(data: bytes, name: str, keep_unfinished: bool, progress: Progress) -> list[Line]:
    text = decode(data, evident_encoding(data) or "latin-1", name)
    if m5.RECORD.search(text[:5000]):
        lines = m5.read_m5(text, name, progress)
    elif gsi.BLOCK.search(text[:5000]):
        lines = gsi.read_gsi(text, name, progress)
    else:
        raise InputError(tr('"{file}" is neither Leica GSI nor DiNi M5. For a table, use Import table.', file=name))
    if not any(line.setups for line in lines):
        raise InputError(
            tr("{files}: no complete set-up was found, so there is no levelling to import.", files=quoted([name]))
        )
    if not lines[-1].finished:
        message = tr(
            '"{file}" ends in the middle of line {label}, so it seems to be cut short.',
            file=name,
            label=lines[-1].label,
        )
        if not keep_unfinished:
            raise InputError(
                message + " " + tr("Copy it from the instrument again, or tick Keep an unfinished last line.")
            )
        progress.warn(message)
    return lines
