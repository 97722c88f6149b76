"""Monte Carlo: how often a method finds outliers planted in this network (Suraci 2018)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..adjustment.norms.residuals import equal_costs, weighted_costs
from ..adjustment.quality import normal_critical
from .classifier import Curve
from .trials import L1Fit, Trials, Verdicts

OUTCOMES = ("success", "narrowed", "missed", "wrong", "over")
_CUT = 3.0
"""Sigmas at which the random errors are cut off, so that they hold no outlier of their own."""
_BATCH_ENTRIES = 100_000


@dataclass
class Method:
    name: str
    alpha: float
    statistic: str = "residual"
    cutoff: float | None = None
    function: str = "huber"


@dataclass
class Plan:
    scenarios: int
    outliers: int = 1
    size_min: float = 3.0
    size_max: float = 100.0
    error_model: str = "added"
    seed: int = 0


@dataclass
class Tally:
    trials: np.ndarray
    successes: np.ndarray
    misses: np.ndarray
    """By row in use."""
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(OUTCOMES, 0))
    curve: Curve | None = None

    def add(self, planted: np.ndarray, verdicts: Verdicts) -> None:
        outliers, rejected = planted[0].sum(), verdicts.rejected.sum(axis=1)
        found = (planted & verdicts.suspected).sum(axis=1)
        success = (planted == verdicts.rejected).all(axis=1)
        outcome = np.select(
            [success, (found == outliers) & (rejected <= outliers), rejected <= found, found < outliers],
            [0, 1, 2, 3],
            4,
        )
        for name, count in zip(OUTCOMES, np.bincount(outcome, minlength=5).tolist()):
            self.counts[name] += count
        scenario, row = np.nonzero(planted)
        for total, counted in (
            (self.trials, None),
            (self.successes, success[scenario]),
            (self.misses, ~verdicts.suspected[scenario, row]),
        ):
            total += np.bincount(row, counted, len(total))


def scenarios(trials: Trials, plan: Plan) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Batches of errors, and where the outliers are. Draws follow the points' names, not the order of the rows."""
    generator, weights, size = np.random.default_rng(plan.seed), trials.system.weights, trials.size
    model = trials.solution.model
    order, sign = model.network.canonical_order(model.rows)
    place = np.argsort(order)
    batch = max(1, _BATCH_ENTRIES // size)
    for start in range(0, plan.scenarios, batch):
        trials.progress.step(start / plan.scenarios)
        count = min(batch, plan.scenarios - start)
        noise = generator.standard_normal(count * size)
        beyond = np.flatnonzero(np.abs(noise) > _CUT)
        while len(beyond):
            noise[beyond] = generator.standard_normal(len(beyond))
            beyond = beyond[np.abs(noise[beyond]) > _CUT]
        errors, planted = (
            weights.colour((noise.reshape(count, size) * sign)[:, place]),
            np.zeros((count, size), dtype=bool),
        )
        for _ in range(plan.outliers):
            waiting = np.arange(count)
            while len(waiting):
                drawn = generator.integers(size, size=len(waiting))
                fresh = ~planted[waiting, order[drawn]]
                at, drawn, waiting = (waiting[fresh], order[drawn[fresh]]), drawn[fresh], waiting[~fresh]
                blunder = (
                    generator.uniform(plan.size_min, plan.size_max, len(drawn))
                    * generator.choice([-1, 1], len(drawn))
                    * sign[drawn]
                )
                planted[at], errors[at] = (
                    True,
                    blunder * weights.sigma[at[1]] + errors[at] * (plan.error_model == "added"),
                )
        yield errors, planted


def calibrate(trials: Trials, statistic: str, plan: Plan) -> Curve:
    ranges = [
        trials.ranges(trials.l1_statistics(errors, statistic), planted) for errors, planted in scenarios(trials, plan)
    ]
    return Curve.of(*np.hstack(ranges))


def calibration_size(rows: int) -> int:
    """Scenarios that take a few seconds."""
    return int(np.clip(1_000_000 // rows, 200, 20_000))


def _verdicts(trials: Trials, method: Method, errors: np.ndarray, planted: np.ndarray) -> Verdicts:
    if method.name == "l1":
        statistics = trials.l1_statistics(errors, method.statistic)
        rejected = statistics > (method.cutoff or 0)
        return Verdicts(rejected, trials.by_class(rejected), *trials.ranges(statistics, planted))
    if method.name != "robust":
        return trials.snooping(errors, planted, method.alpha, method.name == "tau")
    nominated = trials.robust_statistics(errors, method.function) > normal_critical(method.alpha)
    verdicts = trials.snooping(errors, planted, method.alpha, False, nominated)
    return Verdicts(verdicts.rejected, verdicts.suspected)


def simulate(trials: Trials, method: Method, plan: Plan) -> Tally:
    """The classifier needs its cut-off already."""
    tally, ranges = Tally(*np.zeros((3, trials.size))), []
    for errors, planted in scenarios(trials, plan):
        verdicts = _verdicts(trials, method, errors, planted)
        tally.add(planted, verdicts)
        if verdicts.low is not None and verdicts.high is not None:
            ranges.append((verdicts.low, verdicts.high))
    if ranges and plan.outliers:
        tally.curve = Curve.of(*np.hstack(ranges))
    return tally


def largest_residual_rates(trials: Trials, plan: Plan) -> tuple[float, float]:
    """How often the outliers have the largest L1 residuals: with equal weights, and with the network's own."""
    model, hits = trials.solution.model, np.zeros(2)
    equal = equal_costs(model)
    fits = [L1Fit(trials.solution, cost, trials.progress) for cost in (equal, weighted_costs(model))]
    for errors, planted in scenarios(trials, plan):
        hits += [
            np.count_nonzero(np.less(*trials.ranges(np.abs(fit.residuals(errors)) * equal, planted))) for fit in fits
        ]
    return hits[0] / plan.scenarios, hits[1] / plan.scenarios
