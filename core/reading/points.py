"""The points table: names, roles, coordinates and weighted control."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..common import units
from ..common.errors import InputError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..geodesy.crs import Grid
from ..network.network import COMPONENT, FIXED, UNKNOWN
from ..network.settings import Settings
from ..tables import catalogue, headers, ownership, shapes, values
from ..tables.table import Table
from ..tables.words import YES_OR_NO
from . import vocabulary
from .sheet import Sheet, named, without_filler

NO_ROLE = -1
_SAME_PLACE = 0.001
"""Metres within which two rows of one name are the same point, and columns agree with geometry."""


@dataclass
class ListedPoints:
    """The points table as it stands, before the observations add their own points."""

    ids: list[str]
    numeric_ids: bool
    coordinates: np.ndarray
    position: np.ndarray
    role: np.ndarray
    """(n, 2), NO_ROLE where none is given."""
    prior: np.ndarray
    prior_sd: np.ndarray
    """(n, 2) in metres, NaN for no weighted control."""
    source: Table
    grid: Grid
    astray: np.ndarray
    """Metres between each point's east and north columns and its geometry."""
    headers: frozenset[str] = frozenset()
    """The columns of `source` that were read."""

    @classmethod
    def none(cls, grid: Grid) -> ListedPoints:
        three, two = np.zeros((0, 3)), np.zeros((0, 2))
        return cls([], False, three, two, two.astype(np.int64), three, two, Table({}), grid, np.zeros(0))


def read_points(table: Table, mentioned: set[str], settings: Settings, progress: Progress) -> ListedPoints:
    """`mentioned` are the names in the observations, which tell the name column from a serial number."""
    table = without_filler(ownership.claimed(named(table, tr("points")), catalogue.POINTS), progress)
    table = with_possible_crs(table, progress)
    if not len(table):
        raise InputError(
            tr('"{table}" has no points. Choose another layer, clear the selection, or leave it out.', table=table.name)
        )
    sheet = Sheet(table, catalogue.POINT_NAMES, settings, progress, settings.fields)
    naming = [
        match
        for match in sheet.candidates.get("id", ())
        if mentioned.intersection(values.names(table.columns[match.header]))
    ]
    if not naming:
        naming = [
            match
            for match in sheet.candidates.get("id", ())
            if values.numbers(table.columns[match.header]).bad and match.clarity != headers.VAGUE and not mentioned
        ]
    if naming:
        sheet.candidates["id"] = naming
    sheet.match("id")
    ids = sheet.names("id")
    sheet.label = ids.__getitem__
    sheet.refuse(
        np.array([not name for name in ids]), lambda row: tr("the point has no name. Name it or delete the row.")
    )

    plane, position, grid, astray = _plane(sheet)
    height_unit = sheet.size_of_unit(
        "height", units.METRES, "m" if ownership.is_result(table) else settings.height_unit
    )
    height = sheet.numbers("height") * height_unit
    if not sheet.has("height") and table.shapes and np.nan_to_num(table.shapes.vertices.first[:, 2]).any():
        height = table.shapes.vertices.first[:, 2] * height_unit
        progress.note(
            tr('"{table}" has no height column, so heights are the Z values of its geometry.', table=table.name)
        )
    coordinates = np.column_stack([plane, height])
    prior, prior_sd = _weighted_control(sheet, coordinates)
    listed = ListedPoints(
        ids, sheet.holds_numbers("id"), coordinates, position, _roles(sheet), prior, prior_sd, table, grid, astray
    )
    listed.headers = frozenset(sheet.used_headers())
    sheet.note_columns()
    return _without_repeats(listed, sheet)


def with_possible_crs(table: Table, progress: Progress) -> Table:
    """GeoJSON and temporary layers claim WGS 84 when they have no CRS at all."""
    if table.crs and table.shapes and table.crs.description.geographic:
        radians = np.abs(table.shapes.vertices.xyz[:, :2]) * table.crs.description.unit
        if (radians > np.radians([360, 90])).any():
            progress.warn(_not_degrees(table))
            return replace(table, crs=None)
    return table


