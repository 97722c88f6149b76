"""Adjust levelling, and adjust network."""

from __future__ import annotations

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import adjust, plan, start_for_screening
from ..adjustment.norms.estimate import estimate, objective
from ..adjustment.norms.residuals import one_unit, weighted_costs
from ..adjustment.quality import assess
from ..adjustment.reduction import announce_reduction
from ..checking.names import misnamed
from ..common.errors import InputError
from ..common.language import tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network
from ..network.settings import ESTIMATORS, Inputs, Settings, check_choice
from ..outliers.causes import find_causes
from ..reading.purpose import LEVELLING
from ..report import sections, verdicts
from ..report.page import BAD, DOUBT
from ..results.marks import mark_control, mark_tests
from ..results.outcome import Outcome, outcome_of
from ..results.tables import Result
from .survey import read_survey


def assessed(solution: Solution, settings: Settings, progress: Progress, tested: bool = True) -> Result:
    """A solution with its statistics, announced in the log. With `tested`, what fails its w-test is flagged."""
    network = solution.model.network
    verdicts.announce(solution, progress)
    announce_reduction(solution, progress)
    quality = assess(solution, settings)
    result = Result.of(network, solution, quality)
    if not solution.planned:
        for proposal in misnamed(solution, quality.critical, progress)[:10]:
            progress.warn(proposal.message)
    if tested:
        mark_tests(solution, quality, result.marks)
        mark_control(network, result.marks, result.point_marks)
    return result


def planned(network: Network, settings: Settings, progress: Progress) -> tuple[Result, Solution]:
    solution = plan(network, progress)
    return assessed(solution, settings, progress), solution


def adjust_network(inputs: Inputs, settings: Settings, progress: Progress, estimator: str = "least_squares") -> Outcome:
    return _adjust(read_survey(inputs, settings, progress), settings, progress, estimator, tr("Network adjustment"))


def adjust_levelling(
    inputs: Inputs, settings: Settings, progress: Progress, estimator: str = "least_squares"
) -> Outcome:
    """Other kinds of observation pass through as they are."""
    network = read_survey(inputs, settings, progress, LEVELLING)
    observations = network.observations
    others = observations.use & ~kinds.among(observations.kind, kinds.LEVELLING)
    if np.array_equal(others, observations.use):
        raise InputError(
            tr("There is no height difference among the observations. For the other kinds, use Adjust network.")
        )
    if others.any():
        progress.warn(
            tr(
                "Observations that are not levelling, and were not adjusted: {count}. Adjust network takes all kinds.",
                count=np.count_nonzero(others),
            )
        )
    return _adjust(network, settings, progress, estimator, tr("Levelling adjustment"), np.flatnonzero(others))


def _adjust(
    network: Network,
    settings: Settings,
    progress: Progress,
    estimator: str,
    title: str,
    aside: np.ndarray | None = None,
) -> Outcome:
    check_choice("estimator", estimator, ESTIMATORS)
    used = network if aside is None else network.without(aside)
    with progress.part(0.3, 0.8):
        if estimator == "least_squares":
            solution = adjust(used, progress)
            result = assessed(solution, settings, progress)
            verdict, value = verdicts.verdict(result), None
            if verdict[0] == BAD:
                verdict[2][:0] = [cause.in_words(used) for cause in find_causes(solution, settings.alpha, progress)[0]]
        else:
            result, verdict, value = _in_norm(used, estimator, settings, progress)
    result.network = network
    verdicts.log_verdict(*verdict, progress)
    outcome = outcome_of(result, settings)
    outcome.values["objective"] = value

    def report() -> str:
        page = sections.open_report(title, verdict, progress)
        sections.add_adjustment(page, result, outcome, settings, progress)
        return page.html()

    outcome.report = report
    return outcome


def _in_norm(
    network: Network, norm: str, settings: Settings, progress: Progress
) -> tuple[Result, verdicts.Verdict, float]:
    """These norms propagate no covariance, so the result has no statistics."""
    start = start_for_screening(network, progress) if norm == "l1" else adjust(network, progress)
    model, checked = start.model, assessed(start, settings, progress, tested=False)
    if model.weights.correlated:
        progress.warn(tr("L1 and L-infinity ignore the correlations."))
    cost = weighted_costs(model)
    solution = estimate(start, norm, cost, progress)
    result, value = Result.of(network, solution), objective(solution.residuals, cost, norm)
    if checked.quality is not None:
        mark_tests(start, checked.quality, result.marks, np.zeros(len(cost), dtype=bool))
    term = "|v| / σ²" if one_unit(model) else "|v| / σ"
    headline = (
        tr("L1 solution: the least sum of {term} is {value:.4f}.")
        if norm == "l1"
        else tr("L-infinity solution: the least maximum of {term} is {value:.4f}.")
    )
    worst = np.argmax(np.abs(solution.residuals) / model.weights.sigma)
    advice = [
        tr(
            "The largest residual, {size:.1f} times its sigma, is on {row}.",
            size=abs(solution.residuals[worst]) / model.weights.sigma[worst],
            row=network.describe(model.rows[worst]),
        ),
        tr(
            "Nothing was tested, and there are no standard deviations. Other solutions may fit equally well, so use least squares for final results."
        ),
    ]
    return result, (DOUBT, headline.format(term=term, value=value), advice), value
