"""A screening's findings as the columns of a result."""

from __future__ import annotations

import numpy as np

from ..language import tr
from ..quality import normal_critical, point_precision
from ..results.marks import OUTLIER, SUSPECT
from ..results.tables import Result
from ..solver.chains import connected
from ..table import Column, integers
from .diagnosis import dependent_points
from .screening import Screening


def mark(screening: Screening, result: Result) -> dict[str, Column]:
    """Flag the rows and points of `result`. Returns the further columns of its observations."""
    network, marks, findings, optimism = result.network, result.marks, screening.findings, screening.rejections.optimism
    size = len(network.observations)
    order, (statistic, error, sd) = np.zeros(size), np.full((3, size), np.nan)
    if findings and result.quality is not None:
        rejected = np.concatenate([np.full(len(finding.rows), finding.rows[0]) for finding in findings])
        case = connected(rejected, np.concatenate([finding.rows for finding in findings]), size)
        members = np.bincount(case)
        numbers: dict[int, int] = {}
        precision = np.nan_to_num(point_precision(result.quality.covariance)) / max(result.quality.scale, 1e-9)
        first_case = max(marks.case.max(), result.point_marks.case.max())
        for number, (finding, hints, value) in enumerate(
            zip(findings, screening.hints, screening.rejections.statistics), 1
        ):
            rows, fresh = finding.rows, order[finding.rows] == 0
            count = int(members[case[rows[0]]])
            for array, values in (
                (order, number),
                (statistic, value),
                (error, finding.error[fresh]),
                (sd, finding.sd[fresh] * optimism),
            ):
                array[rows[fresh]] = values
            notes = [""] * len(rows)
            if count > 1:
                marks.case[rows] = numbers.setdefault(case[rows[0]], first_case + len(numbers) + 1)
                notes = [
                    tr("One of {count} suspects that no test can tell apart; this one was kept.", count=count)
                ] * len(rows)
                notes[0] = tr(
                    "One of {count} suspects that no test can tell apart; this one was left out.", count=count
                )
                points = dependent_points(screening.solution, finding, precision)
                result.point_marks.flag[points], result.point_marks.case[points] = SUSPECT, marks.case[rows[0]]
                result.point_marks.hint[points] = tr(
                    "Depends on which suspect of its case is wrong. Observe them again before using it."
                )
            elif finding.runner_up >= 0 and not hints[0]:
                notes[0] = tr(
                    "An error in {row} would explain the misfit almost as well.",
                    row=network.describe(finding.runner_up),
                )
            if (
                screening.method.name != "tau"
                and abs(finding.error[0]) < normal_critical(screening.method.alpha) * finding.sd[0]
            ):
                notes[0] += " " + tr("Against the final adjustment it passes the w-test, so consider restoring it.")
            marks.flag[rows] = SUSPECT if count > 1 else OUTLIER
            marks.hint[rows[fresh]] = [
                f"{hint} {note}".strip() or None for hint, note, new in zip(hints, notes, fresh) if new
            ]
    small = network.observations.small
    return {
        "rejected": integers(order, order > 0),
        "statistic": statistic,
        "error": error / small,
        "sd_error": sd / small,
    }
