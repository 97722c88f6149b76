"""Detect outliers."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..adjustment.quality import normal_critical, tau_critical
from ..common import units
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network.settings import (
    OUTLIER_METHODS,
    STATISTICS,
    WEIGHT_FUNCTIONS,
    Inputs,
    Settings,
    check_between,
    check_choice,
)
from ..outliers.causes import as_well
from ..outliers.classifier import Curve
from ..outliers.screening import Screening, distinct_tests, screen
from ..outliers.simulation import Method
from ..report import figures, palette, sections, verdicts
from ..report.page import BAD, DOUBT, GOOD, Report
from ..results.marks import mark_control, mark_tests
from ..results.outcome import Outcome, outcome_of
from ..results.rejections import mark
from ..results.tables import Result
from .adjust import assessed
from .survey import read_survey


def chosen_method(
    settings: Settings, progress: Progress, method: str, statistic: str, cutoff: float | None, weight_function: str
) -> Method:
    for name, value, choices in (
        ("method", method, OUTLIER_METHODS),
        ("statistic", statistic, STATISTICS),
        ("weight_function", weight_function, WEIGHT_FUNCTIONS),
    ):
        check_choice(name, value, choices)
    check_between("cutoff", cutoff, 0)
    if cutoff is not None and method != "l1":
        progress.warn(
            tr("CUTOFF is for the L1 classifier and had no effect. The other methods follow the significance level.")
        )
    return Method(method, settings.alpha, statistic, cutoff if method == "l1" else None, weight_function)


def method_in_words(method: Method) -> str:
    if method.name == "l1":
        statistic = {"residual": "|v|", "median": "F", "mad": "F′"}[method.statistic]
        return tr(
            "Method: L1 classifier, rejecting {statistic} above {cutoff:g}.",
            statistic=statistic,
            cutoff=method.cutoff or 0,
        )
    if method.name == "tau":
        return tr("Method: tau test at a level of {alpha:.3g} for each observation.", alpha=method.alpha)
    function = {"huber": "Huber", "danish": tr("Danish"), "igg3": "IGG-III"}[method.function]
    name = (
        tr("data snooping") if method.name == "snooping" else tr("robust reweighting ({function})", function=function)
    )
    return tr(
        "Method: {name}, rejecting |w| above {limit:.2f}, a level of {alpha:.3g} for each observation.",
        name=name,
        limit=normal_critical(method.alpha),
        alpha=method.alpha,
    )


def add_curve(report: Report, curve: Curve | None, used: float | None) -> None:
    if curve is not None and curve.rates.any():
        top = 105 * curve.rates.max()
        plot = figures.Plot((0, max(curve.cutoffs[-1], used or 0)), (0, top), tr("Cut-off"), tr("Success (%)"))
        plot.line(curve.cutoffs, 100 * curve.rates, palette.FINE)
        plot.line(
            np.full(2, curve.best), np.array([0, top]), palette.GOOD, tr("Best: {cutoff:g}", cutoff=curve.best), "5 4"
        )
        if used and used != curve.best:
            plot.line(np.full(2, used), np.array([0, top]), palette.BAD, tr("Used: {cutoff:.3g}", cutoff=used), "2 4")
        report.heading(tr("Success against the cut-off"))
        report.figure(plot.svg(), tr("Here, finding the right group of suspects counts as a success."))


def detect_outliers(
    inputs: Inputs,
    settings: Settings,
    progress: Progress,
    method: str = "snooping",
    statistic: str = "residual",
    cutoff: float | None = None,
    weight_function: str = "huber",
    network_alpha: float | None = None,
    seed: int = 0,
) -> Outcome:
    chosen = chosen_method(settings, progress, method, statistic, cutoff, weight_function)
    check_between("network_alpha", network_alpha, 0, 1)
    network = read_survey(inputs, settings, progress)
    with progress.part(0.3, 0.9):
        screening = screen(network, chosen, network_alpha, seed, progress, causes=True)
    settings = replace(settings, alpha=screening.method.alpha)
    result = assessed(screening.solution, settings, progress, tested=False)
    columns = mark(screening, result)
    if result.quality is not None:
        mark_tests(
            screening.solution, result.quality, result.marks, np.zeros(len(screening.solution.residuals), dtype=bool)
        )
    mark_control(result.network, result.marks, result.point_marks)
    progress.note(method_in_words(screening.method))
    tests = distinct_tests(screening.solution)
    if method != "l1" and (alarms := tests * settings.alpha) > 0.3:
        progress.warn(
            tr(
                "With {tests:,} tests at this level, about {alarms:.1f} false alarms are to be expected. To prevent them, give a false-alarm rate for the whole network.",
                tests=tests,
                alarms=alarms,
            )
        )
    verdict = _verdict(screening, result)
    verdicts.log_verdict(*verdict, progress)
    outcome = outcome_of(result, settings, None, columns)
    limit = (
        tau_critical(settings.alpha, screening.solution.system.dof)
        if method == "tau"
        else normal_critical(settings.alpha)
    )
    outcome.values.update(
        error_count=len(screening.findings) + len(screening.causes),
        cutoff_used=screening.method.cutoff or (float(limit) if np.isfinite(limit) else None),
    )

    def report() -> str:
        page, outliers = sections.open_report(tr("Outlier detection"), verdict, progress), outcome.tables["outliers"]()
        names = [
            *sections.naming_columns(result),
            "observed",
            "rejected",
            "statistic",
            "error",
            "sd_error",
            "use",
            "flag",
            "case_id",
            "hint",
        ]
        page.table(
            tr("Outliers"),
            outliers,
            names,
            -np.asarray(outliers.columns["use"]),
            numbers=sections.row_numbers(result)[np.asarray(outliers.row_numbers) - 1],
        )
        add_curve(page, screening.curve, screening.method.cutoff)
        sections.add_adjustment(page, result, outcome, settings, progress)
        return page.html()

    outcome.report = report
    return outcome


def _verdict(screening: Screening, result: Result) -> verdicts.Verdict:
    network, marks, optimism = result.network, result.marks, screening.rejections.optimism
    status, headline, advice = verdicts.verdict(result)
    found = [
        f"{marks.hint[rows[0]]} "
        + (tr("That point was released: check its given values.") if cause.axes else tr("That baseline was left out."))
        for cause, rows in screening.causes[:10]
    ]
    count = len(screening.findings) + len(screening.causes)
    for finding in screening.findings[:10]:
        row = finding.rows[0]
        small, unit = network.observations.small[row], units.SMALL_NAMES[network.observations.unit[row]]
        text = tr(
            "Left out {row}: wrong by {error:+,.1f} ± {sd:.1f} {unit}.",
            row=network.describe(row),
            error=finding.error[0] / small,
            sd=optimism * finding.sd[0] / small,
            unit=unit,
        )
        found.append(f"{text} {marks.hint[row] or ''}".strip())
        if len(finding.rows) > 1:
            found[-1] += " " + tr("The others: {rows}.", rows=listing(map(network.describe, finding.rows[1:]), 4))
    if count > len(found):
        found.append(tr("More errors, in the Outliers layer: {count}.", count=count - len(found)))
    if screening.doubts:
        advice.insert(
            0,
            tr("Check the control too.") + " " + as_well(screening.doubts, network)
            if found
            else tr(
                "The control may be at fault: check {what}.",
                what=listing(each.described(network) for each in screening.doubts),
            ),
        )
    quality = result.quality
    if optimism > 1:
        advice = [
            tr(
                "So only observations that stand out from that scatter were rejected. Multiply the precisions by {factor:.2f}, or estimate variance components, and run again.",
                factor=optimism,
            ),
            *advice[1:],
        ]
        return (
            BAD,
            tr(
                "The a priori precision is too optimistic: the observations scatter {factor:.2f} times as much as it says.",
                factor=optimism,
            ),
            advice[:1] + found + advice[1:],
        )
    if (
        quality is not None
        and screening.method.name != "snooping"
        and (left := np.count_nonzero(np.abs(quality.w) > quality.critical))
    ):
        advice.insert(
            0,
            tr(
                "Observations that this method kept, but that fail the w-test: {count}. Compare with data snooping.",
                count=left,
            ),
        )
        status, headline = (
            (DOUBT, tr("This method finds no outlier, but the w-test does.")) if status == GOOD else (status, headline)
        )
    if not found:
        return status, headline, advice
    rest = tr("The rest passes the tests.") if status == GOOD else tr("The rest: {verdict}", verdict=headline)
    if status == GOOD and (screening.doubts or any(cause.axes for cause, _ in screening.causes)):
        status = DOUBT
    return status, tr("Errors found and left out: {count}.", count=count) + " " + rest, found + advice
