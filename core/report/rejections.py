"""Findings about what is left out as wrong, whether this run rejected it or an earlier one."""

from __future__ import annotations

import numpy as np

from ..common import units
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network import kinds
from ..outliers.screening import Screening
from ..results.result import Result
from .adjustment import MOST_FINDINGS, find_at_rows, find_suspect_points


def find_left_out(result: Result, progress: Progress, screening: Screening | None = None) -> None:
    """Add a finding for each error that is left out. Those of this run's `screening` come with their size."""
    network, observations, marks = result.network, result.network.observations, result.marks
    diagnoses = {int(each.rows[0]): each for each in screening.diagnoses} if screening else {}
    rejected = marks.flagged & ~observations.use
    control = rejected & kinds.among(observations.kind, kinds.OBSERVED_COORDINATE)
    for point in np.unique(observations.start[control]).tolist():
        rows = np.flatnonzero(control & (observations.start == point))
        text = tr('The control at "{point}" contradicts the observations, and was released. Check its given values.')
        text = f"{text.format(point=network.points.ids[point])} {marks.hint[rows[0]] or ''}".strip()
        progress.find("control_released", text, points=[network.points.ids[point]])
    rows = np.array(
        [*diagnoses, *(row for row in np.flatnonzero(rejected & ~control) if row not in diagnoses)], dtype=np.int64
    )
    misfits = result.residuals() if len(rows) else np.zeros(0)
    for row in rows[~control[rows]][:MOST_FINDINGS].tolist():
        small, unit = observations.small[row], units.SMALL_NAMES[observations.unit[row]]
        if screening and row in diagnoses:
            error, sd = diagnoses[row].error[0] / small, screening.rejections.optimism * diagnoses[row].sd[0] / small
            text = tr(
                "Left out {row}: wrong by {error:+,.1f} ± {sd:.1f} {unit}.",
                row=network.describe(row),
                error=error,
                sd=sd,
                unit=unit,
            )
        elif np.isfinite(misfits[row]):
            text = tr(
                "Left out {row}: wrong by {error:+,.1f} {unit}.",
                row=network.describe(row),
                error=-misfits[row] / small,
                unit=unit,
            )
        else:
            text = tr("Left out {row}.", row=network.describe(row))
        rivals = np.flatnonzero((marks.case == marks.case[row]) & (marks.case > 0) & observations.use)
        others = tr("The others: {rows}.", rows=listing(map(network.describe, rivals), 4)) if len(rivals) else ""
        find_at_rows(
            "outlier_left_out", " ".join(filter(None, (text, marks.hint[row], others))), network, [row], progress
        )
    find_suspect_points(result, progress)