def _not_degrees(table: Table) -> str:
    return tr(
        '"{table}" has a geographic CRS, but its coordinates are not degrees. They were taken as metres, with no CRS.',
        table=table.name,
    )


def _roles(sheet: Sheet) -> np.ndarray:
    known = vocabulary.ROLES
    ticks = {word: FIXED if yes else UNKNOWN for word, yes in YES_OR_NO.items()}
    ticked = [
        match for match in sheet.candidates.get("role", ()) if headers.key(match.header).startswith(("fi", "fest"))
    ]
    if ticked and sheet.candidates["role"][0].clarity == headers.VAGUE:  # a column "fixed" of yes and no
        sheet.candidates["role"], known = ticked, {**known, **ticks}
    sheet.exclude_unless_worded("role", known)
    role = sheet.words("role", known, NO_ROLE, "fixed, datum, unknown")
    role_h = sheet.words("role_h", vocabulary.ROLES, NO_ROLE, "fixed, datum, unknown")
    return np.column_stack([role, np.where(role_h == NO_ROLE, role, role_h)])


def _pair(sheet: Sheet, first: str, second: str) -> np.ndarray:
    if not (sheet.has(first) and sheet.has(second)):
        if any(sheet.has(ours) and sheet.match(ours).clarity <= headers.OURS for ours in (first, second)):
            sheet.match(second if sheet.has(first) else first)
        return np.full((sheet.size, 2), np.nan)
    angles = np.full(sheet.size, first == "longitude")
    pair = np.column_stack([sheet.numbers(ours, angles=angles) for ours in (first, second)])
    sheet.refuse(
        np.isnan(pair[:, 0]) != np.isnan(pair[:, 1]),
        lambda row: tr("only one of {first} and {second} is given. Give both or neither.", first=first, second=second),
    )
    return pair


def _plane(sheet: Sheet) -> tuple[np.ndarray, np.ndarray, Grid, np.ndarray]:
    """East and north in metres, the position to draw, the grid, and the distance between the two."""
    table, progress = sheet.table, sheet.progress
    if table.shapes and table.shapes.family != shapes.POINT:
        raise InputError(
            tr('"{table}" holds lines or polygons, not points. Are the two layers swapped?', table=table.name)
        )
    crs = table.crs or sheet.settings.crs
    drawn = table.shapes.vertices.first[:, :2] if table.shapes else np.full((sheet.size, 2), np.nan)
    typed = _pair(sheet, "east", "north")
    if (
        crs
        and crs.description.geographic
        and table.crs
        and np.array_equal(typed, drawn)
        and sheet.match("east").clarity == headers.EXACT
    ):
        crs = None
        progress.warn(_not_degrees(table))
    if crs and crs.description.geographic:
        for angles in (_pair(sheet, "longitude", "latitude"), typed) if np.isnan(drawn).any() else ():
            drawn = np.where(np.isnan(drawn) & (np.abs(angles) <= [360, 90]).all(axis=1)[:, None], angles, drawn)
        sheet.refuse(
            (np.isnan(drawn[:, 0]) & np.isfinite(typed[:, 0]))
            | (np.abs(drawn[:, 1] * crs.description.unit) > np.pi / 2),
            lambda row: tr("the coordinates are not degrees, but the CRS is geographic. Set the layer's true CRS."),
        )
        grid = Grid(crs, drawn)
        return grid.from_layer(drawn), drawn, grid, np.zeros(sheet.size)

    grid = Grid(crs)
    given = np.isfinite(typed[:, 0])
    if given.any():
        in_layer_units = (
            grid.unit != 1 and np.nanmedian(np.append(np.abs(typed - drawn)[np.isfinite(typed + drawn)], np.inf)) < 1
        )
        if in_layer_units:  # the columns that the geometry was made from
            typed = typed * grid.unit
        else:
            typed = typed * [sheet.size_of_unit(ours, units.METRES, "m") for ours in ("east", "north")]
            if grid.unit != 1 and np.isnan(drawn).all() and not sheet.match("east").unit:
                progress.warn(
                    tr(
                        "The CRS is not in metres, but east and north were read as metres. If they are feet, name them east_ft and north_ft, or east_usft and north_usft."
                    )
                )
    from_geometry = grid.from_layer(drawn)
    plane = np.where(given[:, None], typed, from_geometry)
    astray = np.nan_to_num(np.hypot(*(plane - from_geometry).T))
    return plane, np.where(np.isnan(drawn), grid.to_layer(plane), drawn), grid, astray


