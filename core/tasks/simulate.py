"""Simulate outliers."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..adjustment.quality import normal_critical
from ..common.errors import InputError
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network.settings import ERROR_MODELS, Inputs, Settings, check_between, check_choice
from ..outliers import simulation
from ..outliers.screening import distinct_tests, level_for_each
from ..outliers.simulation import OUTCOMES, Plan
from ..outliers.trials import Trials
from ..reading.purpose import PLAN
from ..report import palette, sections, verdicts
from ..report.figures import Stroke
from ..report.page import DOUBT, GOOD, Report
from ..results.outcome import Outcome, outcome_of
from ..tables.table import Column
from .adjust import planned
from .detect import add_curve, chosen_method, method_in_words
from .survey import read_survey

MAX_SCENARIOS = 10_000_000
_SIDE_SCENARIOS = 20_000
"""The most for the false-alarm rate, the calibration and the comparison of L1 weights."""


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
    chosen = chosen_method(settings, progress, method, statistic, cutoff, weight_function)
    check_choice("error_model", error_model, ERROR_MODELS)
    check_between("scenarios", scenarios, 0, MAX_SCENARIOS + 1)
    check_between("network_alpha", network_alpha, 0, 1)
    check_between("outliers", outliers, -1)
    if not 0 <= size_min <= size_max:
        raise InputError(tr("SIZE_MIN must lie between 0 and SIZE_MAX. Correct one of them."))
    result, solution = planned(read_survey(inputs, settings, progress, PLAN), settings, progress)
    if max(outliers, 1) > solution.system.dof:
        raise InputError(
            tr(
                "The network has {dof} degrees of freedom, too few to find {count} outliers. Add observations, or plant fewer.",
                dof=solution.system.dof,
                count=max(outliers, 1),
            )
        )
    if network_alpha is not None:
        chosen = replace(chosen, alpha=level_for_each(network_alpha, distinct_tests(solution)))
    trials, plan = Trials(solution, progress), Plan(scenarios, outliers, size_min, size_max, error_model, seed)
    side = replace(plan, scenarios=min(scenarios, _SIDE_SCENARIOS))
    calibrated, largest = method == "l1" and cutoff is None, None
    with progress.part(0.3, 0.4):
        if calibrated:  # on other scenarios, or the success rate would flatter the cut-off
            chosen = replace(
                chosen,
                cutoff=simulation.calibrate(
                    trials, statistic, replace(side, outliers=max(outliers, 1), seed=seed + 1)
                ).best,
            )
    with progress.part(0.4, 0.8):
        tally = simulation.simulate(trials, chosen, plan)
    with progress.part(0.8, 0.9):
        alarms = 1 - simulation.simulate(trials, chosen, replace(side, outliers=0)).counts["success"] / side.scenarios
    with progress.part(0.9, 1):
        if method == "l1" and outliers:
            largest = simulation.largest_residual_rates(trials, side)

    rates = {name: tally.counts[name] / scenarios for name in OUTCOMES}
    lines = _rate_lines(rates, scenarios, alarms, largest, side.scenarios)
    with np.errstate(invalid="ignore"):  # a row that no scenario chose has no rate
        success, missed = tally.successes / tally.trials, tally.misses / tally.trials
        columns: dict[str, Column] = {
            "trials": np.nan_to_num(result.by_row(tally.trials)).astype(np.int64),
            "success": result.by_row(success),
            "sd_success": result.by_row(np.sqrt(success * (1 - success) / tally.trials)),
            "missed": result.by_row(missed),
        }
    progress.note(method_in_words(chosen))
    progress.note(
        tr(
            "{scenarios:,} scenarios with seed {seed}; outliers in each: {count}, of {low:g} to {high:g} sigma.",
            scenarios=scenarios,
            seed=seed,
            count=outliers,
            low=size_min,
            high=size_max,
        )
    )
    if outliers and np.median(tally.trials) < 30:
        progress.warn(
            tr(
                "Each observation had only about {count:.0f} trials, so its own rate is rough. Raise the number of scenarios.",
                count=tally.trials.mean(),
            )
        )
    advice = [f"{name}: {rate}" for name, rate in lines[1:]]
    if worst := [row for row in np.argsort(-np.nan_to_num(missed), kind="stable")[:3] if missed[row] > 0]:
        advice.append(
            tr(
                "A blunder most often slips through on {rows}.",
                rows=listing(
                    f"{result.network.describe(solution.model.rows[row])}: {100 * missed[row]:.0f} %" for row in worst
                ),
            )
        )
    verdict = (GOOD if rates["success"] >= settings.power else DOUBT, f"{lines[0][0]}: {lines[0][1]}", advice)
    verdicts.log_verdict(*verdict, progress)
    outcome = outcome_of(result, settings, None, columns, ("points", "success"))
    outcome.values.update(
        {f"{name}_rate": rate for name, rate in rates.items()},
        false_alarm_rate=alarms,
        success_error=_error(rates["success"], scenarios),
    )
    outcome.values.update(best_cutoff=chosen.cutoff if calibrated else tally.curve and tally.curve.best)
    outcome.values.update(zip(("largest_rate", "largest_rate_weighted"), largest or (None, None)))

    def report() -> str:
        page: Report = sections.open_report(tr("Outlier simulation"), verdict, progress)
        add_curve(page, tally.curve, chosen.cutoff or (normal_critical(chosen.alpha) if method == "snooping" else None))
        slips = np.asarray(columns["missed"])
        strokes = [
            Stroke(slips <= 0.05, tr("Missed: up to 5 %"), palette.FINE),
            Stroke((slips > 0.05) & (slips <= 0.5), "5 – 50 %", palette.WATCH, 3),
            Stroke(slips > 0.5, "> 50 %", palette.BAD, 4.5),
        ]
        sections.add_sketch(page, result, strokes)
        sections.add_setup(page, result, settings, progress)
        names = [*sections.naming_columns(result), "sigma", "redundancy", "mdb", *columns]
        page.table(
            tr("Observations"), outcome.tables["observations"](), names, slips, numbers=sections.row_numbers(result)
        )
        return page.html()

    outcome.report = report
    return outcome


def _error(rate: float, count: int) -> float:
    return float(np.sqrt(rate * (1 - rate) / count))


def _rate_lines(
    rates: dict[str, float], count: int, alarms: float, largest: tuple[float, float] | None, side: int
) -> list[tuple[str, str]]:
    """Each rate in words, with its standard error."""
    lines = [
        (tr("Exactly the planted outliers rejected"), rates["success"], count),
        (tr("Narrowed to suspects that no test can tell apart"), rates["narrowed"], count),
        (tr("Missed"), rates["missed"], count),
        (tr("A wrong observation rejected instead"), rates["wrong"], count),
        (tr("Good observations rejected as well"), rates["over"], count),
        (tr("False alarm when there is no outlier"), alarms, side),
    ]
    if largest:
        lines.append((tr("The outliers have the largest L1 residuals, with equal weights"), largest[0], side))
        lines.append((tr("The same with the network's own weights"), largest[1], side))
    return [(name, f"{100 * rate:.2f} ± {100 * _error(rate, trials):.2f} %") for name, rate, trials in lines]
