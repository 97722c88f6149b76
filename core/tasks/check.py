"""Check network."""

from __future__ import annotations

from ..checking.inspection import inspect_network
from ..common.progress import Progress
from ..network.settings import Inputs, Settings, check_between
from ..reading.purpose import PLAN
from ..report.inspection import with_inspection_report
from ..results.inspection import inspection_outcome
from ..results.outcome import Outcome
from ..results.problems import list_problems
from .survey import read_survey


def check_network(
    inputs: Inputs, settings: Settings, progress: Progress, loop_tolerance: float | None = None
) -> Outcome:
    """The loops, problems and weak pairs of a network. `loop_tolerance` is in mm per root km."""
    check_between("loop_tolerance", loop_tolerance, 0)
    network = read_survey(inputs, settings, progress, PLAN)
    if loop_tolerance:
        progress.forget("loop_tolerance")
    found = inspect_network(network, loop_tolerance, settings.alpha, progress)
    problems = list_problems(found)
    return with_inspection_report(inspection_outcome(found, problems, settings), found, problems.listed, progress)
