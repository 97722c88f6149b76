"""Minimax weights, and variance components."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import adjust
from ..common import units
from ..common.errors import InputError
from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..design.components import Components, estimate_components, group_names
from ..design.minimax import minimax_sigma
from ..network import kinds
from ..network.network import Network
from ..network.settings import COMPONENT_METHODS, Inputs, Settings, check_between, check_choice
from ..outliers.snooping import snoop
from ..reading.correlations import without_correlations
from ..report import comparison, sections, verdicts
from ..report.page import DOUBT, Report
from ..results.outcome import Outcome, outcome_of
from ..results.tables import Result
from ..tables.table import Table, from_records
from .adjust import assessed
from .survey import read_survey


def _before(network: Network, settings: Settings, progress: Progress) -> tuple[Result, Solution]:
    with progress.part(0.3, 0.4), progress.muted():
        solution = adjust(network, progress)
        return assessed(solution, settings, progress), solution


def _after(network: Network, start: Solution, weighting: str, settings: Settings, progress: Progress) -> Result:
    network.weighting = weighting
    with progress.part(0.9, 1):
        return assessed(adjust(network, progress, start.state.coordinates), settings, progress)


def _outcome(
    title: str,
    verdict: verdicts.Verdict,
    before: Result,
    after: Result,
    settings: Settings,
    progress: Progress,
    lead: Callable[[Report], None],
) -> Outcome:
    verdicts.log_verdict(*verdict, progress)
    outcome = outcome_of(
        after,
        settings,
        comparison.point_columns(after, before),
        comparison.weight_columns(after, before),
        ("points", "weights"),
    )

    def report() -> str:
        page = sections.open_report(title, verdict, progress)
        lead(page)
        comparison.add_comparison(page, before, after)
        sections.add_adjustment(
            page,
            after,
            outcome,
            settings,
            progress,
            ("sd_before", "sigma_old", "v_before"),
            comparison.weight_strokes(after, before),
        )
        return page.html()

    outcome.report = report
    return outcome


def minimax_weights(inputs: Inputs, settings: Settings, progress: Progress, tolerance: float = 0.001) -> Outcome:
    check_between("tolerance", tolerance, 0)
    network = without_correlations(read_survey(inputs, settings, progress), progress)
    before, solution = _before(network, settings, progress)
    with progress.part(0.4, 0.45):
        if remaining := snoop(solution, settings.alpha, False, progress).rows:
            progress.warn(
                tr(
                    "Outliers seem to remain: {rows}. Minimax weights would spread them over the network, so run Detect outliers first.",
                    rows=listing(map(network.describe, remaining), 4),
                )
            )
    sigma = network.observations.sigma.copy()
    with progress.part(0.45, 0.9):
        sigma[solution.model.rows], passes = minimax_sigma(solution, tolerance, progress)
    after = _after(network.changed(sigma=sigma), solution, tr("minimax"), settings, progress)
    lengths = network.observations.use & (network.observations.unit == units.METRE)
    largest = [
        float(1000 * np.abs(result.residuals()[lengths]).max()) if lengths.any() else None for result in (before, after)
    ]
    status, headline, advice = verdicts.verdict(after)
    if not remaining and after.marks.flagged.any():
        status, advice = DOUBT, []
        headline = tr(
            "With the usual weights no observation fails the outlier test, so the flags come from the new weights alone."
        )
    caveat = tr(
        "These weights suit only a network free of outliers, and they are no estimate of the observations' real precision."
    )
    lead = (
        tr(
            "The largest residual went from {before:.2f} to {after:.2f} mm in {passes} passes.",
            before=largest[0],
            after=largest[1],
            passes=passes,
        )
        if lengths.any()
        else tr("The weights settled in {passes} passes.", passes=passes)
    )
    outcome = _outcome(
        tr("Minimax weights"),
        (DOUBT if remaining else status, lead, [caveat, headline, *advice]),
        before,
        after,
        settings,
        progress,
        lambda page: None,
    )
    outcome.values.update(iterations=passes, max_residual=largest[1])
    return outcome


def variance_components(inputs: Inputs, settings: Settings, progress: Progress, method: str = "unbiased") -> Outcome:
    check_choice("method", method, COMPONENT_METHODS)
    network = read_survey(inputs, settings, progress)
    before, solution = _before(network, settings, progress)
    if solution.system.dof < 1:
        raise InputError(
            tr(
                "The network has no redundancy, so its precision cannot be estimated. Add observations that close loops."
            )
        )
    names = group_names(network)
    with progress.part(0.4, 0.9):
        found = estimate_components(solution, names, method, progress)
    warn_of_weak_groups(found, progress)
    after = _after(found.applied(network, names), solution, tr("variance components"), settings, progress)
    table = components_table(found, after.network)
    status, headline, advice = verdicts.verdict(after)
    if method == "ml":
        advice.insert(
            0,
            tr(
                "Maximum likelihood is optimistic by each group's mean redundancy, so expect the tests to fail. The unbiased estimate is not."
            ),
        )
    if after.marks.flagged.any():
        advice.insert(0, tr("An outlier inflates its group's variance. Run Detect outliers first."))
    lead = tr(
        "Variance components estimated: {count} of {groups}.",
        count=np.count_nonzero(found.estimated),
        groups=len(found.names),
    )
    verdict = (status if found.estimated.any() else DOUBT, lead, [*table.columns["hint"][:20], headline, *advice])
    outcome = _outcome(
        tr("Variance components"), verdict, before, after, settings, progress, lambda page: add_components(page, table)
    )
    outcome.tables["components"] = lambda: table
    outcome.values["iterations"] = found.passes
    return outcome


def warn_of_weak_groups(found: Components, progress: Progress) -> None:
    if weak := [
        name
        for name, estimated in zip(found.names, found.estimated)
        if not estimated and name != tr("weighted control")
    ]:
        progress.warn(
            tr(
                "Too weak to estimate, so they keep their weights: {groups}. They have too little redundancy, or their variance collapses toward zero. Merge them with others.",
                groups=quoted(weak),
            )
        )


def add_components(page: Report, table: Table) -> None:
    page.table(
        tr("Variance components"),
        table,
        ["epoch", "group_id", "count", "dof", "redundancy", "factor", "sd_factor", "unbiased", "ml", "hint"],
    )


def components_table(found: Components, network: Network) -> Table:
    """`network` has the new sigmas, and the rows in use that the components were estimated from."""
    observations, records = network.observations, []
    used = np.flatnonzero(observations.use)
    for group, name in enumerate(found.names):
        rows, factor, dof, count = (
            used[found.group == group],
            found.factor[group],
            found.redundancy[group],
            found.count[group],
        )
        record = {
            "group_id": name,
            "count": count,
            "dof": dof,
            "redundancy": dof / count,
            "factor": factor,
            "estimated": int(found.estimated[group]),
        }
        record["hint"] = tr('"{group}" was not estimated, and keeps its weights.', group=name)
        if found.estimated[group]:
            squares, spread = factor * found.squares[group], found.relative_sd[group]
            record.update(unbiased=squares / dof, ml=squares / count, sd_factor=factor * spread)
            record["precision"], record["hint"] = _in_words(network, rows, name, np.sqrt(factor), spread / 2)
        records.append(record)
    types = {
        "group_id": str,
        "count": int,
        **dict.fromkeys(("dof", "redundancy", "factor", "sd_factor", "unbiased", "ml", "precision"), float),
        "estimated": int,
        "hint": str,
    }
    return Table(from_records(records, types), name=tr("Variance components"))


def _in_words(network: Network, rows: np.ndarray, name: str, times: float, spread: float) -> tuple[float | None, str]:
    observations = network.observations
    sigma, length, unit = (
        (observations.sigma / observations.small)[rows],
        observations.length_km[rows],
        observations.unit[rows],
    )
    if (unit != unit[0]).any():
        return None, tr(
            '"{group}" scatters {times:.2f} ± {sd:.2f} times as much as its sigmas said.',
            group=name,
            times=times,
            sd=times * spread,
        )
    if (observations.kind[rows] == kinds.DH).all() and (length > 0).all():
        value = float(np.sqrt(np.mean(sigma**2 / length)))
        return value, tr(
            '"{group}" levels at {value:.2f} ± {sd:.2f} mm per √km.', group=name, value=value, sd=value * spread
        )
    value = float(np.sqrt(np.mean(sigma**2)))
    return value, tr(
        '"{group}" measures to {value:.2f} ± {sd:.2f} {unit}.',
        group=name,
        value=value,
        sd=value * spread,
        unit=units.SMALL_NAMES[unit[0]],
    ).replace(" ″", "″")
