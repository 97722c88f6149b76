"""The verdict and the report of Detect outliers."""

from __future__ import annotations

import numpy as np

from ..adjustment.quality import normal_critical
from ..common import units
from ..common.language import listing, tr
from ..common.progress import Progress
from ..outliers.classifier import Curve
from ..outliers.screening import Screening, distinct_tests
from ..outliers.simulation import Method
from ..results import hints
from ..results.outcome import NetworkOutcome, Outcome
from ..results.result import Result
from . import figures, palette, sections
from .page import Report, with_report
from .verdicts import BAD, DOUBT, GOOD, Verdict, adjustment_verdict

_LIKELY_ALARMS = 0.3
"""Expected false alarms from which the user is told of them: the chance of at least one is then about a quarter."""
_MOST_LISTED = 10
"""Causes, and rejections, that the verdict spells out. The table below it has them all."""


def with_detection_report(outcome: NetworkOutcome, screening: Screening, progress: Progress) -> Outcome:
    """`outcome` with its report. The method and the verdict go to the log."""
    result, method, tests = outcome.result, screening.method, distinct_tests(screening.solution)
    progress.note(method_in_words(method))
    if method.name != "l1" and tests * method.alpha > _LIKELY_ALARMS:
        progress.warn(
            tr(
                "With {tests:,} tests at this level, about {alarms:.1f} false alarms are to be expected. To prevent them, give a false-alarm rate for the whole network.",
                tests=tests,
                alarms=tests * method.alpha,
            )
        )

    def lay_out(page: Report) -> None:
        outliers = outcome.tables["outliers"]()
        names = [*sections.naming_columns(result), "observed", "rejected", "statistic", *sections.ERROR_COLUMNS]
        numbers = sections.row_numbers(result)[np.asarray(outliers.row_numbers) - 1]
        page.table(tr("Outliers"), outliers, names, -np.asarray(outliers.columns["use"]), numbers=numbers)
        add_curve(page, screening.curve, method.cutoff)
        sections.add_adjustment(page, outcome)

    return with_report(outcome, tr("Outlier detection"), _verdict(screening, result), progress, lay_out)


def method_in_words(method: Method) -> str:
    """The method with its level or cut-off, in one sentence."""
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
    """Add the success rate against the cut-off, if any cut-off succeeds, with marks at the best one and the one `used`."""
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


def _errors_in_words(screening: Screening, result: Result) -> list[str]:
    """A sentence or two on each cause and rejection."""
    network, hint = result.network, result.marks.hint
    found = [
        f"{hint[cause.stand_ins[0]]} "
        + (tr("That point was released: check its given values.") if cause.axes else tr("That baseline was left out."))
        for cause in screening.causes[:_MOST_LISTED]
    ]
    for diagnosis in screening.diagnoses[:_MOST_LISTED]:
        row, *rivals = diagnosis.rows
        small = network.observations.small[row]
        text = tr(
            "Left out {row}: wrong by {error:+,.1f} ± {sd:.1f} {unit}.",
            row=network.describe(row),
            error=diagnosis.error[0] / small,
            sd=screening.rejections.optimism * diagnosis.sd[0] / small,
            unit=units.SMALL_NAMES[network.observations.unit[row]],
        )
        others = tr("The others: {rows}.", rows=listing(map(network.describe, rivals), 4)) if rivals else ""
        found.append(" ".join(filter(None, (text, hint[row], others))))
    if more := screening.error_count - len(found):
        found.append(tr("More errors, in the Outliers layer: {count}.", count=more))
    return found


def _verdict(screening: Screening, result: Result) -> Verdict:
    network, quality, optimism = result.network, result.quality, screening.rejections.optimism
    (status, headline, advice), found = adjustment_verdict(result), _errors_in_words(screening, result)
    if screening.doubts and found:
        advice.insert(0, tr("Check the control too.") + " " + hints.of_rivals(screening.doubts, network))
    elif screening.doubts:
        names = listing(hints.cause_name(each, network) for each in screening.doubts)
        advice.insert(0, tr("The control may be at fault: check {what}.", what=names))
    if optimism > 1:
        headline = tr(
            "The a priori precision is too optimistic: the observations scatter {factor:.2f} times as much as it says.",
            factor=optimism,
        )
        remedy = tr(
            "So only observations that stand out from that scatter were rejected. Multiply the precisions by {factor:.2f}, or estimate variance components, and run again.",
            factor=optimism,
        )
        return Verdict(BAD, headline, [remedy, *found, *advice[1:]])
    failing = np.count_nonzero(np.abs(quality.w) > quality.critical) if quality else 0
    if failing and screening.method.name != "snooping":
        text = tr("Observations that this method kept, but that fail the w-test: {count}. Compare with data snooping.")
        advice.insert(0, text.format(count=failing))
        if status == GOOD:
            status, headline = DOUBT, tr("This method finds no outlier, but the w-test does.")
    if not found:
        return Verdict(status, headline, advice)
    rest = tr("The rest passes the tests.") if status == GOOD else tr("The rest: {verdict}", verdict=headline)
    if status == GOOD and (screening.doubts or any(cause.axes for cause in screening.causes)):
        status = DOUBT
    return Verdict(
        status, tr("Errors found and left out: {count}.", count=screening.error_count) + " " + rest, found + advice
    )
