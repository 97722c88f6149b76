"""The M5 format of Trimble's and Zeiss's DiNi levels."""

from __future__ import annotations

import re

from ...common.errors import InputError
from ...common.language import tr
from ...common.progress import Progress
from ..files import line_error
from .lines import BACK, FORE, Line, Reading

RECORD = re.compile(r"^For[ _]M5\|", re.MULTILINE)
_UNITS = {"m": 1.0, "ft": 0.3048, "in": 0.0254}
_TAGS = {"Lr": "Rb", "Lv": "Rf", "Lz": "Rz", "E": "HD", "Sr": "Db", "Sv": "Df", "L": "R"}
"""The German instruments' names for the same values."""
_KNOWN = {*_TAGS.values(), "Z", "Sh", "dz"}
_NUMBER = re.compile(r"[-+]?[0-9]{1,9}(?:\.([0-9]{0,9}))?")
_METHOD = re.compile(r"\b(?:a?[BF]{2,4}|a?[RV]{2,4})\b")
_STARTS, _CONTINUES, _ENDS = ("start-line", "zugbeginn"), ("cont-line", "zugfort"), ("end-line", "zugende")


def _values(fields: list[str], name: str, number: int) -> tuple[dict[str, float], float]:
    """Metres by tag, and the size of their last digit."""
    values, resolution = {}, 0.0
    for field in fields:
        tag, parts = _TAGS.get(field[:2].strip(), field[:2].strip()), field[2:].split()
        if tag in _KNOWN:
            if len(parts) != 2 or parts[1] not in _UNITS or not (digits := _NUMBER.fullmatch(parts[0])):
                raise line_error(
                    name,
                    number,
                    tr('the word "{word}" is no length. The file is damaged.', word=" ".join(field.split())),
                )
            values[tag] = float(parts[0]) * _UNITS[parts[1]]
            resolution = max(resolution, 10.0 ** -len(digits[1] or "") * _UNITS[parts[1]] * tag.startswith("R"))
    return values, resolution


def read_m5(text: str, name: str, progress: Progress) -> list[Line]:
    if re.search(r"\|(?:Hz|V1|SD) ", text) and not re.search(r"\|(?:Rb|Lr) ", text):
        raise InputError(
            tr(
                '"{file}" is from a total station, not a level. Export its observations as a table, and use Import table.',
                file=name,
            )
        )
    lines: list[Line] = []
    line: Line | None = None
    skipped, repeated, records = 0, 0, text.split("\n")
    for number, record in enumerate(records, 1):
        if not number % 5000:
            progress.step(number / len(records))
        if not record.strip() or record.strip() == "END":
            continue
        fields = record.split("|")
        if len(fields) != 7 or not RECORD.match(record):
            raise line_error(
                name, number, tr("the record is cut short or damaged. Copy the file from the instrument again.")
            )
        kind, information, label = fields[2][:3].strip(), fields[2][4:], fields[2][-4:].strip()
        if "#####" in information:
            repeated += 1
            continue
        if kind == "TO":
            words = information.strip().lower()
            method = _METHOD.search(information[8:])
            if words.startswith(_STARTS) or (method and line is None and label):
                lines.append(
                    line := Line(
                        name,
                        label or str(len(lines) + 1),
                        len(method[0].lstrip("a")) // 2 if method else 1,
                        finished=False,
                    )
                )
            elif words.startswith(_CONTINUES):
                line = next((each for each in reversed(lines) if each.label == label), None)
                if line is not None:
                    line.finished = False
            elif words.startswith(_ENDS) and line is not None:
                line.finished, line = True, None
            continue
        if fields[6].strip().isalpha():
            progress.warn(
                tr(
                    'The instrument marked line {number} of "{file}" as faulty. It was used: check it.',
                    number=number,
                    file=name,
                )
            )
        values, resolution = _values(fields[3:6], name, number)
        tag = next((tag for tag in ("Rb", "Rf", "Rz") if tag in values), None)
        if tag == "Rb" and line is None:  # a backsight and intermediate sights, outside any line
            lines.append(line := Line(name, label or str(len(lines) + 1)))
        if line is None:
            skipped += tag is not None or "R" in values
        elif tag:
            reading = Reading(information[:8].strip(), values[tag], values.get("HD", 0.0), number, values.get("Z"))
            line.resolution = max(line.resolution, resolution)
            if tag == "Rz":
                skipped += not line.add_side(reading)
            else:
                line.add(BACK if tag == "Rb" else FORE, reading)
                if "Z" in values and tag == "Rf":
                    line.close(information[:8].strip(), values["Z"])
        elif "Sh" in values or "dz" in values:
            line.totals.update(
                {ours: values[tag] for tag, ours in (("Sh", "rise"), ("dz", "closure")) if tag in values}
            )
        elif "Db" in values and "Df" in values:
            line.totals.update(back=values["Db"], fore=values["Df"])
            if re.fullmatch("[0-9]+", count := information[13:23].strip()):
                line.totals["setups"] = int(count)
            line.finished = True
        elif "Z" in values:
            line.close(information[:8].strip(), values["Z"])
    if repeated:
        progress.note(
            tr('Records of "{file}" that were measured again, and dropped: {count}.', file=name, count=repeated)
        )
    if skipped:
        progress.warn(
            tr('Readings in "{file}" that belong to no set-up, and were skipped: {count}.', file=name, count=skipped)
        )
    return lines
