"""Lines drawn on a map as a plan, and the observations that could be added to one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..common import units
from ..common.errors import InputError, LimitError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import GROUND, Network, Observations
from ..network.settings import PLAN_KINDS, Inputs, Settings, check_choice
from ..reading import precision
from ..reading.assemble import read_planned, straight_km
from ..tables import catalogue, headers, ownership
from ..tables.table import Column, Table

MAX_CANDIDATES = 1_000_000
_CODES = {
    "dh": (kinds.DH,),
    "distance": (kinds.DISTANCE,),
    "direction": (kinds.DIRECTION,),
    "azimuth": (kinds.AZIMUTH,),
    "slope": (kinds.SLOPE,),
    "zenith": (kinds.ZENITH,),
    "vector": kinds.LOCAL_VECTOR,
}


def _along(
    start: np.ndarray, end: np.ndarray, chosen: Sequence[str]
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The `chosen` kinds along each pair, directions both ways: (pair, kind, start, end)."""
    for name in chosen:
        check_choice("kinds", name, PLAN_KINDS)
    layout = [
        (code, turned)
        for name in chosen
        for code in _CODES[name]
        for turned in (False, True)[: 1 + (code == kinds.DIRECTION)]
    ]
    pair, (kind, turned) = (
        np.repeat(np.arange(len(start)), len(layout)),
        np.tile(np.array(layout, dtype=np.int64).T, len(start)),
    )
    return pair, kind, np.where(turned, end[pair], start[pair]), np.where(turned, start[pair], end[pair])


def read_plan(inputs: Inputs, settings: Settings, progress: Progress, line_kinds: Sequence[str] = ()) -> Network:
    """With `line_kinds`, each line of a table without a kind column stands for all of those observations."""
    if line_kinds and (
        settings.fields.get("kind")
        or "kind" in headers.candidates(inputs.observations.columns, catalogue.OBSERVATION_NAMES)
    ):
        progress.warn(tr("The observations state their own kinds, so the kinds for drawn lines had no effect."))
    elif line_kinds:
        with progress.muted():
            lines = read_planned(inputs, replace(settings, weighting="equal"), progress)
        observations, ids = lines.observations, lines.points.ids
        real = np.flatnonzero(~observations.control)
        pair, kind, start, end = _along(observations.start[real], observations.end[real], line_kinds)
        named: dict[str, Column] = {"kind": kinds.NAMES[kind], "from_id": ids[start], "to_id": ids[end]}
        table = ownership.merged(observations.source.take(real[pair]), named)
        inputs, settings = (
            replace(inputs, observations=table),
            replace(settings, fields={ours: theirs for ours, theirs in settings.fields.items() if ours not in named}),
        )
    with progress.part(0, 0.3):
        return read_planned(inputs, settings, progress)


def tasks(observations: Observations) -> np.ndarray:
    """A number for each row, shared by the three components of a vector."""
    task = np.arange(len(observations))
    seen: dict[tuple[int, int, int], int] = {}
    counts: dict[tuple[int, int, int], int] = {}
    for row in np.flatnonzero(kinds.among(observations.kind, kinds.VECTOR)).tolist():
        start, end, kind = int(observations.start[row]), int(observations.end[row]), int(observations.kind[row])
        counts[start, end, kind] = counts.get((start, end, kind), 0) + 1
        task[row] = seen.setdefault((start, end, counts[start, end, kind]), row)
    return task


