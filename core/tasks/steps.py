"""The step that most tasks share: from a solution to a result that the log has announced."""

from __future__ import annotations

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import plan
from ..adjustment.quality import normal_critical
from ..common.progress import Progress
from ..network.network import Network
from ..network.settings import Settings
from ..report.log import announce, warn_of_misnamed
from ..results.result import Result


def announced_result(solution: Solution, settings: Settings, progress: Progress) -> Result:
    """The solution with its statistics. Its datum, its weights and any misnamed points go to the log."""
    announce(solution, progress)
    result = Result.assessed(solution, settings)
    if not solution.planned:
        warn_of_misnamed(solution, normal_critical(settings.alpha), progress)
    return result


def planned_result(network: Network, settings: Settings, progress: Progress) -> Result:
    """The precision and reliability that `network` will have, announced in the log."""
    return announced_result(plan(network, progress), settings, progress).flag_failures()
