"""The verdicts and the reports of Minimax weights and Variance components."""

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
from .comparison import add_comparison, weight_strokes
from .page import Report, with_report
from .sections import add_adjustment
from .verdicts import DOUBT, Verdict, adjustment_verdict

_MOST_GROUPS = 20
"""Groups that the verdict spells out. The table below it has them all."""


def warn_of_outliers(network: Network, rows: list[int], progress: Progress) -> None:
    """Log that these `rows` fail the outlier test, if there are any."""
    if rows:
        text = tr(
            "Outliers seem to remain: {rows}. Minimax weights would spread them over the network, so run Detect outliers first."
        )
        progress.warn(text.format(rows=listing(map(network.describe, rows), 4)))


def with_minimax_report(outcome: NetworkOutcome, before: Result, outliers: list[int], progress: Progress) -> Outcome:
    """`outcome` with its report. `outliers` are the rows that failed their test with the weights from `before`."""
    status, headline, advice = adjustment_verdict(outcome.result)
    if outliers:
        status = DOUBT
    elif outcome.result.marks.flagged.any():
        status, advice = DOUBT, []
        headline = tr(
            "With the usual weights no observation fails the outlier test, so the flags come from the new weights alone."
        )
    caveat = tr(
        "These weights suit only a network free of outliers, and they are no estimate of the observations' real precision."
    )
    passes, largest = outcome.values["iterations"], outcome.values["max_residual"]
    if largest is None:
        lead = tr("The weights settled in {passes} passes.", passes=passes)
    else:
        text = tr("The largest residual went from {before:.2f} to {after:.2f} mm in {passes} passes.")
        lead = text.format(before=largest_residual(before), after=largest, passes=passes)
    verdict = Verdict(status, lead, [caveat, headline, *advice])
    return with_report(outcome, tr("Minimax weights"), verdict, progress, lambda page: _lay_out(page, outcome, before))


def with_components_report(
    outcome: NetworkOutcome, before: Result, found: Components, method: str, progress: Progress
) -> Outcome:
    """`outcome` with its report. `method` is "unbiased" or "ml"."""
    table, rest = outcome.tables["components"](), adjustment_verdict(outcome.result)
    advice = [*table.columns["hint"][:_MOST_GROUPS], rest.headline]
    if outcome.result.marks.flagged.any():
        advice.append(tr("An outlier inflates its group's variance. Run Detect outliers first."))
    if method == "ml":
        advice.append(
            tr(
                "Maximum likelihood is optimistic by each group's mean redundancy, so expect the tests to fail. The unbiased estimate is not."
            )
        )
    estimated = np.count_nonzero(found.estimated)
    lead = tr("Variance components estimated: {count} of {groups}.", count=estimated, groups=len(found.names))
    verdict = Verdict(rest.status if estimated else DOUBT, lead, advice + rest.advice)

    def lay_out(page: Report) -> None:
        add_components(page, table)
        _lay_out(page, outcome, before)

    return with_report(outcome, tr("Variance components"), verdict, progress, lay_out)


def _lay_out(page: Report, outcome: NetworkOutcome, before: Result) -> None:
    add_comparison(page, before, outcome.result)
    add_adjustment(page, outcome, ("sd_before", "sigma_old", "v_before"), weight_strokes(outcome.result, before))


def warn_of_weak_groups(found: Components, progress: Progress) -> None:
    """Log the groups that kept their weights, other than the weighted control, which always does."""
    weak = [name for name, done in zip(found.names, found.estimated) if not done and name != tr("weighted control")]
    if weak:
        text = tr(
            "Too weak to estimate, so they keep their weights: {groups}. They have too little redundancy, or their variance collapses toward zero. Merge them with others."
        )
        progress.warn(text.format(groups=quoted(weak)))


def add_components(page: Report, table: Table) -> None:
    """Add the table of variance components."""
    names = ["epoch", "group_id", "count", "dof", "redundancy", "factor", "sd_factor", "unbiased", "ml", "hint"]
    page.table(tr("Variance components"), table, names)
