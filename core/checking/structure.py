"""Faults in a network's structure: pieces that do not join, and a frame without checks."""

from __future__ import annotations

import numpy as np

from ..adjustment.model import Model
from ..network import kinds
from ..network.network import Network
from ..solver.chains import connected
from .names import dead_ends


def joined_by(network: Network, rows: np.ndarray) -> np.ndarray:
    """(points,): the number of the piece into which these `rows` join each point."""
    observations = network.observations
    start, end, back = (ends[rows] for ends in (observations.start, observations.end, observations.back))
    return connected(np.tile(start, 2), np.append(end, np.where(back < 0, end, back)), len(network.points))


def separate_pieces(network: Network) -> list[np.ndarray]:
    """The points of each connected piece in the order of their names, the largest piece first."""
    ids, label = network.points.ids, joined_by(network, network.observations.use)
    order = np.lexsort((network.points.name_rank, label))
    order = order[network.involved().any(axis=1)[order]]
    pieces = np.split(order, np.flatnonzero(np.diff(label[order])) + 1)
    return sorted(pieces, key=lambda members: (-len(members), ids[members[0]]))


def mostly_unchecked(model: Model, unchecked: np.ndarray) -> bool:
    """Whether the `unchecked` rows of the network are most of its frame.

    Side shots are no part of the frame, and nor are the azimuths and coordinates that only give it a datum.
    """
    observations = model.network.observations
    frame = observations.use & ~kinds.among(observations.kind, (kinds.AZIMUTH, *kinds.OBSERVED_COORDINATE))
    if not frame[unchecked].any():
        return False
    loose = dead_ends(model)[0]
    frame &= ~np.isin(observations.start, loose) & ~np.isin(observations.end, loose)
    return bool(2 * np.count_nonzero(frame[unchecked]) > np.count_nonzero(frame))
