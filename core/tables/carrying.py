"""Findings that travel with a result, in its column `carried`.

A cell holds keys, and after them the messages of the findings whose first row it is. The keys come first because a
shapefile cuts long text. A key is code.tag.stamp, followed by * if the finding is about the whole table, and by + if it
was accepted. The stamp is a checksum of the cells that the code watches, so an edit of those ends the finding.
"""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..common.codes.code import NAMES, ROLES, VALUES
from ..common.findings import CODES, Finding, checksum
from ..common.language import tr
from . import ownership, values
from .table import Table, cells, texts
from .words import YES_OR_NO

COLUMN = "carried"
_KEY = re.compile(r"([a-z_]+)\.([0-9a-f]{6})\.([0-9a-f]{6})(\*?)(\+?)(?: |$)")
_MOST_POINTS = 8
"""Names that travel beside a message, for the findings layer."""
_STEP, _OFFSET = 1e-6, 0.3183
"""Numbers are stamped in steps that saving as text does not cross. The offset keeps round values off their edges."""


@dataclass
class _Trace:
    """Where one finding was seen in a table."""

    whole: bool
    accepted: bool
    stamps: dict[int, str] = field(default_factory=dict)
    """By row."""


def with_findings(table: Table, findings: Sequence[Finding], numbers: np.ndarray) -> Table:
    """`table` with those `findings` that travel or were accepted. `numbers` are its rows' numbers in the input."""
    keys: dict[int, list[str]] = defaultdict(list)
    messages: dict[int, list[str]] = defaultdict(list)
    stamps = _Stamps(table)
    for finding in findings:
        if not (CODES[finding.code].watches or finding.accepted) or not len(table):
            continue
        own = [] if finding.table == "points" else np.flatnonzero(np.isin(numbers, finding.rows)).tolist()
        rows, marks = own or range(len(table)), "*" * (not own) + "+" * finding.accepted
        for row in rows:
            keys[row].append(f"{finding.code}.{finding.tag}.{stamps.of(finding.code, not own, row)}{marks}")
        if CODES[finding.code].watches:
            record = [finding.tag, finding.message, *finding.points[:_MOST_POINTS]]
            messages[rows[0]].append(json.dumps(record, ensure_ascii=False))
    if not keys:
        return table
    column = texts([" ".join(keys[row] + messages[row]) or None for row in range(len(table))])
    rest = ownership.merged(table, {COLUMN: column})
    rest.columns[COLUMN] = rest.columns.pop(COLUMN)
    return rest


def without_findings(table: Table, name: str) -> tuple[Table, list[Finding]]:
    """`table` without the column, and the findings in it that no edit has ended. `name` is `Finding.table`."""
    header = next((header for header in table.columns if header.lower() == COLUMN), None)
    written = {row: str(cell) for row, cell in enumerate(cells(table.columns[header])) if cell} if header else {}
    if header is None or (written and not any(map(_KEY.match, written.values()))):  # it is the user's own
        return table, []
    traces: dict[tuple[str, str], _Trace] = {}
    records: dict[str, list[str]] = {}
    for row, cell in written.items():
        at = 0
        while key := _KEY.match(cell, at):
            code, tag, stamp, whole, accepted = key.groups()
            traces.setdefault((code, tag), _Trace(bool(whole), bool(accepted))).stamps[row] = stamp
            at = key.end()
        records.update(_records(cell[at:]))
    rest = replace(table, columns={each: column for each, column in table.columns.items() if each != header})
    return rest, list(_standing(rest, name, traces, records))


def _records(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each tag with its message and points, as far as the text is whole."""
    while text.startswith("["):
        try:
            (tag, message, *points), end = json.JSONDecoder().raw_decode(text)
        except (ValueError, RecursionError):
            return
        yield str(tag), [str(message), *map(str, points)]
        text = text[end:].lstrip()


def _standing(
    table: Table, name: str, traces: dict[tuple[str, str], _Trace], records: dict[str, list[str]]
) -> Iterator[Finding]:
    """A finding about all observations stands while any is unedited; every other ends with the first edit."""
    stamps = _Stamps(table)
    left_out = [YES_OR_NO.get(word.lower()) is False for word in stamps.cells("use")]
    for (code, tag), trace in traces.items():
        if code not in CODES:  # from a later release
            continue
        unedited = (stamps.of(code, trace.whole, row) == stamp for row, stamp in trace.stamps.items())
        if not (any(unedited) if trace.whole and name != "points" else all(unedited)):
            continue
        lost = tr(
            'An earlier step found "{code}", but its words were not stored. See the report of that step.', code=code
        )
        message, *points = records.get(tag, [lost])
        rows = [] if trace.whole else list(trace.stamps)
        dormant = any(left_out[row] for row in rows)
        yield Finding(
            code, message, tuple(map(table.row_number, rows)), tuple(points), name, trace.accepted, dormant, tag
        )


class _Stamps:
    """Checksums of a table's cells, the same whether they are numbers or were saved as text."""

    def __init__(self, table: Table) -> None:
        self._table, self._headers = table, {header.lower(): header for header in table.columns}
        self._cells: dict[str, list[str]] = {}

    def of(self, code: str, whole: bool, row: int) -> str:
        """The stamp of one row for a finding. An acceptance of some rows watches what they say."""
        watched = CODES[code].watches or (() if whole else (*NAMES, *VALUES))
        if "role" in watched and self.cells("role")[row] and "fixed" not in (self.cells(each)[row] for each in ROLES):
            watched = ROLES
        return checksum(self.cells(name)[row] for name in watched)

    def cells(self, name: str) -> list[str]:
        """One column as text; empty where the table lacks it."""
        if name not in self._cells:
            column = self._table.columns.get(self._headers.get(name, ""), [None] * len(self._table))
            if name in (*NAMES, *ROLES, "unit", "use"):
                self._cells[name] = values.names(column)
            else:
                parsed = values.numbers(column)
                for row in parsed.doubtful:
                    parsed.settle(row, decimal=True)
                self._cells[name] = [f"{each:.0f}" for each in np.floor(parsed.values / _STEP + _OFFSET).tolist()]
        return self._cells[name]
