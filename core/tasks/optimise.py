"""Optimise weights."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..adjustment.least_squares import plan
from ..common.language import tr
from ..common.progress import Progress
from ..design import runs
from ..design.plans import read_plan
from ..network.settings import DESIGN_METHODS, Inputs, Settings, check_between, check_choice
from ..reading.correlations import without_correlations
from ..report.plans import with_design_report
from ..results.outcome import Outcome
from ..results.plans import design_outcome
from ..results.result import Result
from .steps import planned_result


def optimise_weights(
    inputs: Inputs,
    settings: Settings,
    progress: Progress,
    method: str = "least_effort",
    target: float | None = None,
    eigenvalues: str | Sequence[float] = "",
    max_runs: int = 25,
    min_redundancy: float = 0.0,
    line_kinds: Sequence[str] = (),
) -> Outcome:
    """The plan with the sigmas and runs that meet `target` mm with the least effort, or that give the `eigenvalues`."""
    check_choice("method", method, DESIGN_METHODS)
    check_between("target", target, 0)
    check_between("max_runs", max_runs, 0)
    check_between("min_redundancy", min_redundancy or None, 0, 1)
    network = without_correlations(read_plan(inputs, settings, progress, line_kinds), progress)
    runs.check_designable(network, method)
    with progress.muted():
        solution = plan(network, progress)
    before, work = Result.assessed(solution, settings), runs.read_work(network, settings, max_runs, progress)
    with progress.part(0.3, 0.95):
        if method == "least_effort":
            target = target or _present_precision(before, progress)
            design = runs.for_precision(solution, work, target / 1000, min_redundancy, progress)
        else:
            design = runs.for_eigenvalues(solution, work, eigenvalues, method, progress)
    after = planned_result(design.network, settings, progress)
    return with_design_report(design_outcome(design, after, before, target, settings), design, before, target, progress)


def _present_precision(result: Result, progress: Progress) -> float:
    target = float(np.nanmax(result.precisions()))
    progress.find(
        "target_assumed",
        tr("No target was given, so the plan's present worst precision, {target:.3f} mm, was kept.", target=target),
    )
    return target