def nearby(
    network: Network, chosen: Sequence[str], reach: float | None, settings: Settings, progress: Progress
) -> Observations:
    """Candidates between all points within `reach` metres, as precise as the plan's own observations of their kind."""
    observations, points = network.observations, network.points
    used = np.flatnonzero(observations.use & (observations.start != observations.end))
    at = network.grid.from_layer(points.position)
    placed = np.flatnonzero(np.isfinite(at[:, 0]))
    placed = placed[np.argsort(points.name_rank[placed])]
    drawn = np.hypot(*(at[observations.end[used]] - at[observations.start[used]]).T)
    if not (drawn > 0).any():
        progress.warn(
            tr(
                "The points have no positions, so only repeats of the plan's own observations were tried. Give a candidates layer for others."
            )
        )
        return replace(observations.take(used), value=np.full(len(used), np.nan), source=Table({}), correlation=None)
    longest = used[[np.nanargmax(drawn)]]
    scale = (
        1000
        * straight_km(network.grid, points.position, observations.start[longest], observations.end[longest])[0]
        / np.nanmax(drawn)
    )
    at, drawn = at * scale, drawn * scale  # metres on the ground, which those of Web Mercator are not
    present = set(np.where(observations.kind[used] == kinds.ANGLE, kinds.DIRECTION, observations.kind[used]).tolist())
    chosen = chosen or [
        name for name, codes in _CODES.items() if codes[0] in present or (name == "vector" and kinds.GX in present)
    ]
    if reach is None:
        reach = 1.5 * float(np.nanpercentile(drawn, 90))
        progress.note(
            tr("Candidates: {kinds} between points up to {reach:,.0f} m apart.", kinds=", ".join(chosen), reach=reach)
        )
    tree = cKDTree(at[placed])
    if (tree.count_neighbors(tree, reach) - len(placed)) // 2 * len(chosen) > MAX_CANDIDATES:
        raise LimitError(tr("More than {most:,} candidates lie within that range. Shorten it.", most=MAX_CANDIDATES))
    pairs = tree.query_pairs(reach, output_type="ndarray")
    first, second = placed[pairs[np.lexsort(pairs.T[::-1])]].T
    apart = (at[first] != at[second]).any(axis=1)
    _, kind, start, end = _along(first[apart], second[apart], chosen)
    length = straight_km(network.grid, points.position, start, end) if len(kind) else np.zeros(0)
    found = Observations.of(kind, start, end, length_km=np.where(kind == kinds.DH, length, np.nan))
    found.sigma = precision.default_sigma(replace(network, observations=found), settings, points.coordinates)[0]
    _like_the_plan(found, network, used, settings)
    return found


def _like_the_plan(found: Observations, network: Network, used: np.ndarray, settings: Settings) -> None:
    """Scale the defaults by the plan's typical ratio to them, unless one sigma describes it better.

    Straight distances are scaled by its typical detour.
    """
    observations = network.observations
    blank = network.changed(sigma=np.full(len(observations), np.nan))
    default = precision.default_sigma(blank, settings, network.points.coordinates)[0]
    default = np.where(
        observations.kind == kinds.DH, np.sqrt(np.abs(observations.length_km)) * settings.sigma_km / 1000, default
    )
    levelled = used[(observations.kind[used] == kinds.DH) & (observations.length_km[used] > 0)]
    if len(levelled):
        straight = straight_km(
            network.grid, network.points.position, observations.start[levelled], observations.end[levelled]
        )
        found.length_km *= (
            np.median(observations.length_km[levelled][straight > 0] / straight[straight > 0])
            if (straight > 0).any()
            else 1
        )
    found.sigma = np.where(found.kind == kinds.DH, np.sqrt(found.length_km) * settings.sigma_km / 1000, found.sigma)
    for code in np.unique(found.kind).tolist():
        own, new = used[observations.kind[used] == code], found.kind == code
        if len(own):
            ratio = observations.sigma[own] / np.where(default[own] > 0, default[own], np.nan)
            found.sigma[new] = (
                found.sigma[new] * np.nanmedian(ratio)
                if np.isfinite(ratio).any()
                and np.nanstd(np.log(ratio)) <= np.std(np.log(observations.sigma[own])) + 1e-9
                else np.median(observations.sigma[own])
            )
            found.unit[new] = observations.unit[own[0]]
    found.reduction[:] = next(
        iter(observations.reduction[used][observations.unit[used] != units.METRE]),
        observations.reduction[used].max(initial=GROUND),
    )


def listed(
    network: Network,
    candidates: Table,
    points: Table | None,
    settings: Settings,
    progress: Progress,
    chosen: Sequence[str],
) -> Observations:
    """The user's candidates, on the points of `network`."""
    with progress.muted():
        other = read_plan(
            Inputs(candidates, points),
            replace(
                settings,
                fixed="",
                fields={ours: theirs for ours, theirs in settings.fields.items() if ours in catalogue.POINT_NAMES},
            ),
            progress,
            chosen,
        )
    number = {name: point for point, name in enumerate(network.points.ids.tolist())}
    observations = other.observations.take(np.flatnonzero(other.observations.use & ~other.observations.control))
    mapping = np.array([*(number.get(name, -2) for name in other.points.ids), -1])
    start, end, back = (mapping[ends] for ends in (observations.start, observations.end, observations.back))
    if (np.array([start, end, back]) == -2).any():
        names = other.points.ids[mapping[:-1] == -2]
        raise InputError(
            tr(
                "The candidates name {points}, which the plan does not have. Correct the names, or add the points to the plan.",
                points=quoted(names),
            ),
            points=names,
        )
    return replace(observations, start=start, end=end, back=back, source=Table({}), correlation=None)