def _weighted_control(sheet: Sheet, coordinates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A result's coordinates are adjusted, so it keeps the control's own values in prior_e, prior_n and prior_h."""
    prior_sd = np.column_stack(
        [sheet.numbers(ours) * sheet.size_of_unit(ours, units.METRES, "mm") for ours in ("prior_sd", "prior_sd_h")]
    )
    sheet.refuse(
        (prior_sd <= 0).any(axis=1),
        lambda row: tr(
            "the prior standard deviation is zero or negative. Give a positive one, or empty it and use the role fixed."
        ),
    )
    prior = np.column_stack([sheet.numbers(ours) for ours in ("prior_e", "prior_n", "prior_h")])
    prior = np.where(np.isnan(prior_sd[:, COMPONENT]), np.nan, np.where(np.isnan(prior), coordinates, prior))
    sheet.refuse(
        (np.isfinite(prior_sd[:, COMPONENT]) & np.isnan(prior)).any(axis=1),
        lambda row: tr(
            "the point has a prior standard deviation but no value for it. Give the height or position, or empty it."
        ),
    )
    return prior, prior_sd


def _without_repeats(listed: ListedPoints, sheet: Sheet) -> ListedPoints:
    """Rows of one name become one, provided that they do not contradict each other."""
    if len(set(listed.ids)) == len(listed.ids):
        return listed
    first: dict[str, int] = {}
    repeated = []
    for row, name in enumerate(listed.ids):
        kept = first.setdefault(name, row)
        if kept == row:
            continue
        repeated.append(name)
        difference, roles = np.abs(listed.coordinates[row] - listed.coordinates[kept]), listed.role[[row, kept]]
        if difference[2] > 1e-9:
            conflict = tr(
                "heights, {first} and {second}", first=listed.coordinates[kept, 2], second=listed.coordinates[row, 2]
            )
        elif (difference[:2] > _SAME_PLACE).any():
            conflict = tr("positions")
        elif ((roles[0] != roles[1]) & (roles >= 0).all(axis=0)).any() or (
            np.abs(listed.prior_sd[row] - listed.prior_sd[kept]) > 0
        ).any():
            conflict = tr("roles")
        else:
            listed.role[kept] = roles.max(axis=0)
            for array in (listed.coordinates, listed.position, listed.prior, listed.prior_sd):
                array[kept] = np.where(np.isnan(array[kept]), array[row], array[kept])
            continue
        error = sheet.error(
            row,
            tr(
                "the same name is in row {other}, and they have two {conflict}. Delete or rename one.",
                other=sheet.table.row_number(kept),
                conflict=conflict,
            ),
        )
        error.points = (name,)
        raise error
    sheet.progress.warn(
        tr(
            "Listed more than once, with the same values, and kept once: {points}.",
            points=quoted(dict.fromkeys(repeated)),
        )
    )
    rows = np.array(list(first.values()))
    arrays = {
        name: getattr(listed, name)[rows] for name in ("coordinates", "position", "role", "prior", "prior_sd", "astray")
    }
    return replace(listed, ids=list(first), source=listed.source.take(rows), **arrays)
