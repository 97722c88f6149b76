"""Suggest observations."""

from __future__ import annotations

from collections.abc import Sequence

from ..adjustment.least_squares import plan
from ..adjustment.model import Model
from ..common.language import tr
from ..common.progress import Progress
from ..design import plans, suggestions
from ..design.selection import Goal, additions, placed, removals
from ..network.settings import ACTIONS, CRITERIA, Inputs, Settings, check_between, check_choice
from ..report.plans import with_selection_report
from ..results.outcome import Outcome
from ..results.plans import selection_outcome
from ..results.result import Result
from ..tables.table import Table
from .steps import planned_result


def suggest_observations(
    inputs: Inputs,
    settings: Settings,
    progress: Progress,
    action: str = "add",
    criterion: str = "precision",
    count: int = 3,
    point: str | Sequence[str] = "",
    candidates: Table | None = None,
    kinds: Sequence[str] = (),
    max_distance: float | None = None,
    line_kinds: Sequence[str] = (),
) -> Outcome:
    """The plan with the `count` observations added that help most, or removed that are missed least."""
    check_choice("action", action, ACTIONS)
    check_choice("criterion", criterion, CRITERIA)
    check_between("count", count, 0)
    check_between("max_distance", max_distance, 0)
    network = plans.read_plan(inputs, settings, progress, line_kinds)
    suggestions.check_size(Model(network).size)
    with progress.muted():
        solution = plan(network, progress)
    before, network, goal = Result.assessed(solution, settings), placed(solution), Goal(count, criterion, point)
    if solution.model.weights.correlated:
        progress.find(
            "correlations_ignored",
            tr("The ranking ignores the correlations. The improved plan's precision allows for them."),
        )
    if action == "remove":
        selection = removals(solution, goal, progress)
    elif candidates is None:
        selection = additions(
            solution, plans.nearby_candidates(network, kinds, max_distance, settings, progress), goal, progress
        )
    else:
        listed = plans.listed_candidates(network, candidates, inputs.points, settings, progress, kinds or line_kinds)
        selection = additions(solution, listed, goal, progress)
    after = planned_result(selection.improved, settings, progress)
    outcome = selection_outcome(selection, criterion, after, before, settings)
    return with_selection_report(outcome, selection, action, before, progress)
