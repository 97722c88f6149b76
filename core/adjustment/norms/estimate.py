"""A network adjusted in the L1 or L-infinity norm: one programme if it is linear, else a sequence of them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...common.errors import ConvergenceError
from ...common.language import tr
from ...common.progress import Progress
from ..iteration import SETTLED, Solution, into_frame, linearised
from .residuals import Norms

_MOST_PROGRAMMES = 50


def objective(residuals: np.ndarray, cost: np.ndarray, norm: str) -> float:
    return float((np.sum if norm == "l1" else np.max)(cost * np.abs(residuals)))


def estimate(start: Solution, norm: str, cost: np.ndarray, progress: Progress) -> Solution:
    """`start` is the least-squares solution, or for L1 a robust one."""
    model, state, system = start.model, start.state, start.system
    misfit = start.residuals if model.linear else model.residuals(state)
    for iteration in range(1, _MOST_PROGRAMMES + 1):
        norms = Norms(model, system, cost, progress.check)
        residuals = norms.least_absolute(misfit) if norm == "l1" else norms.least_maximum(misfit, start.residuals)
        step = system.step(misfit - residuals)
        progress.step(1 - 0.5**iteration)
        length = 1.0
        if not model.linear:
            before = objective(misfit, cost, norm)
            while length > 1e-6 and objective(
                model.residuals(model.moved(state, length * step)), cost, norm
            ) > before * (1 + 1e-7):
                length /= 2
        state = model.moved(state, into_frame(model, system.datum, state, start.state, length * step))
        if model.linear or length * np.abs(step[: model.coordinate_count]).max(initial=0) < 10 * SETTLED:
            return replace(
                start, state=state, residuals=residuals if length == 1 else model.residuals(state), iterations=iteration
            )
        system, misfit = linearised(model, state, progress, system)
    raise ConvergenceError(
        tr("The estimator did not converge. Remove the gross errors with Detect outliers first, or use least squares.")
    )
