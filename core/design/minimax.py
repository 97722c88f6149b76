"""Weights with which least squares reaches the least possible largest residual (Suraci 2018)."""

from __future__ import annotations

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.norms.residuals import Norms, equal_costs
from ..common.errors import ConvergenceError, InputError
from ..common.language import tr
from ..common.progress import Progress
from ..solver.factor import SingularError
from ..solver.weights import Weights

MAX_PASSES = 20_000
"""Generous, since a pass changes a weight only by the small share by which its residual is too large."""
_PLAIN_PASSES, _STRIDE, _LEAP = 300, 30, 8
"""Late on, the weights only creep along one direction. So after the plain passes, every stride of passes ends with a
leap of so many strides along it."""
_EXACT = 1e-6
"""The largest residual, in small units or sigmas, below which the observations fit but for rounding."""
_NEGLIGIBLE = 1e-3
"""The share of the tolerance up to which a largest residual counts as none."""


def minimax_sigma(solution: Solution, tolerance: float, progress: Progress) -> tuple[np.ndarray, int]:
    """The sigma of each row in use, in metres or radians, and the number of passes.

    Each pass raises the weight of every residual that exceeds the L-infinity optimum by more than `tolerance`, which
    is in the row's small unit. The last pass changes nothing, and is counted.
    """
    model, system, misfit = solution.model, solution.system, solution.residuals
    cost = equal_costs(model)
    least = float(np.abs(cost * Norms(model, system, cost, progress.check).least_maximum(misfit, misfit)).max())
    limit, slack = least / cost, tolerance * model.network.observations.small[model.rows]
    if (limit <= _NEGLIGIBLE * slack).all() or least < _EXACT:
        raise InputError(
            tr(
                "The observations fit exactly, so there is no largest residual to lower. Minimax weights need redundant, measured values."
            )
        )
    sigma, earlier, first = limit.copy(), limit, None
    for passes in range(1, MAX_PASSES + 1):
        try:
            system = system.reweighted(Weights(sigma))
        except SingularError:
            break
        size = np.abs(system.adjusted(misfit))
        over = size > limit + slack
        if not over.any():
            return sigma, passes
        sigma = np.where(over, sigma * np.sqrt(limit / np.maximum(size, limit)), sigma)
        if not passes % _STRIDE:
            if passes > _PLAIN_PASSES:
                sigma = sigma * np.maximum(sigma / earlier, 0.95) ** _LEAP  # a leap takes at most about a third off
            earlier = sigma
        excess = float(np.log(((size - limit) / slack).max()))
        first = first or excess
        progress.step(1 - excess / first)
    raise ConvergenceError(
        tr(
            "The weights did not settle in {passes:,} passes: {row} is still too large. Remove the outliers first, or raise the tolerance.",
            passes=passes,
            row=model.network.describe(model.rows[np.argmax(size / limit)]),
        )
    )
