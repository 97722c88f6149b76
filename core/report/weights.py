"""The findings and the reports of Minimax weights and Variance components."""

from __future__ import annotations

import numpy as np

from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..design.components import Components
from ..network.network import Network
from ..results.outcome import NetworkOutcome, Outcome
from ..results.result import Result
from ..results.weights import largest_residual
from ..tables.table import Table
from .adjustment import find_unchecked, tests_in_words
from .comparison import add_comparison, weight_strokes
from .head import Summary
from .page import Report, with_report
from .rejections import find_left_out
from .sections import add_adjustment

_MOST_GROUPS = 20
"""Groups that the verdict spells out. The table below it has them all."""


def warn_of_outliers(network: Network, rows: list[int], progress: Progress) -> None:
    """Log that these `rows` fail the outlier test, if there are any."""
    if rows:
        text = tr(
            "Outliers seem to remain: {rows}. Minimax weights would spread them over the network, so run Detect outliers first."
        )
        progress.find("blunder_absorbed", text.format(rows=listing(map(network.describe, rows), 4)))


def with_minimax_report(outcome: NetworkOutcome, before: Result, progress: Progress) -> Outcome:
    """`outcome` with its report. The new weights say nothing of precision, so their tests make no finding."""
    text = tr(
        "These weights suit only a network free of outliers, and they are no estimate of the observations' real precision."
    )
    progress.find("minimax_weights", text)
    find_left_out(outcome.result, progress)
    find_unchecked(outcome.result, progress)
    passes, largest = outcome.values["iterations"], outcome.values["max_residual"]
    if largest is None:
        headline = tr("The weights settled in {passes} passes.", passes=passes)
    else:
        text = tr("The largest residual went from {before:.2f} to {after:.2f} mm in {passes} passes.")
        headline = text.format(before=largest_residual(before), after=largest, passes=passes)
    details = []
    if before.passes and not outcome.result.passes:
        details.append(
            tr(
                "With the usual weights no observation fails the outlier test, so the flags come from the new weights alone."
            )
        )
    summary = Summary(headline, details)
    return with_report(outcome, tr("Minimax weights"), summary, progress, lambda page: _lay_out(page, outcome, before))


def with_components_report(
    outcome: NetworkOutcome, before: Result, found: Components, method: str, progress: Progress
) -> Outcome:
    """`outcome` with its report. `method` is "unbiased" or "ml"."""
    table = outcome.tables["components"]()
    details = [*table.columns["hint"][:_MOST_GROUPS], tests_in_words(outcome.result)]
    if method == "ml":
        details.append(
            tr(
                "Maximum likelihood is optimistic by each group's mean redundancy, so expect the tests to fail. The unbiased estimate is not."
            )
        )
    estimated = np.count_nonzero(found.estimated)
    if not estimated:
        progress.find("no_components", tr("No group could be estimated, so the weights are as they were."))
    headline = tr("Variance components estimated: {count} of {groups}.", count=estimated, groups=len(found.names))

    def lay_out(page: Report) -> None:
        add_components(page, table)
        _lay_out(page, outcome, before)

    return with_report(outcome, tr("Variance components"), Summary(headline, details), progress, lay_out)


def _lay_out(page: Report, outcome: NetworkOutcome, before: Result) -> None:
    add_comparison(page, before, outcome.result)
    add_adjustment(page, outcome, ("sd_before", "sigma_old", "v_before"), weight_strokes(outcome.result, before))


def find_weak_groups(found: Components, progress: Progress) -> None:
    """Add a finding for the groups that kept their weights, other than the weighted control, which always does."""
    weak = [name for name, done in zip(found.names, found.estimated) if not done and name != tr("weighted control")]
    if weak:
        text = tr(
            "Too weak to estimate, so they keep their weights: {groups}. They have too little redundancy, or their variance collapses toward zero. Merge them with others."
        )
        progress.find("weak_group", text.format(groups=quoted(weak)))


def add_components(page: Report, table: Table) -> None:
    """Add the table of variance components."""
    names = ["epoch", "group_id", "count", "dof", "redundancy", "factor", "sd_factor", "unbiased", "ml", "hint"]
    page.table(tr("Variance components"), table, names)
