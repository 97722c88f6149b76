"""Which campaign each observation belongs to, from the columns epoch and date."""

from __future__ import annotations

import datetime
import re
from contextlib import suppress

import numpy as np

from ..network.network import Network
from ..tables import catalogue, headers, values
from ..tables.table import Table

NO_CAMPAIGN = -1
_LONGEST_BREAK = 30
"""Days between two dates of one campaign."""
_YEARS = (1700, 2200)
_SPREADSHEET_DAYS, _SPREADSHEET_ZERO = (10_000, 80_000), datetime.date(1899, 12, 30).toordinal()
"""A date cell that has lost its format counts days from the second; the first are the years 1927 to 2119."""
_CENTURY_TURNS = 70
"""A year of two digits is of the twentieth century from here on."""
_YEAR_FIRST = re.compile(
    r"([0-9]{4})(?:[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})|([0-9]{2})([0-9]{2})|[-/]([0-9]{1,2}))(?:[ T].*)?"
)
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})(?:[ T,].*)?")
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?")


def campaigns(network: Network) -> np.ndarray | None:
    """(rows,): each observation's campaign, from 0 in the order of time, or NO_CAMPAIGN. None unless there are several.

    The user's column epoch comes first. Without it, dates more than 30 days apart begin a new campaign.
    """
    table = network.observations.source.padded(len(network.observations))
    days = next((days for cells in _columns(table, "date") if (days := _days(cells)) is not None), None)
    if labels := next(iter(_columns(table, "epoch")), None):
        number = _by_label(labels, _days(labels) if days is None else days)
    elif days is not None:
        number = _by_break(days)
    else:
        return None
    return number if number.max() > 0 else None


def _columns(table: Table, ours: str) -> list[list[str]]:
    """The cells of the columns that may be `ours` and are not empty, the clearest first."""
    found = headers.candidates(table.columns, {ours: catalogue.OBSERVATION_NAMES[ours]}).get(ours, [])
    names = [match.header for match in found] + [name for name in table.columns if name.lower() == f"src_{ours}"]
    return [cells for name in names if any(cells := values.names(table.columns[name]))]


def _days(cells: list[str]) -> np.ndarray | None:
    """Each cell's day number, or NaN. None if most are no dates, or if it matters whether day or month comes first.

    Of those two readings, the one that fits more cells wins, and then the one with fewer campaigns.
    """
    readings = []
    for day_first in (True, False):
        known = {cell: _day(cell, day_first) for cell in set(cells)}
        readings.append(np.array([known[cell] for cell in cells]))
    numbers = [_by_break(days) for days in readings]
    first, second = ((np.count_nonzero(np.isnan(days)), each.max()) for days, each in zip(readings, numbers))
    if first == second and not np.array_equal(numbers[0], numbers[1]):
        return None
    days = readings[int(second < first)]
    return days if 2 * np.count_nonzero(np.isfinite(days)) > sum(map(bool, cells)) else None


def _day(cell: str, day_first: bool) -> float:
    """The day number of a date or a year, or NaN. With dots between its parts, a date always has its day first."""
    with suppress(ValueError):
        if match := _YEAR_FIRST.fullmatch(cell):
            year, month, day = [*(int(part) for part in match.groups() if part), 1][:3]
            return datetime.date(year, month, day).toordinal()
        if match := _YEAR_LAST.fullmatch(cell):
            day, month = map(int, match.group(1, 3) if day_first or match[2] == "." else match.group(3, 1))
            year = int(match[4])
            century = 0 if len(match[4]) > 2 else 1900 if year >= _CENTURY_TURNS else 2000
            return datetime.date(century + year, month, day).toordinal()
    number = float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else np.nan
    if _YEARS[0] <= number < _YEARS[1]:
        return datetime.date(int(number), 1, 1).toordinal() + number % 1 * 365
    return _SPREADSHEET_ZERO + number if _SPREADSHEET_DAYS[0] <= number < _SPREADSHEET_DAYS[1] else np.nan


def _by_break(days: np.ndarray) -> np.ndarray:
    distinct = np.unique(days[np.isfinite(days)])
    starts = distinct[1:][np.diff(distinct) > _LONGEST_BREAK]
    return np.where(np.isfinite(days), np.searchsorted(starts, days, side="right"), NO_CAMPAIGN)


def _by_label(labels: list[str], days: np.ndarray | None) -> np.ndarray:
    """In the order of their `days`; else of their numbers, if only those differ; else of their first rows."""
    order = [label for label in dict.fromkeys(labels) if label]
    first: dict[str, float] = {}
    for label, day in zip(labels, () if days is None else days.tolist()):
        if label and np.isfinite(day):
            first[label] = min(day, first.get(label, day))
    if len({_NUMBER.sub("", label) for label in order}) == 1:
        order.sort(key=lambda label: [float(part.replace(",", ".")) for part in _NUMBER.findall(label)])
    if len(first) == len(order):
        order.sort(key=first.__getitem__)
    number = {"": NO_CAMPAIGN, **{label: place for place, label in enumerate(order)}}
    return np.array([number[label] for label in labels])
