"""The end of every task: its findings become the verdict, a layer, and a column that takes them to the next step."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Callable

import numpy as np

from ..common.codes.code import FAILED, REVIEW
from ..common.findings import CODES, Finding, accepted_codes, verdict_of, worst_first
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network.network import Network
from ..tables import carrying, shapes
from ..tables.table import Column, Table, integers, texts
from .outcome import Outcome

_MOST_ROWS = 1000
"""Row numbers in one cell."""


def conclude(outcome: Outcome, accept: str | Sequence[str], progress: Progress) -> str:
    """Settle the run's findings, and give `outcome` its views of them. Returns the verdict."""
    _merge_inherited(progress)
    _accept(accepted_codes(accept), progress)
    progress.findings = findings = worst_first(progress.findings)
    outcome.values["verdict"] = verdict_of(findings)
    carriers = [name for name in ("observations", "observations_1", "points", "table") if name in outcome.tables]
    points = outcome.tables.get("points")
    for name in carriers:
        own = [each for each in findings if each.table == name or (name == carriers[0] and each.table not in carriers)]
        outcome.tables[name] = cache(partial(_carrying, outcome.tables[name], own, outcome.networks.get(name)))
    outcome.tables["findings"] = lambda: _findings_table(findings, outcome.networks, points)
    return outcome.values["verdict"]


def _merge_inherited(progress: Progress) -> None:
    """What this run found again takes the place of the earlier finding, and keeps its acceptance."""
    fresh = list(progress.findings)
    for earlier in progress.inherited:
        again = [each for each in fresh if each.code == earlier.code and _is_repeat(each, earlier)]
        for finding in again:
            finding.accepted |= earlier.accepted
        if CODES[earlier.code].watches and not again:
            progress.findings.append(earlier)
    progress.inherited = []


def _is_repeat(fresh: Finding, earlier: Finding) -> bool:
    """Whether two findings of one code are about the same thing."""
    if fresh.rows and earlier.rows:
        return fresh.table == earlier.table and set(fresh.rows) <= set(earlier.rows)
    return fresh.tag == earlier.tag


def _accept(codes: set[str], progress: Progress) -> None:
    for finding in list(progress.findings):
        if finding.code in codes and finding.severity == REVIEW:
            finding.accepted = True
        elif finding.code in codes and finding.severity == FAILED:
            progress.find("no_effect", tr('A failure cannot be accepted, so "{code}" stands.', code=finding.code))


def _carrying(make: Callable[[], Table], findings: list[Finding], network: Network | None) -> Table:
    table = make()
    if network is not None:
        numbers = network.row_numbers()
    else:
        numbers = np.arange(1, len(table) + 1) if table.row_numbers is None else table.row_numbers
    return carrying.with_findings(table, findings, numbers)


def _findings_table(findings: list[Finding], networks: dict[str, Network], points: Callable[[], Table] | None) -> Table:
    """One row for each finding. It is drawn at its first point, or else halfway along its first row."""
    first_rows = np.array([each.rows[0] if each.rows else 0 for each in findings], dtype=np.int64)
    columns: dict[str, Column] = {
        "severity": texts([each.severity for each in findings]),
        "code": texts([each.code for each in findings]),
        "message": texts([each.message for each in findings]),
        "id": texts([each.points[0] if each.points else None for each in findings]),
        "row": integers(first_rows, first_rows > 0),
        "rows": texts([listing(each.rows, _MOST_ROWS) or None for each in findings]),
        "accepted": np.array([each.accepted for each in findings], dtype=np.int64),
    }
    table = Table(columns, name=tr("Findings"), style="findings")
    drawn = points() if points else None
    if drawn is None or drawn.shapes is None:
        return table
    positions = drawn.shapes.vertices.first[:, :2]
    by_name = dict(zip(drawn.columns["id"], positions))
    numbers = {name: network.row_numbers() for name, network in networks.items()}
    places = np.full((len(findings), 2), np.nan)
    for place, finding in enumerate(findings):
        if finding.points:
            places[place] = by_name.get(finding.points[0], np.nan)
        elif finding.rows and finding.table in networks:
            observations, row = (
                networks[finding.table].observations,
                np.argmax(numbers[finding.table] == finding.rows[0]),
            )
            places[place] = (positions[observations.start[row]] + positions[observations.end[row]]) / 2
    return replace(table, shapes=shapes.points(places), crs=drawn.crs)
