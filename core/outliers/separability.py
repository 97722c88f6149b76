"""Observations whose tests are perfectly correlated, so that no method can tell them apart."""

from __future__ import annotations

import numpy as np

from ..solver.system import System

_PROBES = 4
_SAME = 1e-6
"""Between unit vectors. Rounding stays far below; tests that differ at all in practice lie far above."""


def classes(system: System, rows: np.ndarray) -> np.ndarray:
    """A label for each of the checked `rows` of the system, shared by those that cannot be told apart.

    Such observations answer any errors in proportion, so a few random sets of errors reveal them all at once.
    """
    if not len(rows):
        return np.zeros(0, dtype=np.int64)
    errors = system.weights.colour(np.random.default_rng(0).standard_normal((_PROBES, len(system.weights.sigma)))).T
    answers = system.weights.apply(system.adjusted(errors))[rows]
    answers = np.abs(answers) / np.linalg.norm(answers, axis=1)[:, None]
    label = np.zeros(len(rows), dtype=np.int64)
    for answer in answers.T:
        order = np.lexsort((answer, label))
        label[order] = np.concatenate([[0], np.cumsum((np.diff(answer[order]) > _SAME) | (np.diff(label[order]) != 0))])
    return label
