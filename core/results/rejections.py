"""A screening's findings as the columns of a result."""

from __future__ import annotations

import numpy as np

from ..adjustment.datum import pieces
from ..adjustment.iteration import Solution
from ..adjustment.model import Model
from ..adjustment.quality import normal_critical, point_precision
from ..common.language import tr
from ..network import kinds
from ..outliers import slips
from ..outliers.causes import Cause, baselines
from ..outliers.diagnosis import Finding, dependent_points, moved_by
from ..outliers.screening import Screening
from ..solver.chains import connected
from ..tables.table import Column, integers
from .marks import OUTLIER, SUSPECT
from .tables import Result


def mark(screening: Screening, result: Result) -> dict[str, Column]:
    """Flag the rows and points of `result`. Returns the further columns of its observations."""
    network, marks, findings, optimism = result.network, result.marks, screening.findings, screening.rejections.optimism
    size = len(network.observations)
    order, (statistic, error, sd) = np.zeros(size), np.full((3, size), np.nan)
    quality, in_baselines = result.quality, _spoilt_baselines(screening)
    precision = (
        np.nan_to_num(point_precision(quality.covariance)) / max(quality.scale, 1e-9) if quality else np.zeros(0)
    )
    for number, (cause, rows) in enumerate(screening.causes, 1):
        order[rows], statistic[rows] = number, cause.statistic
        error[rows], sd[rows] = _mark_cause(screening.solution, cause, rows, result, precision)
    if findings and quality is not None:
        rejected = np.concatenate([np.full(len(finding.rows), finding.rows[0]) for finding in findings])
        case = connected(rejected, np.concatenate([finding.rows for finding in findings]), size)
        members = np.bincount(case)
        numbers: dict[int, int] = {}
        first_case = max(marks.case.max(), result.point_marks.case.max())
        for number, (finding, hints, value) in enumerate(
            zip(findings, screening.hints, screening.rejections.statistics), 1 + len(screening.causes)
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
            if rows[0] in in_baselines:
                hints = [
                    tr("Several components of this baseline are wrong: check its names, centring and processing.")
                ] * len(rows)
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
                result.point_marks.hint[points] = _depends()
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


def _depends() -> str:
    return tr("Depends on which suspect of its case is wrong. Observe them again before using it.")


def _spoilt_baselines(screening: Screening) -> set[int]:
    """The rejected rows that share a baseline with another, where a slip in one number explains nothing."""
    network, rejected = screening.solution.model.network, set(screening.rejections.rows)
    if not kinds.among(network.observations.kind[list(rejected)], kinds.GEOCENTRIC_VECTOR).any():
        return set()
    whole = baselines(Model(network.changed(use=np.isfinite(network.observations.value))))
    return {row for rows in whole if len(wrong := rejected.intersection(rows.tolist())) > 1 for row in wrong}


def _mark_cause(
    solution: Solution, cause: Cause, rows: np.ndarray, result: Result, precision: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the errors of its `rows`, and their standard deviations."""
    network, marks, point_marks = result.network, result.marks, result.point_marks
    if cause.axes:
        cause.error = network.observations.value[rows] - solution.state.coordinates[cause.point, cause.axes]
        error, sd = cause.error, cause.sd
    else:
        error, sd = -cause.pattern @ cause.error, np.abs(cause.pattern) @ cause.sd
    hint = cause.in_words(network)
    if len(rows) == 1:
        hint += " " + slips.explain(solution, Finding(rows, error, sd, -1), pieces(solution.model))[0][0]
    marks.flag[rows], marks.hint[rows] = SUSPECT if cause.rivals else OUTLIER, hint.strip()
    case = max(marks.case.max(), point_marks.case.max()) + 1
    for rival in cause.rivals:
        used = network.observations.use[rival.rows]
        suspects = rows if rival.axes else np.append(rows, rival.rows)
        marks.flag[suspects], marks.case[suspects], marks.hint[suspects] = SUSPECT, case, hint.strip()
        points = moved_by(solution, rival.rows[used], -rival.pattern[used] @ rival.error, precision)
        points = np.append(points, rival.point) if rival.axes else points
        point_marks.flag[points], point_marks.case[points], point_marks.hint[points] = SUSPECT, case, _depends()
    return error, sd
