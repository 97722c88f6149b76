"""The findings and the reports of Minimax weights and Variance components."""

from __future__ import annotations

import numpy as np

from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..design.components import Components
from ..network import kinds
from ..network.network import Network
from ..outliers.absorption import beyond_their_groups
from ..outliers.screening import Screening
from ..outliers.shared import SharedErrors
from ..results import hints
from ..results.outcome import NetworkOutcome, Outcome
from ..results.result import Result
from ..results.weights import largest_residual
from ..tables.table import Table
from .adjustment import find_at_rows, tests_in_words
from .comparison import add_comparison, weight_strokes
from .doubts import find_doubts
from .failure import find_shared
from .head import Summary
from .page import Report, with_report
from .sections import add_adjustment

_MOST_GROUPS = 20
"""Groups that the verdict spells out. The table below it has them all."""
_FAR_WORSE, _FAR_WORSE_VECTORS = 8, 30
"""Factors on the sigmas that need review. GNSS software commonly states ten times too small a sigma."""


def find_absorbed(screening: Screening, groups: np.ndarray | None, progress: Progress) -> None:
    """Add findings for the errors that the new weights take in. `groups` is as for `beyond_their_groups`."""
    network, (rows, causes, shared) = screening.whole.model.network, beyond_their_groups(screening, groups)
    advice = tr(
        "The new weights hide that and spread it over the network, so run Detect outliers on the original observations first."
    )
    if rows:
        text = tr("Outliers seem to remain: {rows}.", rows=listing(map(network.describe, rows), 4))
        find_at_rows("blunder_absorbed", f"{text} {advice}", network, rows, progress)
    for cause in causes:
        text = f"{hints.of_cause(cause, network)} {advice}"
        if cause.axes:
            progress.find("control_absorbed", text, points=[network.points.ids[cause.point]])
        else:
            find_at_rows("blunder_absorbed", text, network, cause.rows, progress)
    find_shared(SharedErrors(shared, [], False), network, progress)
    if screening.doubts and screening.rejections.optimism > 1:
        names = listing(hints.cause_name(each, network) for each in screening.doubts)
        text = tr("The control may be at fault: check {what}.", what=names)
        progress.find("control_doubt", text, points=[network.points.ids[each.point] for each in screening.doubts])


def find_wide_scatter(screening: Screening, progress: Progress) -> None:
    """Add a finding if the observations scatter far too much even without the errors that stand out."""
    if (times := screening.solution.sigma0 or 0) > _FAR_WORSE:
        _find_far_worse(tr("The network"), times, progress)


def _find_far_worse(what: str, times: float, progress: Progress) -> None:
    text = tr(
        "{what} scatters {times:.0f} times as much as its sigmas said. That points to a wrong unit, wrong control or several blunders, which the new weights hide."
    )
    progress.find("far_worse", text.format(what=what, times=times))


def find_far_worse(found: Components, network: Network, progress: Progress) -> None:
    """Add a finding for each group whose factor is too large for a precision that was merely optimistic."""
    vector = kinds.among(network.observations.kind[network.observations.use], kinds.VECTOR)
    for group, times in enumerate(np.sqrt(found.factor).tolist()):
        if times > (_FAR_WORSE_VECTORS if vector[found.group == group].all() else _FAR_WORSE):
            _find_far_worse(quoted([found.names[group]]), times, progress)


def with_minimax_report(outcome: NetworkOutcome, before: Result, progress: Progress) -> Outcome:
    """`outcome` with its report. The new weights say nothing of precision, so their tests make no finding."""
    text = tr(
        "These weights suit only a network free of outliers, and they are no estimate of the observations' real precision."
    )
    progress.find("minimax_weights", text)
    find_doubts(before, progress)
    outcome.result.take_point_marks(before)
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
