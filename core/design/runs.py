"""How many runs each observation of a plan gets, by either kind of optimisation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.least_squares import plan
from ..adjustment.model import Model
from ..common.errors import InputError, NetAdjustError
from ..common.language import tr
from ..common.progress import Progress
from ..network import kinds
from ..network.labels import quoted_label
from ..network.network import Network
from ..network.settings import Settings
from ..reading import measurements
from ..reading.sheet import Sheet
from ..tables import catalogue, values
from . import effort, spectrum
from .effort import Work
from .plans import work_units
from .selection import placed

_NEGLIGIBLE = 1e-3
"""Runs, relative to the busiest observations, below which an observation is not needed."""
_DEARER = 1.005
"""A plan without its negligible observations may cost this much more, since it has fewer set-ups."""
_ROUNDING = 1e-6
"""The share by which runs may exceed a whole number, or their limit, and still count as that."""


@dataclass
class Design:
    """The `runs` of every row of the `given` plan, as real numbers: 0 for a row that is not needed."""

    given: Network
    work: Work
    runs: np.ndarray
    eigenvalues: np.ndarray | None = None
    """Those reached, in 1/m², if they were prescribed."""

    @property
    def network(self) -> Network:
        """The plan with the sigmas that the runs give."""
        return replace(_with_runs(self.given, self.work, self.runs), weighting=tr("optimised"))

    @property
    def whole_runs(self) -> np.ndarray:
        """(rows,): the runs rounded up; 0 for weighted control, which is not observed."""
        return np.ceil(self.runs * (1 - _ROUNDING)) * (self.work.task >= 0)

    @property
    def beyond_the_limit(self) -> np.ndarray:
        """(rows,): which need more runs than are allowed."""
        return (self.work.task >= 0) & (self.runs > self.work.most_runs * (1 + _ROUNDING))

    def effort(self, runs: np.ndarray) -> float:
        """Cost times `runs`, summed over the observations of the given plan."""
        return float((self.work.cost * runs)[(self.work.task >= 0) & self.given.observations.use].sum())


def check_designable(network: Network, method: str) -> None:
    """Refuse a plan without unknowns, or one beyond the limits of the `method`."""
    model = Model(network)
    if not model.coordinate_count:
        raise InputError(
            tr(
                "Every point is fixed, so there is nothing to design. Name the fixed ones under {name} or in a role column.",
                name=quoted_label("fixed"),
            )
        )
    if method == "least_effort":
        effort.check_size(int(np.count_nonzero(model.free.any(axis=1))))
    else:
        spectrum.check_size(model.coordinate_count, len(model.rows))


def for_eigenvalues(
    solution: Solution, work: Work, eigenvalues: str | Sequence[float], method: str, progress: Progress
) -> Design:
    """The runs that give the normal matrix these `eigenvalues`, by the `method` "newton" or "bfgs"."""
    weights, reached = spectrum.weights_for(solution, _parsed(eigenvalues), method, progress)
    rows, runs = solution.model.rows, np.zeros(len(work.task))
    runs[rows] = weights * work.sigma_run[rows] ** 2
    return Design(placed(solution), work, runs, reached)


def for_precision(solution: Solution, work: Work, target: float, redundancy: float, progress: Progress) -> Design:
    """The cheapest runs with which every point meets `target` metres, and every row has this `redundancy`."""
    return Design(placed(solution), work, _least_effort(solution, work, target, redundancy, progress))


def _parsed(given: str | Sequence[float]) -> np.ndarray:
    parsed = values.numbers(
        given.replace(";", ",").replace(",", " ").split() if isinstance(given, str) else [float(each) for each in given]
    )
    for row in parsed.doubtful:
        parsed.settle(row, decimal=True)
    if parsed.sexagesimal or not (parsed.values > 0).all():
        raise InputError(
            tr(
                '{name} is "{value}". Give positive numbers with a decimal point, separated by commas.',
                name=quoted_label("eigenvalues"),
                value=given,
            )
        )
    return parsed.values


def read_work(network: Network, settings: Settings, max_runs: int, progress: Progress) -> Work:
    """What one run of each row of the network gives and costs, from its optional columns."""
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
    task = np.where(observations.control, -1, work_units(observations))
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
                and work.cost @ fewer < _DEARER * work.cost @ runs
            ):
                return fewer
    return runs
