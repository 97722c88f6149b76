"""Misfits so large that the network's shape is in doubt."""

from __future__ import annotations

import numpy as np
from scipy import linalg

from ...network import kinds
from ..iteration import Solution
from ..model import Model, State

_GROSS = 0.02
"""Radians, or a fraction of the line's length: a misfit beyond this may mean a false minimum."""
_GROSS_SIGMAS = 300
"""So may a misfit of this many sigmas. Fewer would spend further starts on ordinary blunders."""
_NOISE_SIGMAS = 10
"""A misfit within this is never gross, however short the line."""
_UNCHECKED = 1e-6
"""A redundancy number below this is rounding, and its row cannot be tested."""


def gross_misfits(model: Model, state: State, sigmas: float = _GROSS_SIGMAS) -> np.ndarray:
    """(rows in use,): which misfit by so much that the network's shape itself is in doubt."""
    observations, sigma = model.network.observations, model.weights.sigma
    misfit = np.abs(model.residuals(state))
    reach = np.where(kinds.ANGULAR[observations.kind[model.rows]], 1.0, np.abs(observations.value[model.rows]))
    return model.sights & (misfit > np.minimum(_GROSS * reach, sigmas * sigma)) & (misfit > _NOISE_SIGMAS * sigma)


def likeliest_blunders(solution: Solution) -> np.ndarray:
    """The rows in use, by falling w at the state of `solution`. Dense, so only for small networks."""
    model, sigma = solution.model, solution.model.weights.sigma
    jacobian, misfit = model.linearise(solution.state)
    basis = linalg.orth(jacobian.toarray() / sigma[:, None])
    residuals = misfit / sigma - basis @ (basis.T @ (misfit / sigma))
    redundancy = np.maximum(1 - (basis**2).sum(axis=1), _UNCHECKED)
    return model.rows[np.argsort(-np.abs(residuals) / np.sqrt(redundancy), kind="stable")]
