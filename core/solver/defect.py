"""The rank defect of a linear system, and the frame that removes it (the S-transformation of Baarda, 1973)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse


@dataclass
class Datum:
    """Pieces are independent, so the free motions of all of them share the columns of `motions`."""

    motions: np.ndarray
    """(unknowns, k): a basis of each piece's defect, padded with zeros."""
    piece: np.ndarray
    """Each unknown's piece."""
    held: np.ndarray
    """Unknowns that are held while solving, one for each degree of defect."""
    frame: np.ndarray
    """The unknowns over which the trace is least."""
    automatic: np.ndarray
    """By component: true if no point had the role `datum`, so that all were taken."""

    @property
    def defect(self) -> int:
        return len(self.held)

    def by_piece(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """(pieces, k, j): left' right within each piece."""
        count = self.piece.max(initial=0) + 1
        sums = [[np.bincount(self.piece, first * second, count) for second in right.T] for first in left.T]
        return np.array(sums).reshape(left.shape[1], right.shape[1], count).transpose(2, 0, 1)

    def constraint(self, frame: np.ndarray | None = None) -> np.ndarray:
        """C with C'G = I in each piece, where G is `motions`: the datum is C'x = 0."""
        chosen = self.motions * (self.frame if frame is None else frame)[:, None]
        inverse = np.linalg.pinv(self.by_piece(chosen, self.motions), rcond=1e-14)
        return np.einsum("uk,ukj->uj", chosen, inverse[self.piece])

    def spans(self, frame: np.ndarray) -> np.ndarray:
        """By piece: whether the unknowns in `frame` can define the datum."""
        chosen = self.motions * frame[:, None]
        ranks = [np.linalg.matrix_rank(self.by_piece(each, each), tol=1e-13) for each in (chosen, self.motions)]
        return ranks[0] == ranks[1]

    def project(self, values: np.ndarray, along: np.ndarray, measure: np.ndarray) -> np.ndarray:
        """(I - along measure') values, piece by piece: the S-transformation or its transpose."""
        flat = values.reshape(len(values), -1)
        if not self.piece.any():
            return values - (along @ (measure.T @ flat)).reshape(values.shape)
        for first, second in zip(along.T, measure.T):
            sums = sparse.csr_matrix((second, (self.piece, np.arange(len(values))))) @ flat
            values = values - (first[:, None] * sums[self.piece]).reshape(values.shape)
        return values
