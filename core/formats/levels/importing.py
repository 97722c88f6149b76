"""Recognises each level file's format, and refuses files that are copies or cut short."""

from __future__ import annotations

from pathlib import Path

from ...common.errors import InputError
from ...common.language import tr
from ...common.progress import Progress
from ..files import decode, evident_encoding, read_bytes
from . import gsi, m5
from .lines import Doubt, Line
from .sections import no_levelling

_HEAD = 5000
"""Characters in which a record must show the format. More would only raise the chance of a false match."""


def read_level_files(paths: list[Path], keep_unfinished: bool, progress: Progress) -> list[Line]:
    """The lines of all files, in order. With `keep_unfinished`, a file that ends within a line is only warned of."""
    lines = []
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
        with progress.part(number / len(paths), (number + 1) / len(paths)):
            lines += _lines(data, path.name, progress)
            if not lines[-1].finished:
                _cut_short(lines[-1], keep_unfinished, progress)
    return lines


def _lines(data: bytes, name: str, progress: Progress) -> list[Line]:
    """One file's lines, of which at least one has a set-up."""
    text = decode(data, evident_encoding(data) or "latin-1", name)
    if m5.RECORD.search(text[:_HEAD]):
        lines = m5.M5Reader(name, progress).read(text)
    elif gsi.RECORD.search(text[:_HEAD]):
        lines = gsi.GsiReader(name, progress).read(text)
    else:
        raise InputError(tr('"{file}" is neither Leica GSI nor DiNi M5. For a table, use Import table.', file=name))
    if not any(line.setups for line in lines):
        raise no_levelling([name])
    return lines


def _cut_short(line: Line, keep: bool, progress: Progress) -> None:
    """Refuse a file whose last line is unfinished, or with `keep` warn of it."""
    message = tr(
        '"{file}" ends in the middle of line {label}, so it seems to be cut short.', file=line.file, label=line.label
    )
    if not keep:
        raise InputError(message + " " + tr("Copy it from the instrument again, or tick Keep an unfinished last line."))
    if last := [setup for setup in line.setups if setup.complete][-1:]:
        line.doubts.append(Doubt("unfinished_line", message, setups=last))
    else:
        progress.find("readings_skipped", message)
