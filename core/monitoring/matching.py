"""Two epochs on one set of points, and which of their observations are the same."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from ..network import kinds
from ..network.network import Network, Points
from ..tables import values
from ..tables.table import texts


def on_common_points(first: Network, second: Network) -> tuple[Network, Network]:
    ids = list(dict.fromkeys([*first.points.ids.tolist(), *second.points.ids.tolist()]))
    number = dict(zip(ids, range(len(ids))))
    mapping = np.array([*map(number.__getitem__, second.points.ids.tolist()), -1])
    new = np.flatnonzero(mapping[:-1] >= len(first.points))
    arrays = {
        name: np.concatenate([getattr(first.points, name), getattr(second.points, name)[new]])
        for name in ("coordinates", "role", "position")
    }
    points = Points(texts(ids), source=first.points.source.padded(len(ids)), **arrays)
    renumbered = {name: mapping[getattr(second.observations, name)] for name in ("start", "end", "back")}
    return replace(first, points=points), replace(second.changed(**renumbered), points=points)


@dataclass
class Matching:
    first: np.ndarray
    second: np.ndarray
    """Rows of the two epochs, pair by pair."""
    sign: np.ndarray
    """-1 where one was observed the other way."""
    only: tuple[np.ndarray, np.ndarray]
    """The rows in use that have no partner, by epoch."""


def _rounds(network: Network) -> np.ndarray:
    """For each row, its set's place among the sets of its station, in the order of their labels."""
    observations = network.observations
    rows, place = (
        np.flatnonzero(observations.use & (observations.set >= 0)),
        np.zeros(observations.set.max() + 2, dtype=np.int64),
    )
    labels = (
        values.names(observations.source.padded(len(observations)).columns.get("set_id", [None] * len(observations)))
        if len(rows)
        else []
    )
    targets = defaultdict(set)
    by_station: dict[int, dict[int, str]] = defaultdict(dict)
    for row in rows.tolist():
        targets[observations.set[row]].add(observations.end[row])
        by_station[observations.start[row]][observations.set[row]] = labels[row]
    for sets in by_station.values():
        place[sorted(sets, key=lambda number: (sorted(targets[number]), len(sets[number]), sets[number]))] = range(
            len(sets)
        )
    return place[observations.set]


def _keys(network: Network) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rows in use, sorted; a key for each, with a count that tells repeats apart; and their signs."""
    observations = network.observations
    rows = np.flatnonzero(observations.use)
    kind, start, end, back = (
        array[rows] for array in (observations.kind, observations.start, observations.end, observations.back)
    )
    turned, mirrored = (kinds.REVERSE[kind] != 0) & (start > end), back > end
    sign = np.where(turned, kinds.REVERSE[kind], np.where(mirrored, -1, 1))
    key = np.array(
        [
            kind,
            np.where(turned, end, start),
            np.where(turned, start, np.maximum(end, back)),
            np.minimum(end, back),
            _rounds(network)[rows],
        ]
    )
    order = np.lexsort(key)
    fresh = np.append(True, np.diff(key[:, order], axis=1).any(axis=0))
    if not fresh.all():
        # Repeats pair off run by run. A hash orders the rest: by value, their errors would be matched too.
        scramble = np.round(observations.value[rows] * 1e9).astype(np.int64).view(np.uint64) * np.uint64(
            0x9E3779B97F4A7C15
        )
        order = np.lexsort((scramble, turned, *key))
    repeat = np.arange(len(rows)) - np.maximum.accumulate(np.where(fresh, np.arange(len(rows)), 0))
    return rows[order], np.vstack([repeat, key[:, order]]), sign[order]


def match(first: Network, second: Network) -> Matching:
    """Both are on common points."""
    (rows, keys, signs), (other_rows, other_keys, other_signs) = _keys(first), _keys(second)
    both = np.hstack([keys, other_keys])
    order = np.lexsort(both)
    paired = np.flatnonzero(~np.diff(both[:, order], axis=1).any(axis=0))
    one, other = order[paired], order[paired + 1] - len(rows)
    return Matching(
        rows[one],
        other_rows[other],
        signs[one] * other_signs[other],
        (np.sort(np.delete(rows, one)), np.sort(np.delete(other_rows, other))),
    )
