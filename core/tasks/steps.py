"""The step that most tasks share: from a solution to a result that the log has announced."""

from __future__ import annotations

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import plan
from ..adjustment.quality import normal_critical
from ..common.progress import Progress
from ..network.network import Network
from ..network.settings import Settings
from ..outliers.misreadings import likely_misreading
from ..outliers.screening import trial_screening
from ..report.adjustment import find_in_tests, find_unchecked
from ..report.failure import find_culprits, find_misreading
from ..report.log import announce, find_misnamed
from ..report.rejections import find_left_out
from ..results.culprits import mark_culprits
from ..results.result import Result


def announced_result(solution: Solution, settings: Settings, progress: Progress) -> Result:
    """The solution with its statistics. Its datum, its weights and any misnamed points go to the log."""
    announce(solution, progress)
    result = Result.assessed(solution, settings)
    if not solution.planned:
        find_misnamed(solution, normal_critical(settings.alpha), progress)
    return result


def planned_result(network: Network, settings: Settings, progress: Progress) -> Result:
    """The precision and reliability that `network` will have, announced in the log."""
    return announced_result(plan(network, progress), settings, progress).flag_failures()


def tested_result(solution: Solution, settings: Settings, progress: Progress) -> Result:
    """The announced result of an adjustment, with its flags and with the findings of all its tests."""
    result = announced_result(solution, settings, progress).flag_failures()
    if result.passes or not _blamed(result, solution, settings, progress):
        find_in_tests(result, progress)
    find_left_out(result, progress)
    find_unchecked(result, progress)
    return result


def _blamed(result: Result, solution: Solution, settings: Settings, progress: Progress) -> bool:
    """Look for the reason why the tests fail. True if a few errors were named and flagged."""
    trial = trial_screening(solution, settings.alpha, progress)
    if misreading := likely_misreading(solution, trial, progress):
        find_misreading(misreading, result.network, progress)
        return False
    if trial is None or not trial.error_count:
        return False
    mark_culprits(result, trial)
    find_culprits(result, trial, progress)
    return True
