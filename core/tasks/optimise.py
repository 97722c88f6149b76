"""Optimise weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import plan
from ..adjustment.model import Model
from ..common.errors import InputError, NetAdjustError
from ..common.language import listing, tr
from ..common.progress import Progress
from ..design import effort, spectrum
from ..design.effort import Work
from ..design.plans import read_plan, tasks
from ..network import kinds
from ..network.network import Network
from ..network.settings import DESIGN_METHODS, Inputs, Settings, check_between, check_choice
from ..reading import measurements
from ..reading.correlations import without_correlations
from ..reading.sheet import Sheet
from ..report import comparison, sections, verdicts
from ..results.outcome import Outcome
from ..tables import catalogue, values
from ..tables.table import Column, integers
from .adjust import planned
from .preanalyse import plan_outcome, plan_verdict

_NEGLIGIBLE = 1e-3
"""Runs, relative to the busiest observations, below which an observation is not needed."""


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
    check_choice("method", method, DESIGN_METHODS)
    check_between("target", target, 0)
    check_between("max_runs", max_runs, 0)
    check_between("min_redundancy", min_redundancy or None, 0, 1)
    network = without_correlations(read_plan(inputs, settings, progress, line_kinds), progress)
    model = Model(network)
    if not model.coordinate_count:
        raise InputError(
            tr("Every point is fixed, so there is nothing to design. Name the fixed ones in FIXED or in a role column.")
        )
    if method == "least_effort":
        effort.check_size(int(np.count_nonzero(model.free.any(axis=1))))
    else:
        spectrum.check_size(model.coordinate_count, len(model.rows))
    with progress.muted():
        before, solution = planned(network, settings, progress)
    network = network.placed_at(solution.state.coordinates)
    work = _work(network, settings, max_runs, progress)
    with progress.part(0.3, 0.95):
        if method == "least_effort":
            if target is None:
                target = float(np.nanmax(comparison.precisions(before)))
                progress.warn(
                    tr(
                        "No target was given, so the plan's present worst precision, {target:.3f} mm, was kept.",
                        target=target,
                    )
                )
            runs, lead = _least_effort(solution, work, target / 1000, min_redundancy, progress), []
        else:
            weights, reached = spectrum.weights_for(solution, _eigenvalues(eigenvalues), method, progress)
            runs, lead = (
                np.zeros(len(work.task)),
                [tr("Eigenvalues reached: {values}.", values=listing((f"{value:.8g}" for value in reached), 20))],
            )
            runs[model.rows] = weights * work.sigma_run[model.rows] ** 2
    designed = _with_runs(network, work, runs)
    after = planned(replace(designed, weighting=tr("optimised")), settings, progress)[0]

    whole, made = np.ceil(runs * (1 - 1e-6)) * (work.task >= 0), work.task >= 0
    costs = [
        float((work.cost * each)[made & network.observations.use].sum())
        for each in (np.nan_to_num(work.sigma_run / network.observations.sigma) ** 2, runs, whole)
    ]
    lead.append(
        tr(
            "Effort, as cost times runs: {exact:,.1f} for the required sigmas and {whole:,.1f} in whole runs, against {before:,.1f} before.",
            before=costs[0],
            exact=costs[1],
            whole=costs[2],
        )
    )
    if dropped := np.count_nonzero(network.observations.use & ~designed.observations.use):
        lead.append(tr("Observations that are not needed, and have use = 0: {count}.", count=dropped))
    if beyond := np.count_nonzero(made & (runs > work.most_runs * (1 + 1e-6))):
        progress.warn(
            tr(
                "Observations that would need more than the most runs allowed: {count}. They call for a better instrument.",
                count=beyond,
            )
        )
    status, headline, advice = plan_verdict(after, target)
    verdict = (status, headline, [*lead, *advice])
    verdicts.log_verdict(*verdict, progress)
    columns: dict[str, Column] = {
        "runs": integers(np.minimum(whole, 2e9), made),
        "sigma_run": work.sigma_run / network.observations.small,
        **comparison.weight_columns(after, before),
    }
    outcome = plan_outcome(after, before, target, settings, columns, "runs")
    outcome.values.update(effort=costs[1], effort_whole=costs[2])

    def report() -> str:
        page = sections.open_report(tr("Optimised weights"), verdict, progress)
        comparison.add_comparison(page, before, after, target)
        sections.add_adjustment(
            page,
            after,
            outcome,
            settings,
            progress,
            ("sd_before", "sigma_run", "runs", "use"),
            comparison.weight_strokes(after, before),
        )
        return page.html()

    outcome.report = report
    return outcome


def _eigenvalues(given: str | Sequence[float]) -> np.ndarray:
    parsed = values.numbers(
        given.replace(";", ",").replace(",", " ").split() if isinstance(given, str) else [float(each) for each in given]
    )
    for row in parsed.doubtful:
        parsed.settle(row, decimal=True)
    if parsed.sexagesimal or not (parsed.values > 0).all():
        raise InputError(
            tr(
                'EIGENVALUES is "{value}". Give positive numbers with a decimal point, separated by commas.',
                value=given,
            )
        )
    return parsed.values


def _work(network: Network, settings: Settings, max_runs: int, progress: Progress) -> Work:
    """For all rows of the network."""
    observations = network.observations
    sheet = Sheet(observations.source.padded(len(observations)), catalogue.OBSERVATION_NAMES, settings, progress, {})
    single, best = (
        measurements.read_sigma(sheet, observations.unit, observations.use, ours)
        for ours in ("sigma_run", "sigma_best")
    )
    single = np.where(np.isnan(single) | observations.control, observations.sigma, single)
    cost = sheet.numbers("cost", observations.use)
    sheet.refuse(
        observations.use & (cost <= 0),
        lambda row: tr(
            "{column} is {value:g}. It must be positive: correct it, or set use = 0.", column="cost", value=cost[row]
        ),
    )
    task = np.where(observations.control, -1, tasks(observations))
    default = np.where(
        (observations.kind == kinds.DH) & (observations.length_km > 0),
        observations.length_km,
        1 / np.bincount(task + 1)[task + 1],
    )
    most = np.fmin(float(max_runs), (single / best) ** 2)
    shared = np.full(len(task) + 1, np.inf)
    np.minimum.at(shared, task, most)
    return Work(single, np.where(np.isnan(cost), default, cost), shared[task], task)


def _in_use(work: Work, solution: Solution) -> Work:
    rows = solution.model.rows
    task = np.unique(np.append(work.task[rows], -1), return_inverse=True)[1][:-1] - 1
    return Work(work.sigma_run[rows], work.cost[rows], work.most_runs[rows], task)


def _with_runs(network: Network, work: Work, runs: np.ndarray) -> Network:
    sigma = np.where(runs > 0, work.sigma_run / np.sqrt(np.where(runs > 0, runs, 1)), work.sigma_run)
    return network.changed(sigma=sigma, use=runs > 0)


def _least_effort(solution: Solution, work: Work, target: float, redundancy: float, progress: Progress) -> np.ndarray:
    """Runs for all rows. Those that come out negligible are dropped, if the plan then still does all that it must."""
    network, runs = solution.model.network, np.zeros(len(work.task))
    runs[solution.model.rows] = effort.least_effort(solution, _in_use(work, solution), target, redundancy, progress)
    busiest = np.percentile(runs[solution.model.rows], 90)
    for share in (_NEGLIGIBLE, _NEGLIGIBLE / 100):
        fewer = np.where((runs < share * busiest) & (work.task >= 0), 0.0, runs)
        try:
            with progress.muted():
                trial = plan(
                    _with_runs(network, work, fewer).with_points(coordinates=solution.state.coordinates), progress
                )
        except NetAdjustError:
            continue
        part, rows = _in_use(work, trial), trial.model.rows
        if trial.system.datum.defect == solution.system.datum.defect and np.array_equal(
            trial.model.free, solution.model.free
        ):
            fewer[rows] = effort.scaled_to(trial, part, fewer[rows], target)
            reached = effort.system_for(trial, part, fewer[rows]).leverage.redundancy[part.task >= 0]
            if (
                effort.precision_for(trial, part, fewer[rows]).max() <= target
                and reached.min() >= redundancy
                and work.cost @ fewer < 1.005 * work.cost @ runs
            ):
                return fewer
    return runs
