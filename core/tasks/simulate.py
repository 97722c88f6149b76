"""Simulate outliers."""

from __future__ import annotations

from ..adjustment.least_squares import plan
from ..common.errors import InputError
from ..common.language import tr
from ..common.progress import Progress
from ..network.labels import quoted_label
from ..network.settings import ERROR_MODELS, Inputs, Settings, check_between, check_choice
from ..outliers.simulation import Scenarios
from ..outliers.study import MAX_SCENARIOS, study_method
from ..reading.purpose import PLAN
from ..report.simulation import with_simulation_report
from ..results.outcome import Outcome
from ..results.simulation import study_outcome
from .detect import chosen_method
from .steps import announced_result
from .survey import read_survey


def simulate_outliers(
    inputs: Inputs,
    settings: Settings,
    progress: Progress,
    method: str = "snooping",
    statistic: str = "residual",
    cutoff: float | None = None,
    weight_function: str = "huber",
    network_alpha: float | None = None,
    scenarios: int = 10_000,
    outliers: int = 1,
    size_min: float = 3.0,
    size_max: float = 100.0,
    error_model: str = "added",
    seed: int = 0,
) -> Outcome:
    """How often `method` finds outliers of `size_min` to `size_max` sigmas that are planted in this network."""
    chosen = chosen_method(settings, progress, method, statistic, cutoff, weight_function)
    check_choice("error_model", error_model, ERROR_MODELS)
    check_between("scenarios", scenarios, 0, MAX_SCENARIOS + 1)
    check_between("network_alpha", network_alpha, 0, 1)
    check_between("outliers", outliers, -1)
    if not 0 <= size_min <= size_max:
        text = tr("{least} must lie between 0 and {most}. Correct one of them.")
        raise InputError(text.format(least=quoted_label("size_min"), most=quoted_label("size_max")))
    solution = plan(read_survey(inputs, settings, progress, PLAN), progress)
    result = announced_result(solution, settings, progress).flag_failures()
    scenario_plan = Scenarios(scenarios, outliers, size_min, size_max, error_model, seed)
    study = study_method(solution, chosen, scenario_plan, network_alpha, progress)
    return with_simulation_report(study_outcome(study, result, settings), study, progress)
