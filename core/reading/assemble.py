"""Reads the input tables into a checked network."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np

from ..common.errors import InputError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..geodesy.crs import Grid
from ..network import kinds
from ..network.network import PLANE, Network, Observations, Points
from ..network.settings import Inputs, Settings
from ..tables import catalogue, ownership, shapes
from ..tables.table import Column, Table, integers, texts
from ..tables.words import YES_OR_NO
from . import baselines, control, ends, measurements, plausibility, precision, vocabulary
from .correlations import read_correlations
from .frames import read_frames
from .points import ListedPoints, read_points, with_possible_crs
from .purpose import PLAN, Purpose
from .sheet import Sheet, named, without_filler


@dataclass
class Draft:
    """A network as read, whose default precisions are still open: those of angles may depend on where the points are."""

    network: Network
    sheet: Sheet
    listed: ListedPoints
    correlations: Table | None

    def needing_positions(self) -> Network | None:
        """With provisional sigmas, if centring makes them depend on the lengths of the sights; else None."""
        network, settings = self.network, self.sheet.settings
        observations = network.observations
        if not (settings.sigma_centring and kinds.ANGULAR[observations.kind[np.isnan(observations.sigma)]].any()):
            return None
        return network.changed(sigma=precision.default_sigma(network, settings, network.points.coordinates)[0])

    def completed(self, coordinates: np.ndarray) -> Network:
        """The checked network with every sigma and correlation, for points at the (points, 3) `coordinates`."""
        settings, progress = self.sheet.settings, self.sheet.progress
        network = _with_default_sigma(self.network, coordinates, settings, progress)
        network = read_correlations(network, self.correlations, settings, progress)
        plausibility.check_names(network, progress)
        plausibility.check_sights(network, progress)
        plausibility.check_angles(network, progress)
        plausibility.check_columns(network, self.sheet, self.listed)
        return network


def read_planned(inputs: Inputs, settings: Settings, progress: Progress) -> Network:
    """The network of a plan, which needs no observed value, with its points where they were given."""
    draft = read_draft(inputs, settings, progress, PLAN)
    return draft.completed(draft.network.points.coordinates)


def read_draft(inputs: Inputs, settings: Settings, progress: Progress, purpose: Purpose) -> Draft:
    """The points and observations in metres and radians, with their roles and the sigmas that the tables give."""
    planned = not purpose.needs_values
    table = without_filler(
        ownership.claimed(named(inputs.observations, tr("observations")), catalogue.OBSERVATIONS), progress
    )
    if not len(table):
        raise InputError(
            tr('"{table}" has no observations. Choose another layer, or clear the selection.', table=table.name)
        )
    if table.shapes and table.shapes.family != shapes.LINE:
        table = replace(table, shapes=None)
    table = with_possible_crs(table, progress)
    sheet = Sheet(table, catalogue.OBSERVATION_NAMES, settings, progress, settings.fields)
    measurements.separate_meanings(sheet)
    vectors = baselines.Baselines(sheet)
    names = [sheet.names(ours) for ours in ("from_id", "to_id")]
    sheet.label = lambda row: (
        tr("{start} to {end}", start=names[0][row] or "?", end=names[1][row] or "?")
        if names[0][row] or names[1][row]
        else ""
    )
    kind = measurements.read_kinds(sheet, vectors.rows)
    names.append(
        [name if code == kinds.ANGLE else "" for name, code in zip(sheet.names("back_id"), kind.tolist())]
        if kinds.ANGLE in kind
        else [""] * sheet.size
    )
    progress.step(0.1)

    if inputs.points is None:
        listed = ListedPoints.none(
            Grid(table.crs or settings.crs, table.shapes.vertices.first[:, :2] if table.shapes else None)
        )
    else:
        listed = read_points(inputs.points, set(chain(*names)), settings, progress)
    progress.step(0.4)
    line_ends = _line_ends(table, listed)
    use = sheet.words("use", YES_OR_NO, 1, "1, 0") > 0
    if not planned:
        use &= ~_still_to_observe(sheet, use)
    _complete_names(sheet, names, kind, listed, line_ends)
    points, start, end, back = _number_points(names, listed, line_ends)
    progress.step(0.6)

    observations = Observations.of(kind, start, end, back=back, use=use, source=table)
    observations, weighting = _read_columns(sheet, observations, listed.grid, points, planned)
    if baselines.has_runs(sheet):
        observations = baselines.unfold_runs(observations, sheet, planned)
    else:
        observations = vectors.unfold(observations, sheet, planned)
    sheet.note_columns()
    if not observations.use.any():
        raise InputError(
            tr('Every row of "{table}" has use = 0. Set use = 1 on the observations to adjust.', table=table.name)
        )
    progress.step(0.8)

    network = control.assign_roles(
        Network(points, observations, listed.grid), listed, settings.fixed, purpose, progress
    )
    network = control.add_weighted_control(read_frames(network, settings, progress), listed, progress)
    _check_astray(network, listed, progress)
    return Draft(replace(network, weighting=weighting), sheet, listed, inputs.correlations)


def _still_to_observe(sheet: Sheet, use: np.ndarray) -> np.ndarray:
    """Rows that Suggest observations added, and that have no value yet."""
    table = sheet.table
    if "rank" not in table.owned or "rank" not in table.columns or not sheet.has("observed"):
        return ~use
    empty = np.array([not cell for cell in sheet.names("observed")])
    waiting = use & empty & np.isfinite(sheet.parsed("rank").values)
    if waiting.any():
        sheet.progress.warn(
            tr(
                "Suggested observations that have no value yet were left out (use = 0): {count}.",
                count=np.count_nonzero(waiting),
            )
        )
    return waiting


def _line_ends(table: Table, listed: ListedPoints) -> np.ndarray:
    """(2, rows, 2): the first and last vertex of each line, in the coordinates of the points."""
    if not table.shapes:
        return np.full((2, len(table), 2), np.nan)
    both = np.vstack([table.shapes.vertices.first[:, :2], table.shapes.vertices.last[:, :2]])
    if table.crs and listed.grid.crs is None and np.isnan(listed.position).all():  # only the lines are on the map
        listed.grid = Grid(table.crs, both)
    if table.crs and listed.grid.crs:
        both = table.crs.transform(both, listed.grid.crs)
    return both.reshape(2, -1, 2)


def _complete_names(
    sheet: Sheet, names: list[list[str]], kind: np.ndarray, listed: ListedPoints, line_ends: np.ndarray
) -> None:
    """Restore names that a numeric column has shortened, and find the missing ones from the geometry."""
    roles = ("from_id", "to_id", "back_id")
    numeric = [*map(sheet.holds_numbers, roles), listed.numeric_ids]
    if any(numeric):
        groups = [*names, listed.ids]
        as_numbers, as_text = (
            {name for group, flag in zip(groups, numeric) if flag == wanted for name in group}
            for wanted in (True, False)
        )
        written = ends.spellings(as_numbers, as_text, sheet.progress)
        for group, flag in zip(groups, numeric):
            if flag and written:
                group[:] = [written.get(name, name) for name in group]
    single = (kinds.ENDS[kind] == 1) & (kind >= 0)
    for row in np.flatnonzero(single).tolist():
        names[0][row] = names[1][row] = names[0][row] or names[1][row]
    snapped = (
        np.array([not (first and last) for first, last in zip(names[0], names[1])])
        if "" in names[1] + names[0]
        else None
    )
    for group, ours, vertices in zip(names, roles, line_ends):
        if "" in group:
            if not sheet.table.shapes or np.isnan(listed.position).all():
                sheet.match(ours)
            ends.snap(
                sheet, group, np.array([not name for name in group]), listed.grid.from_layer(vertices), listed, ours
            )
    if snapped is not None:
        ends.check_passed_points(sheet, snapped, listed)
    start, end, back = (np.array(group, dtype=object) for group in names)
    sheet.refuse(
        (kind == kinds.ANGLE) & (back == ""),
        lambda row: tr("an angle needs back_id, the point from which it is turned."),
    )
    used = sheet.words("use", YES_OR_NO, 1, "1, 0") > 0
    sheet.refuse(
        used & (((start == end) & ~single) | (back == start) | (back == end)),
        lambda row: tr(
            'it runs from "{point}" to itself. Correct a name, split a closed loop at a benchmark on its way, or set use = 0.',
            point=back[row] if back[row] in (start[row], end[row]) else start[row],
        ),
    )


def _number_points(
    names: list[list[str]], listed: ListedPoints, line_ends: np.ndarray
) -> tuple[Points, np.ndarray, np.ndarray, np.ndarray]:
    ids = [name for name in dict.fromkeys(chain(listed.ids, chain.from_iterable(zip(*names)))) if name]
    number = {**dict(zip(ids, range(len(ids)))), "": -1}
    start, end, back = (np.fromiter(map(number.__getitem__, group), np.int64, len(group)) for group in names)
    coordinates, position = np.full((len(ids), 3), np.nan), np.full((len(ids), 2), np.nan)
    coordinates[: len(listed.ids)], position[: len(listed.ids)] = listed.coordinates, listed.position
    if np.isnan(position).any():
        position = np.where(
            np.isnan(position), ends.positions_from_lines(start, end, line_ends[0], line_ends[1], len(ids)), position
        )
    source = listed.source.padded(len(ids)) if listed.ids else Table({"id": texts(ids)}, owned=frozenset(["id"]))
    return Points(texts(ids), coordinates, np.zeros((len(ids), 2), dtype=np.int64), position, source), start, end, back


def _read_columns(
    sheet: Sheet, observations: Observations, grid: Grid, points: Points, planned: bool
) -> tuple[Observations, str]:
    """Values, weights and the optional columns; and in words where the levelling weights came from."""
    table, kind, use, settings = sheet.table, observations.kind, observations.use, sheet.settings
    single_value = (kind != vocabulary.BASELINE) & (not baselines.has_runs(sheet))
    value, unit = measurements.read_values(sheet, kind, use & single_value & (not planned))
    lines = kind == kinds.DH
    given = measurements.read_sigma(sheet, unit, use & ~(lines & (settings.weighting != "automatic")))
    if not lines.any():
        sheet.exclude("length_km", lambda match: True)
    drawn = np.full(sheet.size, np.nan)
    if (
        table.shapes and lines.any() and not ownership.is_result(table)
    ):  # a result's lines may be ours, and not as levelled
        drawn = ends.line_lengths(table.shapes.vertices, Grid(table.crs) if table.crs else grid) / 1000
    if (
        planned
        and lines.any()
        and not sheet.has("length_km")
        and not sheet.has("setups")
        and not ownership.is_result(table)
    ):
        drawn = np.where(
            np.isnan(drawn), straight_km(grid, points.position, observations.start, observations.end), drawn
        )
    sigma, length, weighting = precision.levelling_sigma(sheet, lines, use, given, drawn)
    plausibility.check_units(sheet, lines & use, value, length, drawn, points)

    set_names, directions = (
        sheet.names("set_id") if kinds.DIRECTION in kind else [],
        np.flatnonzero(kind == kinds.DIRECTION),
    )
    sets: dict[tuple[int, str], int] = {}
    number = np.full(sheet.size, -1)
    number[directions] = [
        sets.setdefault((observations.start[row], set_names[row]), len(sets)) for row in directions.tolist()
    ]
    raised = np.isin(kind, (kinds.SLOPE, kinds.ZENITH, *kinds.LOCAL_VECTOR, vocabulary.BASELINE))
    kept: dict[str, Column] = {}
    heights = []
    for ours in ("inst_h", "target_h"):
        height = np.zeros(sheet.size)
        if sheet.has(ours) and raised.any():
            kept[ours] = height = measurements.raised_heights(sheet, ours, kind, use)
        heights.append(np.nan_to_num(height) * raised)
    if len(directions) and sheet.has("set_id"):
        kept["set_id"] = texts([name or None for name in set_names])
    if sheet.has("group_id"):
        kept["group_id"] = texts([name or None for name in sheet.names("group_id")])
    if lines.any() and sheet.has("setups") and sheet.match("setups").header.lower() != "setups":
        kept["setups"] = sheet.numbers("setups", np.zeros(sheet.size, dtype=bool))
    marked = np.isin(kind, kinds.OBSERVED_COORDINATE)
    if marked.any():
        marked &= np.array([name == "1" for name in sheet.names("control")])
        if marked.any():
            kept["control"] = integers(marked, marked)
    arrays: dict[str, Any] = {
        "value": value,
        "unit": unit,
        "sigma": sigma,
        "length_km": length,
        "set": number,
        "control": marked,
    }
    return replace(
        observations, inst_h=heights[0], target_h=heights[1], source=ownership.merged(table, kept), **arrays
    ), weighting


def straight_km(grid: Grid, position: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """The distance between the drawn positions of points."""
    return ends.line_lengths(shapes.lines(np.stack([position[start], position[end]], axis=1)).vertices, grid) / 1000


def _with_default_sigma(network: Network, coordinates: np.ndarray, settings: Settings, progress: Progress) -> Network:
    observations = network.observations
    missing = np.isnan(observations.sigma) & (observations.kind != kinds.DH)
    sources = [network.weighting] if network.weighting else []
    if (~missing & observations.use & ~observations.control & (observations.kind != kinds.DH)).any():
        sources = list(dict.fromkeys([tr("the sigma column"), *sources]))
    spatial, default = ~kinds.among(observations.kind, kinds.LEVELLING), Settings()
    changed = [
        name.upper()
        for name in vars(default)
        if name.startswith("sigma_")
        and name not in ("sigma_km", "sigma_scale")
        and getattr(settings, name) != getattr(default, name)
    ]
    if changed and spatial.any() and not missing.any():
        progress.warn(
            tr(
                "Every observation has its own sigma, so {settings} had no effect. Empty that column to use it.",
                settings=", ".join(changed),
            )
        )
    if missing.any():
        sigma, words = precision.default_sigma(network, settings, coordinates)
        if (sigma[observations.use] <= 0).any():
            raise InputError(tr("A default precision is zero. Give distances and vectors a precision above zero."))
        network, sources = network.changed(sigma=sigma), [*sources, *([words] if words else [])]
    return replace(network, weighting="; ".join(sources))


def _check_astray(network: Network, listed: ListedPoints, progress: Progress) -> None:
    """Columns beat geometry, which goes wrong when a layer was reprojected or a point moved."""
    astray = np.flatnonzero((listed.astray > 1.0) & network.involved()[: len(listed.ids), PLANE])
    if not len(astray):
        return
    message = tr(
        "The columns east and north lie up to {distance:,.0f} m from the geometry of {points}.",
        distance=listed.astray.max(),
        points=quoted(network.points.ids[astray]),
    )
    if np.median(listed.astray) > 10_000 and network.needs_earth:
        raise InputError(
            message
            + " "
            + tr(
                "They seem to be in another CRS. Delete the two columns, set the layer's true CRS, or set the reduction to flat."
            ),
            points=network.points.ids[astray],
        )
    progress.warn(message + " " + tr("The columns were used. Empty them to use the geometry."))
