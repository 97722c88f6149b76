"""The sheets of xlsx and ods workbooks. A formula counts as its last computed value."""

from __future__ import annotations

import datetime
import io
import posixpath
import re
import zipfile
import zlib
from functools import partial
from typing import Any, Callable

from ...common.errors import InputError, LimitError
from ...common.language import tr
from .. import xml_tree
from ..xml_tree import Element
from .layout import Grid

MAX_UNPACKED = 300_000_000
"""Bytes of one sheet's XML: about a million rows."""
_MOST_COLUMNS = 1000
_DATES, _TIMES = {14, 15, 16, 17, 22}, {18, 19, 20, 21, 45, 46, 47}


def read_workbook(data: bytes, name: str, tick: Callable[[], None]) -> dict[str, Callable[[], Grid]]:
    """A reader for each sheet, by name."""

    def guarded(work: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return work(*arguments)
        except (
            zipfile.BadZipFile,
            zlib.error,
            LookupError,
            ValueError,
            OverflowError,
            EOFError,
            RuntimeError,
            OSError,
        ):
            raise InputError(
                tr(
                    '"{file}" is not a readable xlsx or ods workbook. It may be cut short or locked: save it again.',
                    file=name,
                )
            ) from None

    archive = guarded(zipfile.ZipFile, io.BytesIO(data))

    def part(path: str) -> Element:
        if archive.getinfo(path).file_size > MAX_UNPACKED:
            raise LimitError(
                tr(
                    'A sheet of "{file}" is larger than {most} MB unpacked, which is the limit. Save it as CSV.',
                    file=name,
                    most=MAX_UNPACKED // 10**6,
                )
            )
        return xml_tree.parse(archive.read(path), name, tick)

    sheets = guarded(_ods if "content.xml" in archive.namelist() else _xlsx, part, archive.namelist())

    def grid(title: str) -> Grid:
        return Grid(f"{name}: {title}", *guarded(sheets[title]))

    return {title: partial(grid, title) for title in sheets}


Rows = tuple[list[list[Any]], list[int]]


def _xlsx(part: Callable[[str], Element], paths: list[str]) -> dict[str, Callable[[], Rows]]:
    targets = {
        each.attributes["Id"]: each.attributes["Target"]
        for each in part("xl/_rels/workbook.xml.rels").find("Relationship")
    }
    shared = (
        [_string(each) for each in part("xl/sharedStrings.xml").find("si")] if "xl/sharedStrings.xml" in paths else []
    )
    clocks = _clock_styles(part("xl/styles.xml")) if "xl/styles.xml" in paths else {}

    def cell(element: Element) -> Any:
        kind, text = element.attributes.get("t", "n"), "".join(each.text for each in element.find("v"))
        if kind == "inlineStr" or not text:
            return _string(element) or None
        if kind not in ("n", "b"):
            return shared[int(text)] if kind == "s" else text
        clock = clocks.get(element.attributes.get("s", ""))
        return clock(float(text)) if clock else float(text)

    def rows(path: str) -> Rows:
        found, numbers = [], [0]
        for row in part(path).find("row"):
            cells: list[Any] = []
            for element in row.find("c"):
                letters = element.attributes.get("r", "").rstrip("0123456789")[:3]
                column = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1
                if (value := cell(element)) is not None or not letters:
                    cells += [*[None] * (min(column, _MOST_COLUMNS) - len(cells)), value]
            found.append(cells)
            numbers.append(int(row.attributes.get("r", numbers[-1] + 1)))
        return found, numbers[1:]

    located = {
        sheet.attributes["name"]: posixpath.normpath(posixpath.join("/xl", targets[sheet.attributes["id"]]))[1:]
        for sheet in part("xl/workbook.xml").find("sheet")
    }
    return {title: partial(rows, path) for title, path in located.items()}


def _string(element: Element) -> str:
    return "".join(each.text for each in element.find("t", "rPh") if each.name == "t")


def _clock_styles(styles: Element) -> dict[str, Callable[[float], str]]:
    """The styles that show a number of days as a date, or as hours, minutes and seconds: which is how angles get typed."""
    codes = {
        int(each.attributes["numFmtId"]): re.sub(
            r'"[^"]*"|\\.|\[[^hH\]]{2,}\]', "", each.attributes["formatCode"]
        ).lower()
        for each in styles.find("numFmt")
    }
    clocks: dict[str, Callable[[float], str]] = {}
    for number, style in enumerate(each for group in styles.find("cellXfs") for each in group.find("xf")):
        code = int(style.attributes.get("numFmtId", 0))
        if code in _DATES or re.search("[yd]", codes.get(code, "")):
            clocks[str(number)] = lambda days: str(
                datetime.datetime(1899, 12, 30) + datetime.timedelta(seconds=round(86400 * days))
            ).removesuffix(" 00:00:00")
        elif code in _TIMES or re.search("h|ss", codes.get(code, "")):
            clocks[str(number)] = lambda days: (
                f"{round(86400 * days, 4) // 3600:.0f}:{round(86400 * days, 4) // 60 % 60:02.0f}:{round(86400 * days, 4) % 60:07.4f}"
            )
    return clocks


def _ods(part: Callable[[str], Element], paths: list[str]) -> dict[str, Callable[[], Rows]]:
    def cell(element: Element) -> Any:
        attributes = element.attributes
        if "value" in attributes and attributes.get("value-type") not in ("string", "error"):
            return float(attributes["value"])
        if "time-value" in attributes:
            return ":".join(re.findall("[0-9.]+", attributes["time-value"]))
        return (
            attributes.get("date-value")
            or attributes.get("boolean-value")
            or "\n".join(each.all_text for each in element.children if each.name == "p")
            or None
        )

    def rows(table: Element) -> Rows:
        found: list[list[Any]] = []
        numbers: list[int] = []
        number = 0
        for row in table.find("table-row"):
            cells: list[Any] = []
            for element in row.find("table-cell", "covered-table-cell"):
                cells += [cell(element)] * min(
                    int(element.attributes.get("number-columns-repeated", 1)), _MOST_COLUMNS - len(cells)
                )
            while cells and cells[-1] is None:
                cells.pop()
            repeats = int(row.attributes.get("number-rows-repeated", 1))
            if cells and len(found) + repeats > 1 << 20:
                raise ValueError("more rows than a sheet can have")
            found += [cells] * (repeats if cells else 0)
            numbers += range(number + 1, number + 1 + (repeats if cells else 0))
            number += repeats
        return found, numbers

    return {table.attributes["name"]: partial(rows, table) for table in part("content.xml").find("table")}
