"""Leica's GSI-8 and GSI-16, as its digital levels write them."""

from __future__ import annotations

import re

from ...common.errors import InputError
from ...common.language import tr
from ...common.progress import Progress
from ..files import line_error
from .lines import BACK, FORE, Line, Reading

BLOCK = re.compile(r"^\*?[0-9]{2}[0-9.]{4}[-+].{8}", re.MULTILINE)
_UNITS = {"0": 1e-3, "6": 1e-4, "8": 1e-5, "1": 0.3048e-3, "7": 0.3048e-4}
_STAFF = {"331": (BACK, 1), "335": (BACK, 2), "332": (FORE, 1), "336": (FORE, 2)}
_METHOD = re.compile(r"0*\?\.*([0-9]+)")
_TWICE, _COLLIMATION = ("2", "4"), "10"


def _words(text: str, name: str, number: int) -> dict[str, str]:
    """By word index. Words are cut by width, since their data may hold blanks."""
    width, text = 24 if text.startswith("*") or text[15:16].strip() else 16, text.lstrip("*")
    words = [text[start : start + width - 1] for start in range(0, len(text), width)]
    if any(len(word) < width - 1 or word[6] not in "+-" for word in words) or text[width - 1 :: width].strip():
        raise line_error(
            name, number, tr("the record is cut short or damaged. Copy the file from the instrument again.")
        )
    return {word[:2] if word[:2] in ("11", "41") else word[:3].rstrip("."): word for word in words}


def read_gsi(text: str, name: str, progress: Progress) -> list[Line]:
    lines: list[Line] = []
    line: Line | None = None
    side: Reading | None = None
    collimating, skipped, angles = False, 0, False
    records = text.split("\n")
    for number, record in enumerate(records, 1):
        if not number % 5000:
            progress.step(number / len(records))
        record = record.strip()
        if not record or (BLOCK.match(record) and record.lstrip("*")[:2] not in ("11", "41")):
            continue
        if record.lstrip("*").startswith("41") and "?" not in record:  # a code of the user's own
            continue
        words = _words(record, name, number)

        def value(index: str, words: dict[str, str] = words, number: int = number) -> float | None:
            word = words.get(index)
            if word is not None and (word[5] not in _UNITS or not re.fullmatch("[0-9]+", word[7:])):
                raise line_error(name, number, tr('the word "{word}" is no length. The file is damaged.', word=word))
            return None if word is None else int(word[6:]) * _UNITS[word[5]]

        if method := _METHOD.fullmatch(words.get("41", "")[7:]):
            collimating, line, side = method[1] == _COLLIMATION, None, None
            if not collimating:
                lines.append(line := Line(name, str(len(lines) + 1), 2 if method[1] in _TWICE else 1))
            continue
        angles |= "21" in words or "22" in words
        if collimating or "11" not in words:
            continue
        point = words["11"][7:].lstrip("0").strip() or "0"
        index = next((index for index in (*_STAFF, "333") if index in words), None)
        if index is None:
            skipped += "330" in words or "334" in words
            if side is not None:
                side.recorded = value("83")
            elif line is not None and "83" in words and "334" not in words:
                line.close(point, value("83"), value("574"))
            side = Reading("", 0, 0, number) if "334" in words else None  # a set-out point's height follows too
            continue
        if line is None:
            lines.append(line := Line(name, str(len(lines) + 1)))
        reading = Reading(point, value(index) or 0.0, value("32") or 0.0, number)
        line.resolution, side = max(line.resolution, _UNITS[words[index][5]]), None
        if index in _STAFF:
            line.add(_STAFF[index][0], reading, _STAFF[index][1])
        else:
            reading.recorded, side = value("83"), None if "83" in words else reading
            skipped += not line.add_side(reading)
    if angles and not any(line.setups for line in lines):
        raise InputError(
            tr(
                '"{file}" is from a total station, not a level. Export its observations as a table, and use Import table.',
                file=name,
            )
        )
    if (
        lines and lines[-1].setups
    ):  # the format has no end marker, but a last set-up lacks its result if the file was cut
        last = lines[-1].setups[-1]
        lines[-1].finished = last.closed or (
            last.complete
            and not any(setup.closed for each in lines for setup in each.setups)
            and len(lines[-1].setups) > 1
        )
    elif lines:
        lines[-1].finished = False
    if skipped:
        progress.warn(
            tr('Readings in "{file}" that belong to no set-up, and were skipped: {count}.', file=name, count=skipped)
        )
    return lines
