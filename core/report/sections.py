"""The sections that the reports share."""

from __future__ import annotations

import numpy as np

from ..adjustment.quality import point_precision
from ..common import units
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import PLANE
from ..network.settings import Settings
from ..results.marks import OUTLIER, SUSPECT, UNCHECKED
from ..results.outcome import Outcome
from ..results.tables import Result
from ..tables.table import Table
from . import figures, palette
from .figures import Stroke
from .page import Report, number
from .verdicts import Verdict, datum_sentence


def open_report(title: str, outcome: Verdict, progress: Progress) -> Report:
    report = Report(title)
    report.verdict(*outcome)
    report.bullets(tr("Warnings"), progress.warnings)
    return report


def add_setup(report: Report, result: Result, settings: Settings, progress: Progress) -> None:
    """The datum, the settings and the headline figures."""
    solution, quality, network = result.solution, result.quality, result.network
    datum = datum_sentence(solution) if solution else ""
    if datum:
        report.heading(tr("Datum"))
        report.paragraph(datum)
    report.heading(tr("Settings and figures"))
    counts = np.bincount(network.observations.kind[network.observations.use])
    facts: list[tuple[str, object]] = [
        (tr("Points"), f"{len(network.points):,}"),
        (
            tr("Observations in use"),
            listing((f"{counts[code]:,} {kinds.NAMES[code]}" for code in np.flatnonzero(counts)), 16),
        ),
        (tr("Weights"), network.weighting),
    ]
    if network.grid.crs:
        facts.append((tr("CRS"), network.grid.crs.description.name))
    if solution:
        facts.append((tr("Degrees of freedom"), f"{solution.system.dof:,}"))
    if quality:
        if test := quality.test:
            outcome = tr("passed") if test.passed else tr("failed")
            facts.append((tr("Sigma0 (a posteriori / a priori)"), number(test.sigma0, 3)))
            facts.append(
                (
                    tr("Global test, two-sided at 5 %"),
                    tr(
                        "{outcome}: sigma0 should lie between {low:.3f} and {high:.3f}",
                        outcome=outcome,
                        low=test.low,
                        high=test.high,
                    ),
                )
            )
        facts.append(
            (
                tr("Outlier test"),
                tr(
                    "limit {limit:.2f}; alpha {alpha:g}, power {power:g}",
                    limit=quality.critical,
                    alpha=settings.alpha,
                    power=settings.power,
                ),
            )
        )
        facts.append((tr("Standard deviations"), tr("a posteriori") if quality.scale_dof else tr("a priori")))
        precision = 1000 * point_precision(quality.covariance)
        if (precision > 0).any():
            worst = network.points.ids[np.nanargmax(precision)]
            text = tr(
                'mean {mean:.2f} mm; worst {worst:.2f} mm, at "{point}"',
                mean=precision[precision > 0].mean(),
                worst=np.nanmax(precision),
                point=worst,
            )
            facts.append((tr("Precision of points (1 sigma)"), text))
    report.facts(facts)
    for note in progress.notes:
        if note != datum and network.weighting not in note:
            report.paragraph(note, aside=True)


def flag_strokes(result: Result, colour: str = palette.FINE, width: float = 1.2) -> list[Stroke]:
    flag, use = result.marks.flag, result.network.observations.use
    return [
        Stroke(use & ~result.marks.flagged & (flag != UNCHECKED), tr("In use"), colour, width),
        Stroke(flag == UNCHECKED, tr("Unchecked"), palette.INK, 1.2, "6 5"),
        Stroke(~use & ~result.marks.flagged, tr("Left out"), palette.MUTED, 1.5, "1 4"),
        Stroke(flag == SUSPECT, tr("Suspect"), palette.SUSPECT, 4),
        Stroke(flag == OUTLIER, tr("Outlier"), palette.BAD, 4.5),
    ]


def add_sketch(
    report: Report,
    result: Result,
    strokes: list[Stroke] | None = None,
    arrows: np.ndarray | None = None,
    caption: str = "",
) -> None:
    svg, invented = figures.sketch(result, strokes or flag_strokes(result), arrows)
    if svg:
        report.heading(tr("Network"))
        text = tr("Schematic: the points have no positions.") if invented else tr("North is up.")
        report.figure(svg, f"{text} {tr('Triangles are fixed points.')} {caption}")


