"""Weights that give the normal matrix prescribed eigenvalues (Dalmolin and Oliveira 2010).

An eigenvalue's derivative by a weight is (a m)², with m the eigenvector. Rows are scaled to unit length, so that
weights per m² and per rad² are of one size. Orientations are eliminated, and a free network's zeros left out.
"""

from __future__ import annotations

import numpy as np
from scipy import optimize

from ..adjustment.iteration import Solution
from ..common.errors import InputError, LimitError
from ..common.language import listing, tr
from ..common.progress import Progress

MAX_UNKNOWNS, MAX_ROWS = 100, 500
_REACHED = 1e-9
_STARTS = 12


def check_size(unknowns: int, rows: int) -> None:
    if unknowns > MAX_UNKNOWNS or rows > MAX_ROWS:
        raise LimitError(
            tr(
                "The eigenvalue methods are dense, and take at most {most} coordinates and {rows} observations. For a larger plan, use least effort.",
                most=MAX_UNKNOWNS,
                rows=MAX_ROWS,
            )
        )


class Spectrum:
    def __init__(self, solution: Solution, progress: Progress) -> None:
        count, jacobian = solution.model.coordinate_count, solution.system.jacobian.toarray()
        self.length = np.linalg.norm(jacobian[:, :count], axis=1)
        self.length[self.length == 0] = np.median(self.length[self.length > 0]) if count else 1
        self.rows, self.turns = np.hsplit(jacobian / self.length[:, None], [count])
        self.defect, self.progress = solution.system.datum.defect, progress
        self.size = count - self.defect

    def at(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The ascending eigenvalues, and their derivatives by the scaled weights."""
        self.progress.check()
        weighted = self.turns.T * weights
        rows = self.rows - self.turns @ (
            weighted @ self.rows / np.maximum((weighted * self.turns.T).sum(axis=1), 1e-300)[:, None]
        )
        values, vectors = np.linalg.eigh(rows.T * weights @ rows)
        return values[self.defect :], (rows @ vectors[:, self.defect :]).T ** 2

    def newton(self, weights: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        """Steps of least norm, halved until they help. A weight that would turn negative stays at zero."""
        values, slopes = self.at(weights)
        for _ in range(300):
            miss, free = np.linalg.norm(values - wanted), np.ones(len(weights), dtype=bool)
            if np.abs(values / wanted - 1).max() < 1e-13:
                break
            while free.any():
                step = -weights.copy()
                step[free] = np.linalg.lstsq(
                    slopes[:, free], wanted - values - slopes[:, ~free] @ step[~free], rcond=1e-10
                )[0]
                if (weights + step >= 0).all():
                    break
                free &= weights + step >= 0
            for length in 0.5 ** np.arange(20):
                trial = np.maximum(weights + length * step, 0)
                found = self.at(trial)
                if np.linalg.norm(found[0] - wanted) < miss:
                    weights, (values, slopes) = trial, found
                    break
            else:
                break
        return weights

    def bfgs(self, weights: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        """In the weights' square roots, so that none can turn negative."""

        def miss(roots: np.ndarray) -> tuple[float, np.ndarray]:
            values, slopes = self.at(roots**2 * scale)
            relative = values / wanted - 1
            return float(relative @ relative / 2), 2 * scale * roots * (relative / wanted @ slopes)

        scale = float(wanted.sum() / self.at(weights)[0].sum())
        return (
            optimize.minimize(
                miss, np.sqrt(weights), jac=True, method="BFGS", options={"gtol": 1e-14, "maxiter": 1500}
            ).x
            ** 2
            * scale
        )


def weights_for(
    solution: Solution, wanted: np.ndarray, method: str, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """The weight of each row in use, 0 where it is not needed, and the eigenvalues reached."""
    spectrum, wanted, random = Spectrum(solution, progress), np.sort(wanted), np.random.default_rng(0)
    if len(wanted) != spectrum.size:
        now = spectrum.at(solution.system.weights.diagonal * spectrum.length**2)[0]
        raise InputError(
            tr(
                "EIGENVALUES has {given} values, but the normal matrix has {count} that are not zero. With the present weights they are: {values}.",
                given=len(wanted),
                count=spectrum.size,
                values=listing((f"{value:.6g}" for value in now), 20),
            )
        )
    order, closest = solution.model.network.canonical_order(solution.model.rows)[0], (np.inf, wanted)
    for attempt in range(_STARTS):
        progress.step(attempt / _STARTS)
        start = np.ones(len(order))
        if attempt:
            start[order] = random.lognormal(0, 1, len(order))
        weights = (spectrum.newton if method == "newton" else spectrum.bfgs)(start, wanted)
        weights[weights < _REACHED * wanted[0]] = 0
        reached = spectrum.at(weights)[0]
        miss = float(np.abs(reached / wanted - 1).max())
        if miss < 100 * _REACHED:
            return weights / spectrum.length**2, reached
        closest = min(closest, (miss, reached), key=lambda each: each[0])
    raise LimitError(
        tr(
            "No weights were found for these eigenvalues; the closest reached are {values}. Choose values nearer to those, or add observations in other directions.",
            values=listing((f"{value:.6g}" for value in closest[1]), 20),
        )
    )
