"""A network before and after its weights or its observations were changed."""

from __future__ import annotations

import numpy as np

from ..adjustment.quality import point_precision
from ..common import units
from ..common.language import tr
from ..results.tables import Result
from ..tables.table import Column, integers
from . import figures, palette
from .figures import Stroke
from .page import Report, number


def precisions(result: Result) -> np.ndarray:
    """By point, in mm."""
    return (
        np.full(len(result.network.points), np.nan)
        if result.quality is None
        else 1000 * point_precision(result.quality.covariance)
    )


def point_columns(after: Result, before: Result | None = None, target: float | None = None) -> dict[str, Column]:
    now = precisions(after)
    columns: dict[str, Column] = {"sd_max": now}
    if before is not None:
        columns["sd_before"] = precisions(before)
    if target is not None:
        columns["meets"] = integers(now <= target * (1 + 1e-9), np.isfinite(now))
    return columns


def weight_columns(after: Result, before: Result) -> dict[str, Column]:
    old, new = before.network.observations, after.network.observations
    columns: dict[str, Column] = {
        "sigma_old": old.sigma / old.small,
        "sigma_gain": np.where(new.use, new.sigma / old.sigma, np.nan),
    }
    if not before.planned:
        columns["v_before"] = before.residuals() / old.small
    return columns


def weight_strokes(after: Result, before: Result) -> list[Stroke]:
    ratio = np.asarray(weight_columns(after, before)["sigma_gain"])
    ratio = ratio / np.nanmedian(ratio)
    return [
        Stroke(np.abs(np.log(ratio)) <= 0.1, tr("Typical change"), palette.MUTED, 1.2),
        Stroke(np.log(ratio) > 0.1, tr("Less weight"), palette.WATCH, 1.2, "6 3"),
        Stroke(np.log(ratio) < -0.1, tr("More weight"), palette.FINE, 3),
        Stroke(before.network.observations.use & np.isnan(ratio), tr("Not needed"), palette.INK, 1.2, "1 4"),
    ]


def _measures(result: Result) -> dict[str, np.ndarray]:
    precision, observations, quality = precisions(result), result.network.observations, result.quality
    measures = {}
    if quality is not None and not result.planned:
        for unit in np.unique(observations.unit[observations.use]).tolist():
            rows, name = observations.use & (observations.unit == unit), units.SMALL_NAMES[unit]
            measures[tr("Absolute residual ({small})", small=name)] = (np.abs(result.residuals()) / observations.small)[
                rows
            ]
            measures[tr("sd of residual ({small})", small=name)] = (result.by_row(quality.sd_v) / observations.small)[
                rows
            ]
    measures[tr("Precision of points (mm)")] = precision[precision > 0]
    if quality is not None:
        measures[tr("Redundancy")] = quality.redundancy
    return {name: values for name, values in measures.items() if len(values)}


def add_comparison(report: Report, before: Result, after: Result, target: float | None = None) -> None:
    """The maximum, mean and spread of each measure, and the points' precision from the worst down."""
    old, lines = _measures(before), []
    for name, values in _measures(after).items():
        pair = (old.get(name, values), values)
        found = np.array([[each.max(), each.mean(), each.std(ddof=min(1, len(each) - 1))] for each in pair])
        lines.append([name, *(number(figure, 2) for figure in found.T.ravel().tolist())])
    report.heading(tr("Before and after"))
    headings = [
        f"{measure}, {when}"
        for measure in (tr("Maximum"), tr("Mean"), tr("Spread"))
        for when in (tr("before"), tr("after"))
    ]
    report.grid(["", *headings], lines, [False, *[True] * 6])
    curves = [np.where(each > 0, each, np.nan) for each in (precisions(before), precisions(after))]
    svg = figures.before_after_plot(
        curves[0],
        curves[1],
        (tr("before"), tr("after")),
        tr("Points, worst first"),
        tr("Precision of points (mm)"),
        target,
    )
    report.figure(
        svg,
        tr("A point's precision is the larger of its height's standard deviation and its ellipse's major semi-axis."),
    )
