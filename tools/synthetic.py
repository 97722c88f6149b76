"""Seeded networks with a known truth, for the benchmark and the tests."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from headless import import_checkout

import_checkout()

from netadjust.core.geodesy.crs import Crs  # noqa: E402
from netadjust.core.network.settings import Inputs  # noqa: E402
from netadjust.core.tables import shapes  # noqa: E402
from netadjust.core.tables.table import Table, texts  # noqa: E402


class Survey(NamedTuple):
    inputs: Inputs
    truth: np.ndarray
    """Heights, or east and north, in the order of the points table."""


def grid_edges(side: int) -> np.ndarray:
    """(edges, 2): each node of a square grid to its neighbours east and north."""
    nodes = np.arange(side * side).reshape(side, side)
    return np.vstack(
        [
            np.column_stack([nodes[:, :-1].ravel(), nodes[:, 1:].ravel()]),
            np.column_stack([nodes[:-1].ravel(), nodes[1:].ravel()]),
        ]
    )


def levelling(side: int, sections: int = 1, seed: int = 0, drawn: bool = False, epoch: int = 0) -> Survey:
    """A grid of junctions joined by lines of `sections` sections, levelled at 1 mm per root km, one corner fixed.

    The national network is levelling(25, 62).
    """
    random, edges = np.random.default_rng(seed), grid_edges(side)
    inner = side * side + np.arange(len(edges) * (sections - 1)).reshape(len(edges), sections - 1)
    routes = np.hstack([edges[:, :1], inner, edges[:, 1:]])
    start, end, count = routes[:, :-1].ravel(), routes[:, 1:].ravel(), side * side + inner.size
    truth, length = np.round(random.uniform(100, 160, count), 4), np.round(random.uniform(0.5, 3, len(start)), 2)
    errors = random if not epoch else np.random.default_rng([seed, epoch])
    observed = np.round(truth[end] - truth[start] + errors.normal(0, 0.001 * np.sqrt(length)), 5)
    ids = texts([f"B{number}" for number in range(count)])
    points = Table({"id": ids, "height": np.where(np.arange(count) == 0, truth, np.nan)}, name="benchmarks")
    lines = Table({"from_id": ids[start], "to_id": ids[end], "observed": observed, "length_km": length}, name="lines")
    if drawn:
        xy = np.zeros((count, 2))
        xy[: side * side] = (
            1000
            * sections
            * (
                np.column_stack(np.divmod(np.arange(side * side), side)[::-1])
                + random.uniform(-0.2, 0.2, (side * side, 2))
            )
        )
        along = np.linspace(0, 1, sections + 1)[:, None]
        xy[routes] = xy[edges[:, :1]] * (1 - along) + xy[edges[:, 1:]] * along
        xy += [4_500_000, 7_500_000]
        points.shapes, lines.shapes = shapes.points(xy), shapes.lines(np.stack([xy[start], xy[end]], axis=1))
        points.crs = lines.crs = Crs("EPSG:5880")
    return Survey(Inputs(lines, points), truth)


def plane(side: int, seed: int = 0, roughness: float | None = 0.05, epoch: int = 0) -> Survey:
    """A jittered grid of stations 500 m apart, with directions (1″) and distances (2 mm) to four neighbours.

    Two opposite corners are fixed. The other coordinates are `roughness` metres off, or missing if that is None.
    """
    random, edges, count = np.random.default_rng(seed), grid_edges(side), side * side
    truth = (
        500 * np.column_stack(np.divmod(np.arange(count), side)[::-1])
        + random.uniform(-120, 120, (count, 2))
        + [500_000, 7_000_000]
    )
    start, end = np.vstack([edges, edges[:, ::-1]]).T
    delta, errors = truth[end] - truth[start], np.random.default_rng([seed, epoch])
    direction = (
        np.degrees(np.arctan2(*delta.T)) - errors.uniform(0, 360, count)[start] + errors.normal(0, 1 / 3600, len(start))
    ) % 360
    distance = np.hypot(*delta.T) + errors.normal(0, 0.002, len(start))
    fixed = np.isin(np.arange(count), [0, count - 1])
    given = np.where(
        fixed[:, None], truth, np.nan if roughness is None else truth + random.normal(0, roughness, truth.shape)
    )
    ids = texts([f"S{number}" for number in range(count)])
    points = {
        "id": ids,
        "role": np.where(fixed, "fixed", "unknown").astype(object),
        "east": given[:, 0],
        "north": given[:, 1],
    }
    observations = {
        "kind": np.repeat(["direction", "distance"], len(start)).astype(object),
        "from_id": np.tile(ids[start], 2),
        "to_id": np.tile(ids[end], 2),
        "observed": np.append(direction, distance),
        "sigma": np.repeat([1.0, 2.0], len(start)),
    }
    return Survey(Inputs(Table(dict(observations), name="observations"), Table(dict(points), name="stations")), truth)
