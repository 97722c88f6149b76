"""A user's table in our column names and units, without adjusting or checking the network."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..common import units
from ..common.errors import InputError
from ..common.language import tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import ROLES
from ..network.settings import Settings
from ..tables import catalogue, ownership, shapes, values
from ..tables.table import Column, Table, cells, integers, texts
from ..tables.words import YES_OR_NO
from . import baselines, measurements, plausibility
from .points import NO_ROLE, read_points
from .sheet import Sheet, without_filler


def _names(sheet: Sheet, ours: str) -> np.ndarray:
    return texts([name or None for name in sheet.names(ours)])


def _rest(sheet: Sheet, ours: dict[str, Column], used: frozenset[str]) -> Table:
    """`ours`, and the other columns: as numbers if they plainly are, else as text."""
    table = sheet.table
    others: dict[str, Column] = {}
    for header, column in table.columns.items():
        if header not in used:
            parsed, names = sheet.parsed(header), values.names(column)
            numeric = not (
                parsed.bad
                or parsed.sexagesimal
                or header.lower().endswith("id")
                or any(re.match("0[0-9]", name) for name in set(names))
            )
            try:
                if numeric:
                    with sheet.progress.muted():
                        sheet.settle(header)
            except InputError:
                numeric = False
            others[header] = (
                parsed.values
                if numeric
                else texts(
                    [
                        cell.strip() if isinstance(cell, str) and name else name or None
                        for cell, name in zip(cells(column), names)
                    ]
                )
            )
    sheet.note_columns()
    return ownership.merged(replace(table, columns=others, host_types={}), ours)


def clean_observations(table: Table, settings: Settings, progress: Progress) -> Table:
    sheet = Sheet(without_filler(table, progress), catalogue.OBSERVATION_NAMES, settings, progress, settings.fields)
    if not sheet.size:
        raise InputError(tr('"{file}" holds no observations.', file=table.name))
    measurements.separate_meanings(sheet)
    vectors = baselines.Baselines(sheet)
    kind, use = measurements.read_kinds(sheet, vectors.rows), sheet.words("use", YES_OR_NO, 1, "1, 0") > 0
    ours: dict[str, Column] = {"kind": np.append(kinds.NAMES, "vector")[kind]} if sheet.has("kind") else {}
    for name in ("from_id", "to_id", "back_id")[: 2 + sheet.has("back_id")]:
        sheet.match(name)
        ours[name] = _names(sheet, name)
    level, value = np.zeros(sheet.size, dtype=bool), np.full(sheet.size, np.nan)
    unit = np.where(
        kinds.ANGULAR[kind] & (kind >= 0), units.GON if settings.angle_unit == "gon" else units.DEGREE, units.METRE
    )
    if baselines.has_runs(sheet):
        for name in ("forward", "backward"):
            ours[f"{name}_m"] = value = sheet.numbers(name, use) * measurements.unit_sizes(
                measurements.read_units(sheet, name, level)
            )
    elif sheet.has("observed"):
        parsed = sheet.parsed(sheet.match("observed").header)
        given = np.isfinite(parsed.values)
        given[[*parsed.bad, *parsed.doubtful]] = True
        value, unit = measurements.read_values(sheet, kind, given)
        ours["observed"] = np.round(value / units.SIZE[unit], 12)
        if not vectors.rows.any() and (
            sheet.has("unit") or sheet.match("observed").unit or unit.any() or settings.unit != "m"
        ):
            ours["unit"] = units.NAMES[unit]
        elif sheet.has("unit") or unit.any():
            raise InputError(
                tr(
                    "A table that mixes whole vectors with other units cannot be cleaned. Give it to Adjust network as it is."
                )
            )
    if sheet.has("sigma"):
        ours["sigma"] = measurements.read_sigma(sheet, unit, use) / units.SMALL_SIZE[unit]
    if sheet.has("length_km") and (kind == kinds.DH).any():
        ours["length_km"] = length = sheet.numbers("length_km", use) * (
            sheet.size_of_unit("length_km", units.METRES, settings.length_unit) / 1000
        )
        plausibility.check_units(sheet, (kind == kinds.DH) & use, value, length, np.full(sheet.size, np.nan), None)
    if sheet.has("setups"):
        ours["setups"] = sheet.numbers("setups", use)
    ours.update(
        (name, measurements.raised_heights(sheet, name, kind, use))
        for name in ("inst_h", "target_h")
        if sheet.has(name)
    )
    ours.update((name, _names(sheet, name)) for name in ("set_id", "group_id") if sheet.has(name))
    if sheet.has("use"):
        ours["use"] = integers(use, use | True)
    return replace(_rest(sheet, ours, frozenset(sheet.used_headers())), name=tr("Observations"))


def clean_points(table: Table, settings: Settings, progress: Progress) -> Table:
    listed = read_points(table, set(), settings, progress)
    sheet = Sheet(listed.source, {}, settings, progress, {})
    ours: dict[str, Column] = {"id": texts(listed.ids)}
    for name, role in zip(("role", "role_h"), listed.role.T):
        if (role != (NO_ROLE if name == "role" else listed.role[:, 0])).any():
            ours[name] = texts([None if code == NO_ROLE else ROLES[code] for code in role])
    placed = bool(np.isfinite(listed.position).any())
    if placed and not listed.grid.geographic:
        ours.update(east=listed.coordinates[:, 0], north=listed.coordinates[:, 1])
    ours["height"] = listed.coordinates[:, 2]
    ours.update(
        (name, 1000 * column)
        for name, column in zip(("prior_sd", "prior_sd_h"), listed.prior_sd.T)
        if np.isfinite(column).any()
    )
    return replace(
        _rest(sheet, ours, listed.headers),
        shapes=shapes.points(listed.position) if placed else None,
        crs=listed.grid.crs,
        name=tr("Points"),
    )
