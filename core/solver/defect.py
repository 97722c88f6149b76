"""The rank defect of a linear system, and the frame that removes it (the S-transformation of Baarda, 1973)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

_SINGULAR_RATIO = 1e-14
"""Singular values below this share of the largest are rounding, or the zeros that pad a piece's motions."""
_RANK_TOLERANCE = 1e-13
"""A motion whose squared length over some unknowns is below this does not move them, beyond rounding."""


@dataclass
class Datum:
    """The motions of the unknowns that change no row of a system, and the frame that rules them out.

    Pieces, which share no row, are independent, so the motions of all of them share the columns of `motions`.
    """

    motions: np.ndarray
    """(unknowns, k): a basis of each piece's defect, padded with zeros."""
    piece: np.ndarray
    """(unknowns,): the number of each unknown's piece."""
    held: np.ndarray
    """The numbers of the unknowns that are held at zero while solving, one for each degree of defect."""
    frame: np.ndarray
    """(unknowns,): true for those whose variances are to have the least sum."""
    automatic: np.ndarray
    """For the caller, by its own groups of unknowns: true where no frame was asked for, so that all were taken."""

    @property
    def defect(self) -> int:
        """The number of unknowns less the rank of the system."""
        return len(self.held)

    def by_piece(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """(pieces, k, j): left' right within each piece, for (unknowns, k) and (unknowns, j) arrays."""
        count = self.piece.max(initial=0) + 1
        sums = [[np.bincount(self.piece, first * second, count) for second in right.T] for first in left.T]
        return np.array(sums).reshape(left.shape[1], right.shape[1], count).transpose(2, 0, 1)

    def constraint(self, frame: np.ndarray | None = None) -> np.ndarray:
        """(unknowns, k): C with C'G = I in each piece, where G is `motions`. The datum is C'x = 0.

        C is zero outside `frame`, which by default is this datum's own.
        """
        chosen = self.motions * (self.frame if frame is None else frame)[:, None]
        inverse = np.linalg.pinv(self.by_piece(chosen, self.motions), rcond=_SINGULAR_RATIO)
        return np.einsum("uk,ukj->uj", chosen, inverse[self.piece])

    def spans(self, frame: np.ndarray) -> np.ndarray:
        """(pieces,): whether every motion moves some unknown of the mask `frame`, which can then define the datum."""
        chosen = self.motions * frame[:, None]
        rank = np.linalg.matrix_rank(self.by_piece(chosen, chosen), tol=_RANK_TOLERANCE)
        return rank == np.linalg.matrix_rank(self.by_piece(self.motions, self.motions), tol=_RANK_TOLERANCE)

    def project(self, values: np.ndarray, along: np.ndarray, measure: np.ndarray) -> np.ndarray:
        """(I - along measure') values, piece by piece: the S-transformation or its transpose."""
        flat = values.reshape(len(values), -1)
        if not self.piece.any():
            return values - (along @ (measure.T @ flat)).reshape(values.shape)
        for first, second in zip(along.T, measure.T):
            sums = sparse.csr_matrix((second, (self.piece, np.arange(len(values))))) @ flat
            values = values - (first[:, None] * sums[self.piece]).reshape(values.shape)
        return values
