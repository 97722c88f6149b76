"""What an iteration minimises: the weighted square sum, or Cauchy's loss, which gross errors cannot dominate."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ..solver.weights import Weights

SETTLED = 1e-6
"""Metres. A step this small ends the iteration; it is far above the rounding of coordinates in the millions."""
_CAUCHY_SIGMAS = 3
"""The misfit at which an observation keeps half its weight. Less would also discount ordinary errors."""
_MOST_INFLATION = 1e4
"""The largest factor on a sigma, so that the weights stay close enough for the normal equations."""


class Loss(NamedTuple):
    """A measure of misfit, and how exactly its minimum is wanted."""

    cost: Callable[[Weights, np.ndarray], float]
    """From the model's own weights and the residuals to the number by which solutions are compared."""
    weights: Callable[[Weights, np.ndarray], Weights]
    """From the same to the weights of the next step."""
    tolerance: float
    """Metres. A smaller step ends the iteration."""
    enough_iterations: float
    """After this many, the state is accepted even if it still moves."""


def square_sum(weights: Weights, residuals: np.ndarray) -> float:
    """v'Pv, which has no unit."""
    return float(residuals @ weights.apply(residuals))


def cauchy_sum(weights: Weights, residuals: np.ndarray, sigmas: float = _CAUCHY_SIGMAS) -> float:
    """A sum that grows like the squares for residuals within `sigmas`, and only logarithmically beyond."""
    return float(np.log1p((residuals / weights.sigma / sigmas) ** 2).sum())


def _cauchy_weights(weights: Weights, residuals: np.ndarray) -> Weights:
    """Cauchy's weights, at a scale that shrinks with the typical misfit."""
    standard = np.abs(residuals) / weights.sigma
    scale = _CAUCHY_SIGMAS * max(1.0, float(np.median(standard)))
    return weights.scaled(np.minimum(np.hypot(1, standard / scale), _MOST_INFLATION))


SQUARES = Loss(square_sum, lambda weights, _: weights, tolerance=SETTLED, enough_iterations=math.inf)
"""Least squares, iterated to real convergence."""
CAUCHY = Loss(cauchy_sum, _cauchy_weights, tolerance=1e-3, enough_iterations=30)
"""Only ever gives a start, so a millimetre is close enough. It rightly leaves a blunder's whole misfit on it."""
