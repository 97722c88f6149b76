"""Linear programmes in HiGHS, for any linear system. Residuals are v = misfit + A x."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from scipy import optimize, sparse

from ...common.errors import ConvergenceError, DependencyError
from ...common.language import tr

_ZERO = 1e-8
"""Relative to the typical misfit. Smaller residuals are within the solver's tolerance, and become exactly zero."""


def _solve(cost: np.ndarray, bounds: np.ndarray, **constraints: Any) -> Any:
    """scipy's result from the dual simplex: with tight tolerances, or failing that without presolve."""
    if tuple(map(int, scipy.__version__.split(".")[:2])) < (1, 7):
        message = tr("L1 and L-infinity need scipy 1.7 or later, and this is {version}. Update scipy, or QGIS.")
        raise DependencyError(message.format(version=scipy.__version__))
    tight = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
    for options in (tight, {"presolve": False}):
        result = optimize.linprog(cost, bounds=bounds, method="highs-ds", options=options, **constraints)
        if not result.status:
            return result
    message = tr("The linear programme could not be solved ({reason}). Bring the weights closer together.")
    raise ConvergenceError(message.format(reason=result.message))


def _balanced(jacobian: sparse.spmatrix) -> sparse.csr_matrix:
    """Columns whose largest entry is 1, which changes no residual."""
    largest = abs(jacobian).max(axis=0).toarray().ravel()
    return (jacobian @ sparse.diags(1 / np.where(largest > 0, largest, 1))).tocsr()


def least_absolute(jacobian: sparse.spmatrix, misfit: np.ndarray, cost: np.ndarray) -> np.ndarray:
    """The residuals with the least sum of cost |v|, through the dual: most misfit'y with A'y = 0 and |y| <= cost."""
    if not jacobian.shape[1] or not misfit.any():
        return misfit
    jacobian = _balanced(jacobian)
    scale = max(float(np.median(np.abs(misfit))), 1e-6 * float(np.abs(misfit).max()))  # the median may be zero
    bounds = np.outer(cost / np.median(cost), [-1, 1])
    result = _solve(-misfit / scale, bounds, A_eq=jacobian.T, b_eq=np.zeros(jacobian.shape[1]))
    residuals = misfit + scale * (jacobian @ result.eqlin.marginals)
    return np.where(np.abs(residuals) < _ZERO * scale, 0, residuals)


def least_maximum(
    jacobian: sparse.spmatrix, misfit: np.ndarray, cost: np.ndarray, near: np.ndarray, ties: np.ndarray
) -> np.ndarray:
    """The residuals with the least maximum of cost |v|; among those, with the least sum of `ties` |v - near|."""
    if not jacobian.shape[1] or not misfit.any():
        return misfit
    scale = cost / np.abs(cost * misfit).max()
    jacobian, misfit, near = _balanced(sparse.diags(scale) @ jacobian), misfit * scale, near * scale
    rows, columns = jacobian.shape
    ones, identity = np.ones((rows, 1)), sparse.identity(rows)
    # First the least t with -t <= v <= t. The variables are x and t.
    unbounded = np.tile([-np.inf, np.inf], (columns + 1, 1))
    within = sparse.bmat([[jacobian, -ones], [-jacobian, -ones]])
    first = _solve(np.append(np.zeros(columns), 1), unbounded, A_ub=within, b_ub=np.append(-misfit, misfit))
    most = np.abs(misfit + jacobian @ first.x[:-1]).max() + 1e-9  # the solver's tolerance keeps it feasible
    # Then v = near + above - below within that maximum. The variables are x, above and below.
    near = np.clip(near, -most, most)
    bounds = np.vstack([unbounded[1:], np.outer(np.append(most - near, most + near), [0, 1])])
    split = sparse.hstack([jacobian, -identity, identity])
    second = _solve(np.concatenate([np.zeros(columns), ties, ties]), bounds, A_eq=split, b_eq=near - misfit)
    return (misfit + jacobian @ second.x[:columns]) / scale