def row_numbers(result: Result) -> np.ndarray:
    source = result.network.observations.source.padded(len(result.network.observations))
    return np.arange(1, len(source) + 1) if source.row_numbers is None else source.row_numbers


def naming_columns(result: Result) -> list[str]:
    """The columns that say which observation a row is."""
    return (
        ["from_id", "to_id"]
        if (result.network.observations.kind == kinds.DH).all()
        else ["kind", "from_id", "back_id", "to_id", "unit"]
    )


def add_residuals(report: Report, result: Result) -> None:
    observations, quality = result.network.observations, result.quality
    if quality is not None:
        values, limits, name = (
            result.by_row(quality.w),
            [quality.critical, -quality.critical],
            tr("Standardised residual w"),
        )
    else:
        values, limits, name = (
            np.where(observations.use, result.residuals() / observations.sigma, np.nan),
            [],
            tr("Residual over sigma"),
        )
    if svg := figures.bar_plot(values, result.marks.flagged, limits, tr("Observation"), name, tr("Critical value")):
        report.heading(tr("Residuals"))
        report.figure(svg, tr("In the order of the observations table."))


def add_tables(report: Report, result: Result, points: Table, observations: Table, more: tuple[str, ...] = ()) -> None:
    """The points, the orientations and the observations, with any `more` columns."""
    plane = ["east", "north"] if result.network.involved()[:, PLANE].any() else []
    names = [
        "id",
        "role",
        "role_h",
        *plane,
        "height",
        "sd_e",
        "sd_n",
        "sd_h",
        "ell_a",
        "ell_b",
        "ell_az",
        *more,
        "flag",
    ]
    urgency = (
        np.fmax(np.asarray(points.columns["sd_h"]), np.asarray(points.columns["ell_a"]))
        + 1e9 * result.point_marks.flagged
    )
    report.table(tr("Points"), points, names, urgency, result.point_marks.flagged)
    _add_orientations(report, result)
    names = [
        *naming_columns(result),
        "observed",
        "sigma",
        "adjusted",
        "residual",
        "redundancy",
        "w",
        "mdb",
        *more,
        "flag",
    ]
    w, residual = (np.abs(np.asarray(observations.columns[name])) for name in ("w", "residual"))
    urgency = np.nan_to_num(w if np.isfinite(w).any() else residual) + 1e9 * result.marks.flagged
    report.table(tr("Observations"), observations, names, urgency, result.marks.flagged, row_numbers(result))


def _add_orientations(report: Report, result: Result) -> None:
    solution = result.solution
    if solution is None or result.planned or not len(solution.model.sets):
        return
    model, observations = solution.model, result.network.observations
    first = np.unique(observations.set, return_index=True)
    rows = first[1][np.searchsorted(first[0], model.sets)]
    unknowns, unit = model.set_column[model.sets], observations.unit[rows]
    sd = np.full(len(rows), np.nan)
    if result.quality is not None:
        sd = (
            np.sqrt(np.maximum(solution.system.cofactors(unknowns, unknowns), 0))
            * result.quality.scale
            / units.SMALL_SIZE[unit]
        )
    orientation = solution.state.orientations[model.sets] % (2 * np.pi) / units.SIZE[unit]
    labels = observations.source.columns.get("set_id", [None] * len(observations))
    lines = [
        (
            result.network.points.ids[observations.start[row]],
            labels[row] or "",
            f"{number(value, 5)} {units.NAMES[code]}",
            f"{number(spread, 2)} {units.SMALL_NAMES[code]}" if spread >= 0 else "",
        )
        for row, value, spread, code in zip(rows.tolist(), orientation, sd, unit)
    ]
    report.heading(tr("Orientations"))
    report.paragraph(
        tr("The azimuth of each set's zero: from true north for ground observations in a CRS, else from grid north."),
        aside=True,
    )
    report.grid([tr("Station"), tr("Set"), tr("Orientation"), tr("sd")], lines, [False, False, True, True])


def add_adjustment(
    report: Report,
    result: Result,
    outcome: Outcome,
    settings: Settings,
    progress: Progress,
    more: tuple[str, ...] = (),
    strokes: list[Stroke] | None = None,
) -> None:
    """The sections that follow the verdict in most reports."""
    add_setup(report, result, settings, progress)
    add_sketch(report, result, strokes)
    add_residuals(report, result)
    add_tables(report, result, outcome.tables["points"](), outcome.tables["observations"](), more)
