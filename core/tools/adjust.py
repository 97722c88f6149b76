"""Adjust levelling, and adjust network."""

from __future__ import annotations

import numpy as np

from .. import kinds
from ..adjustment import adjust
from ..errors import InputError
from ..iteration import Solution
from ..language import tr
from ..network import Network
from ..progress import Progress
from ..quality import assess
from ..reading.assemble import read_network
from ..reduction import announce_reduction
from ..results import summary
from ..results.marks import mark_control, mark_tests
from ..results.outcome import Outcome, outcome_of
from ..results.tables import Result
from ..settings import ESTIMATORS, Inputs, Settings, check_choice


def read(inputs: Inputs, settings: Settings, progress: Progress, planned: bool = False) -> Network:
    with progress.part(0, 0.3):
        return read_network(inputs, settings, progress, planned)


def assessed(solution: Solution, settings: Settings, progress: Progress, planned: bool = False) -> Result:
    """A solution with its statistics and flags, announced in the log."""
    network = solution.model.network
    summary.announce(solution, progress)
    announce_reduction(solution, progress, planned)
    quality = assess(solution, settings, planned)
    result = Result.of(network, solution, quality, planned)
    mark_tests(solution, quality, result.marks)
    mark_control(network, result.marks, result.point_marks)
    return result


def adjust_network(inputs: Inputs, settings: Settings, progress: Progress, estimator: str = "least_squares") -> Outcome:
    return _adjust(read(inputs, settings, progress), settings, progress, estimator, tr("Network adjustment"))


def adjust_levelling(
    inputs: Inputs, settings: Settings, progress: Progress, estimator: str = "least_squares"
) -> Outcome:
    """Other kinds of observation pass through as they are."""
    network = read(inputs, settings, progress)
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
    with progress.part(0.3, 0.8):
        solution = adjust(network if aside is None else network.without(aside), progress)
    result = assessed(solution, settings, progress)
    verdict = summary.verdict(result)
    result.network = network
    summary.log_verdict(*verdict, progress)
    outcome = outcome_of(result, settings)

    def report() -> str:
        page = summary.open_report(title, verdict, progress)
        summary.add_setup(page, result, settings, progress)
        summary.add_sketch(page, result)
        summary.add_residuals(page, result)
        summary.add_tables(page, result, outcome.tables["points"](), outcome.tables["observations"]())
        return page.html()

    outcome.report = report
    return outcome
