"""Minimax weights, and variance components."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import adjust
from ..common.errors import InputError
from ..common.language import tr
from ..common.progress import Progress
from ..design.components import estimate_components, group_names
from ..design.minimax import minimax_sigma
from ..network.network import Network
from ..network.settings import COMPONENT_METHODS, Inputs, Settings, check_between, check_choice
from ..outliers.misreadings import likely_misreading
from ..outliers.screening import trial_screening
from ..reading.correlations import without_correlations
from ..report.weights import (
    find_absorbed,
    find_far_worse,
    find_weak_groups,
    find_wide_scatter,
    with_components_report,
    with_minimax_report,
)
from ..results import hints
from ..results.outcome import Outcome
from ..results.result import Result
from ..results.weights import components_table, largest_residual, reweighted_outcome
from .steps import announced_result, before_minimax, naming_the_unit, tested_result
from .survey import read_survey


def minimax_weights(inputs: Inputs, settings: Settings, progress: Progress, tolerance: float = 0.001) -> Outcome:
    """The adjustment with the weights that make its largest residual least, to within `tolerance` small units."""
    check_between("tolerance", tolerance, 0)
    network = without_correlations(read_survey(inputs, settings, progress), progress)
    network = before_minimax(network, progress) or network
    solution = _as_given(network, progress)
    before = Result.assessed(solution, settings)
    with progress.part(0.4, 0.45):
        _find_what_weights_hide(before, None, settings, progress)
    sigma = network.observations.sigma.copy()
    with progress.part(0.45, 0.9):
        sigma[solution.model.rows], passes = minimax_sigma(solution, tolerance, progress)
    network = replace(network.changed(sigma=sigma), weighting=tr("minimax"))
    after = announced_result(_reweighted(network, solution, progress), settings, progress).flag_failures()
    outcome = reweighted_outcome(after, before, settings)
    outcome.values.update(iterations=passes, max_residual=largest_residual(after))
    return with_minimax_report(outcome, before, progress)


def variance_components(inputs: Inputs, settings: Settings, progress: Progress, method: str = "unbiased") -> Outcome:
    """Each group's real precision, and the adjustment with it."""
    check_choice("component_method", method, COMPONENT_METHODS)
    network = read_survey(inputs, settings, progress)
    solution, names = _as_given(network, progress), group_names(network)
    before = Result.assessed(solution, settings)
    if solution.system.dof < 1:
        raise InputError(
            tr(
                "The network has no redundancy, so its precision cannot be estimated. Add observations that close loops."
            )
        )
    with progress.part(0.4, 0.45):
        _find_what_weights_hide(before, names, settings, progress)
    with progress.part(0.45, 0.9):
        found = estimate_components(solution, names, method, progress)
    find_weak_groups(found, progress)
    find_far_worse(found, network, progress)
    network = replace(found.applied(network, names), weighting=tr("variance components"))
    after = tested_result(_reweighted(network, solution, progress), settings, progress)
    outcome = reweighted_outcome(after, before, settings)
    outcome.tables["components"] = lambda: components_table(found, network)
    outcome.values["iterations"] = found.passes
    return with_components_report(outcome, before, found, method, progress)


def _find_what_weights_hide(before: Result, groups: np.ndarray | None, settings: Settings, progress: Progress) -> None:
    """Look for errors while the weights are still those that can show them."""
    if before.passes or before.solution is None:
        return
    trial = trial_screening(before.solution, settings.alpha, progress)
    if misreading := likely_misreading(before.solution, trial, progress):
        progress.find("unit_absorbed", hints.of_misreading(misreading, before.network))
    elif trial is not None:
        find_absorbed(trial, groups, progress)
        if groups is None:
            find_wide_scatter(trial, progress)


def _as_given(network: Network, progress: Progress) -> Solution:
    with progress.part(0.3, 0.4), progress.muted(), naming_the_unit(network, progress):
        return adjust(network, progress)


def _reweighted(network: Network, start: Solution, progress: Progress) -> Solution:
    with progress.part(0.9, 1):
        return adjust(network, progress, start.state.coordinates)
