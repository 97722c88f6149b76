"""Displacements with their full covariance, and how a choice of reference points turns them into a result."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from ..adjustment.iteration import Solution
from ..common.errors import InputError, LimitError
from ..common.language import tr
from ..network.network import COMPONENT
from ..solver.factor import Factor

_MOST_PIECES = 100


def orthonormal_basis(matrix: np.ndarray) -> np.ndarray:
    """An orthonormal basis of the columns."""
    return linalg.orth(matrix, rcond=1e-5) if matrix.size else matrix[:, :0]


@dataclass
class Displacements:
    shift: np.ndarray
    """(points, 3), NaN where not determined."""
    cofactors: np.ndarray
    """(points, 3, 3)."""


class Field:
    """The coordinates that all `solutions` determine. Their cofactors add up; `motions` are what none of this fixes."""

    def __init__(self, solutions: list[Solution], shift: np.ndarray) -> None:
        self.solutions = solutions
        self.common = np.logical_and.reduce([each.model.free for each in solutions])
        if not self.common.any():
            raise InputError(tr("The two epochs have no point in common. Check that they use the same names."))
        self.kept = solutions[-1].model.involved[:, COMPONENT] & ~solutions[-1].model.free
        """Coordinates that had to be held in the adjustments themselves."""
        self.point, self.axis = np.nonzero(self.common)
        self.shift = shift[self.common]
        self._unknowns = [each.model.column[self.common] for each in solutions]
        self.dof = sum(each.system.dof for each in solutions)
        self.square_sum = sum(each.weighted_square_sum for each in solutions)
        self.motions = np.zeros((len(self.shift), 0))
        for solution, unknowns in reversed(list(zip(solutions, self._unknowns))):
            datum = solution.system.datum
            free = np.unique(datum.piece[datum.held])
            if len(free) > _MOST_PIECES:
                raise LimitError(
                    tr(
                        "An epoch falls into more than {most} unconnected pieces. Run Check network on it.",
                        most=_MOST_PIECES,
                    )
                )
            for piece in free:
                # The epochs' rotations differ by the movement over the network's size, which is no new motion.
                own = orthonormal_basis(datum.motions[unknowns] * (datum.piece[unknowns] == piece)[:, None])
                new, sizes, _ = (
                    np.linalg.svd(own - self.motions @ (self.motions.T @ own), full_matrices=False)
                    if own.size
                    else (own, np.zeros(0), None)
                )
                self.motions = np.hstack([self.motions, new[:, sizes > (0.01 if solution is not solutions[-1] else 0)]])

    def times(self, loads: np.ndarray) -> np.ndarray:
        """Q times the columns of `loads`."""
        total = np.zeros(loads.shape)
        for solution, unknowns in zip(self.solutions, self._unknowns):
            full = np.zeros((solution.model.size, loads.shape[1]))
            full[unknowns] = loads
            for start in range(0, loads.shape[1], 50):
                solution.system.tick()
                total[:, start : start + 50] += solution.system.solve(full[:, start : start + 50])[unknowns]
        return total

    def whole_form(self) -> float:
        """d' inv(Q) d over all common coordinates: by how much the square sum rises if none of them moved."""
        systems = [each.system for each in self.solutions]
        if len(systems) == 1:
            full = np.zeros(systems[0].jacobian.shape[1])
            full[self._unknowns[0]] = self.shift
            jacobians, misfit = [systems[0].jacobian], systems[0].jacobian @ full
        else:
            misfit = np.append(
                np.zeros(systems[0].jacobian.shape[0]), systems[1].jacobian[:, self._unknowns[1]] @ self.shift
            )
            jacobians = [system.jacobian for system in systems]
        # The epochs in one adjustment: the common coordinates once (held, if these are differences), then all others.
        shared = [sparse.vstack([each[:, unknowns] for each, unknowns in zip(jacobians, self._unknowns)])] * (
            len(systems) - 1
        )
        own = sparse.block_diag(
            [
                each[:, np.setdiff1d(np.arange(each.shape[1]), unknowns)]
                for each, unknowns in zip(jacobians, self._unknowns)
            ]
        )
        joint, weight = (
            sparse.hstack([*shared, own], format="csr"),
            sparse.block_diag([system.weights.matrix for system in systems], format="csr"),
        )
        if joint.shape[1]:
            normal = joint.T @ weight @ joint
            factor = Factor(
                (normal + sparse.diags(1e-12 * normal.diagonal())).tocsc()
            )  # the ridge stands in for a datum
            for _ in range(3):
                misfit = misfit - joint @ factor.solve(joint.T @ (weight @ misfit))
        return float(misfit @ (weight @ misfit))

    def columns(self, chosen: np.ndarray) -> np.ndarray:
        """The columns of Q for the `chosen` coordinates."""
        loads = np.zeros((len(self.shift), len(chosen)))
        loads[chosen, np.arange(len(chosen))] = 1
        return self.times(loads)

    def spanned_by(self, chosen: np.ndarray) -> bool:
        """Whether the `chosen` coordinates fix every motion."""
        size = self.motions.shape[1]
        return not size or (len(chosen) >= size and np.linalg.svd(self.motions[chosen], compute_uv=False)[-1] > 1e-7)

    def held(self, chosen: np.ndarray, columns: np.ndarray) -> Displacements:
        """Given that the `chosen` coordinates did not move. `columns` are theirs of Q."""
        outer = np.hstack(
            [columns, self.motions * np.abs(columns).max() / np.abs(self.motions[chosen]).max(initial=1e-300)]
        )
        border = outer[chosen, len(chosen) :].T
        bordered = np.vstack([outer[chosen], np.hstack([border, np.zeros((len(border),) * 2)])])
        gain = np.linalg.solve(bordered, outer.T).T
        result = self._result(self.shift - gain[:, : len(chosen)] @ self.shift[chosen], gain, outer / 2)
        fixed = np.zeros(self.common.shape, dtype=bool)
        fixed[self.point[chosen], self.axis[chosen]] = True
        result.shift[fixed], result.cofactors[fixed[:, :, None] | fixed[:, None, :]] = 0, 0
        return result

    def least_trace(self, chosen: np.ndarray) -> Displacements:
        """In the frame in which the `chosen` coordinates move least."""
        constraint = np.zeros(self.motions.shape)
        if self.motions.size:
            constraint[chosen] = np.linalg.pinv(self.motions[chosen]).T
        spread = self.times(constraint)
        return self._result(
            self.shift - self.motions @ (constraint.T @ self.shift),
            self.motions,
            spread - self.motions @ (constraint.T @ spread) / 2,
        )

    def _result(self, shift: np.ndarray, left: np.ndarray, right: np.ndarray) -> Displacements:
        """With the cofactors Q - left right' - right left'."""
        result = Displacements(np.full(self.common.shape, np.nan), np.zeros((len(self.common), 3, 3)))
        result.shift[self.common], result.shift[self.kept] = shift, 0
        place = np.cumsum(self.common).reshape(self.common.shape) - 1
        for first in range(3):
            for second in range(first, 3):
                points = np.flatnonzero(self.common[:, first] & self.common[:, second])
                rows, columns = place[points, first], place[points, second]
                if len(points):
                    values = sum(
                        each.system.cofactors(unknowns[rows], unknowns[columns])
                        for each, unknowns in zip(self.solutions, self._unknowns)
                    )
                    values = (
                        values
                        - np.einsum("ij,ij->i", left[rows], right[columns])
                        - np.einsum("ij,ij->i", right[rows], left[columns])
                    )
                    result.cofactors[points, first, second] = result.cofactors[points, second, first] = values
        return result

    def coordinates_of(self, wanted: np.ndarray) -> np.ndarray:
        """The places of the coordinates that the (points, 2) mask `wanted` covers."""
        return np.flatnonzero(wanted[:, COMPONENT][self.common])
