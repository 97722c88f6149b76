"""Pre-analyse a plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..common import units
from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..design.plans import read_plan
from ..network.settings import Inputs, Settings, check_between
from ..report import comparison, palette, sections, verdicts
from ..report.figures import Stroke
from ..report.page import BAD, DOUBT, GOOD
from ..results.marks import UNCHECKED
from ..results.outcome import Outcome, outcome_of
from ..results.tables import Result
from ..tables.table import Column
from .adjust import planned


def preanalyse(
    inputs: Inputs, settings: Settings, progress: Progress, target: float | None = None, line_kinds: Sequence[str] = ()
) -> Outcome:
    check_between("target", target, 0)
    result = planned(read_plan(inputs, settings, progress, line_kinds), settings, progress)[0]
    verdict = plan_verdict(result, target)
    verdicts.log_verdict(*verdict, progress)
    outcome = plan_outcome(result, None, target, settings, {}, "redundancy")

    def report() -> str:
        page, redundancy = (
            sections.open_report(tr("Pre-analysis"), verdict, progress),
            np.asarray(outcome.tables["observations"]().columns["redundancy"]),
        )
        strokes = [
            Stroke(redundancy >= 0.3, tr("Redundancy from 0.3"), palette.FINE, 1.2),
            Stroke((redundancy < 0.3) & (redundancy > 0), tr("Below 0.3"), palette.WATCH, 3),
            Stroke(redundancy == 0, tr("Unchecked"), palette.INK, 1.2, "6 5"),
        ]
        sections.add_adjustment(page, result, outcome, settings, progress, ("meets", "ext_rel"), strokes)
        return page.html()

    outcome.report = report
    return outcome


def plan_outcome(
    result: Result,
    before: Result | None,
    target: float | None,
    settings: Settings,
    columns: dict[str, Column],
    style: str,
) -> Outcome:
    outcome, precision = (
        outcome_of(result, settings, comparison.point_columns(result, before, target), columns, ("points", style)),
        comparison.precisions(result),
    )
    outcome.values.update(
        worst_precision=float(np.nanmax(precision)),
        missed_count=None if target is None else int(np.count_nonzero(precision > target * (1 + 1e-9))),
    )
    return outcome


def plan_verdict(result: Result, target: float | None) -> verdicts.Verdict:
    network, precision, advice = result.network, np.nan_to_num(comparison.precisions(result)), []
    worst = tr(
        'The worst point is "{point}", at {size:.2f} mm (1 sigma).',
        point=network.points.ids[precision.argmax()],
        size=precision.max(),
    )
    unchecked = np.flatnonzero(result.marks.flag == UNCHECKED)
    if len(unchecked):
        advice.append(
            tr(
                "Observations that nothing checks, where an error would go unseen: {count} ({rows}).",
                count=len(unchecked),
                rows=listing(map(network.describe, unchecked[:4]), 3),
            )
        )
    if result.quality is not None and not result.quality.unchecked.all():
        row = int(np.nanargmax(result.by_row(result.quality.ext_rel)))
        size, unit = (
            result.by_row(result.quality.mdb)[row] / network.observations.small[row],
            units.SMALL_NAMES[network.observations.unit[row]],
        )
        advice.append(
            tr(
                "The weakest check is on {row}: an error of up to {size:.1f} {unit} may go unnoticed.",
                row=network.describe(row),
                size=size,
                unit=unit,
            )
        )
    status = DOUBT if len(unchecked) else GOOD
    if target is None:
        return status, worst, advice
    missing = np.argsort(-precision)[: np.count_nonzero(precision > target * (1 + 1e-9))]
    if len(missing):
        return (
            BAD,
            tr(
                "Points that miss the target of {target:g} mm: {count} ({points}).",
                target=target,
                count=len(missing),
                points=quoted(network.points.ids[missing]),
            ),
            [worst, *advice],
        )
    return status, tr("Every point meets the target of {target:g} mm.", target=target), [worst, *advice]
