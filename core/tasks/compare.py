"""Compare epochs."""

from __future__ import annotations

import datetime
from dataclasses import replace
from functools import cache, partial
from typing import Callable

import numpy as np

from ..adjustment.quality import GlobalTest
from ..adjustment.reduction import announce_reduction
from ..common.errors import InputError
from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..monitoring.adjusting import Epoch, adjust_epochs
from ..monitoring.field import Field
from ..monitoring.matching import on_common_points
from ..monitoring.movement import find_movement
from ..monitoring.routes import Screened
from ..network.settings import ROUTES, Inputs, Settings, check_choice
from ..reading.purpose import COMPARISON
from ..report import palette, sections, verdicts
from ..results import tables
from ..results.movement import MovementLayers
from ..results.outcome import Outcome
from ..results.tables import Result
from ..tables.table import Table, integers, stacked
from .reweight import add_components, components_table, warn_of_weak_groups
from .survey import read_survey


def compare_epochs(
    inputs: Inputs,
    settings: Settings,
    progress: Progress,
    observations_2: Table,
    correlations_2: Table | None = None,
    date_1: datetime.date | str | None = None,
    date_2: datetime.date | str | None = None,
    route: str = "automatic",
    components: bool = False,
    release: bool = True,
) -> Outcome:
    check_choice("route", route, ROUTES)
    years, read = _years(date_1, date_2), []
    for number, given in enumerate((inputs, Inputs(observations_2, inputs.points, correlations_2))):
        with progress.part(0.15 * number, 0.15 * (number + 1)):
            read.append(read_survey(given, settings, progress, COMPARISON))
    networks = on_common_points(*read)
    with progress.part(0.3, 0.8):
        free, parts, epochs, origin = adjust_epochs(networks, route, components, settings, progress)
    announce_reduction(parts[-1].solution, progress)
    field = Field([part.solution for part in parts], parts[-1].solution.state.coordinates - origin)
    if (lone := (free[0].involved() | free[1].involved()).any(axis=1) & ~(field.common | field.kept).any(axis=1)).any():
        progress.warn(
            tr("In one epoch only, so without a displacement: {points}.", points=quoted(networks[0].points.ids[lone]))
        )
    movement = find_movement(field, networks[0], release, settings, progress)
    progress.note(movement.datum)

    placed = networks[1].placed_at(np.where(field.common & [True, True, False], origin, np.nan))
    for result, _ in epochs:
        result.network, result.moves_points = replace(result.network, points=placed.points), False
    shown = replace(epochs[1][0], point_marks=epochs[1][0].point_marks.joined(epochs[0][0].point_marks))
    layers, test = MovementLayers(shown, movement, years, settings), GlobalTest.of(movement.sigma0, movement.dof)
    observations = [cache(partial(tables.observations_table, *epoch)) for epoch in epochs]
    for part in parts:
        if part.components:
            warn_of_weak_groups(part.components, progress)
    verdict = layers.verdict(_doubts(epochs, parts, test))
    verdicts.log_verdict(*verdict, progress)

    def outliers() -> Table:
        own = [
            (made(), result, np.ma.filled(columns["epoch"], 0) == number)
            for number, (made, (result, columns)) in enumerate(zip(observations, epochs), 1)
        ]
        return replace(
            stacked([table.take(np.flatnonzero(result.marks.flagged & rows)) for table, result, rows in own][::-1]),
            name=tr("Outliers"),
            style="outliers",
        )

    def estimated() -> Table:
        found = [components_table(part.components, part.solution.model.network) for part in parts if part.components]
        return stacked(
            [
                replace(
                    table,
                    columns={
                        "epoch": integers(np.full(len(table), number), np.full(len(table), len(found) > 1)),
                        **table.columns,
                    },
                )
                for number, table in enumerate(found, 1)
            ]
        )

    def report() -> str:
        page, points = sections.open_report(tr("Comparison of two epochs"), verdict, progress), layers.points()
        names = [
            "id",
            "reference",
            *(name for name in layers.columns if name != "reference"),
            "sd_e",
            "sd_n",
            "sd_h",
            "ell_a",
            "ell_b",
            "flag",
        ]
        page.table(tr("Displacements"), points, names, movement.test, movement.moved)
        arrows = np.where(movement.moved[:, None], layers.factor * layers.drawn, np.nan)
        sections.add_sketch(
            page,
            shown,
            sections.flag_strokes(shown, palette.CALM, 0.5),
            arrows,
            tr(
                "Significant displacements are drawn {factor:,.0f} times enlarged; for heights alone, northward is up.",
                factor=layers.factor,
            ),
        )
        page.table(
            tr("Outliers"),
            outliers(),
            [
                "epoch",
                *sections.naming_columns(shown),
                "observed",
                "error",
                "sd_error",
                "use",
                "flag",
                "case_id",
                "hint",
            ],
        )
        if components:
            add_components(page, estimated())
        sections.add_setup(page, Result.of(shown.network), settings, progress)
        page.facts(
            [
                (tr("Degrees of freedom"), movement.dof),
                (tr("Sigma0 (a posteriori / a priori)"), f"{movement.sigma0:.3f}" if test else ""),
                (tr("Confidence level"), settings.confidence),
            ]
        )
        sections.add_residuals(page, epochs[1][0])
        return page.html()

    made: dict[str, Callable[[], Table]] = {
        "points": layers.points,
        "vectors": layers.vectors,
        "ellipses": layers.ellipses,
        "outliers": outliers,
        "observations": observations[1],
        "observations_1": observations[0],
    }
    values = {
        "sigma0": movement.sigma0,
        "dof": movement.dof,
        "global_test_passed": test and test.passed,
        "iterations": parts[-1].solution.iterations,
        "outlier_count": sum(
            int(np.count_nonzero(np.ma.filled(columns["epoch"], 0) == number))
            for number, (_, columns) in enumerate(epochs, 1)
        ),
        "moved_count": int(np.count_nonzero(movement.moved)),
        "congruence_passed": None if movement.congruence is None else movement.congruence <= 1,
        "references_passed": None if movement.reference_test is None else "moved" not in movement.reference,
    }
    return Outcome({**made, "components": estimated} if components else made, values, report)


def _years(*dates: datetime.date | str | None) -> float | None:
    if not any(dates):
        return None
    try:
        first, second = (datetime.date.fromisoformat(str(date)[:10]) for date in dates)
    except ValueError:
        raise InputError(tr("Rates need both dates, such as 2024-05-31. Give both, or neither.")) from None
    if second <= first:
        raise InputError(tr("The second date must be later than the first. Correct them, or exchange the epochs."))
    return (second - first).days / 365.25


def _doubts(epochs: list[Epoch], parts: list[Screened], test: GlobalTest | None) -> list[str]:
    doubts = []
    for number, (result, columns) in enumerate(epochs, 1):
        rows = np.flatnonzero((np.ma.filled(columns["epoch"], 0) == number) & ~result.network.observations.use)
        if len(rows):
            doubts.append(
                tr(
                    "Outliers in epoch {epoch}, left out: {rows}.",
                    epoch=number,
                    rows=listing(map(result.network.describe, rows)),
                )
            )
    if test is None:
        doubts.append(tr("The network has no redundancy, so a blunder would look like a movement."))
    elif test.sigma0 > test.high or any(part.screening.rejections.optimism > 1 for part in parts):
        doubts.append(
            tr(
                "The observations scatter {factor:.2f} times as much as their a priori precision says. Variance components may help.",
                factor=test.sigma0,
            )
        )
    return doubts
