"""Instrument and target heights: where they count, and where they are in doubt."""

from __future__ import annotations

import numpy as np

from ..common.language import quoted, tr
from ..network import kinds
from ..network.network import Network
from ..tables import ownership
from ..tables.table import Column
from . import measurements, vocabulary
from .sheet import Sheet

_OURS = ("inst_h", "target_h")
_RAISED = (kinds.SLOPE, kinds.ZENITH, *kinds.LOCAL_VECTOR, vocabulary.BASELINE)
"""The kinds whose equations hold the two heights."""
_TALLEST = 50
"""Metres: above any survey tower. A larger value is in another unit, or is a field book's height of collimation."""


def with_instrument_heights(network: Network, sheet: Sheet) -> tuple[Network, dict[str, Column]]:
    """`network` with the heights applied, and the columns in metres that a result keeps, so that it reads alike."""
    observations, present = network.observations, list(filter(sheet.has, _OURS))
    if not present:
        return network, {}
    raised, lines = np.isin(observations.kind, _RAISED), observations.kind == kinds.DH
    heights = np.column_stack([_read(sheet, ours, observations.kind, observations.use & raised) for ours in _OURS])
    _check_tall(sheet, heights, raised & observations.use)
    _check_idle(sheet, heights, network, raised | lines)
    lift = _lift(sheet, heights, lines, observations.use)
    instrument, target = np.nan_to_num(heights).T * raised
    network = network.changed(inst_h=instrument, target_h=target, lift=lift, value=observations.value + lift)
    kept: dict[str, Column] = {ours: heights[:, _OURS.index(ours)] for ours in present}
    return network, kept if raised.any() or np.isfinite(heights[lines]).any() else {}


def _read(sheet: Sheet, ours: str, kind: np.ndarray, raised: np.ndarray) -> np.ndarray:
    """Metres by row. In a table that needs no such heights, a cell of text counts as empty."""
    if not sheet.has(ours):
        return np.full(sheet.size, np.nan)
    return measurements.raised_heights(sheet, ours, kind, sheet.in_use() & raised.any())


def _headers(sheet: Sheet) -> str:
    return quoted(sheet.match(ours).header for ours in _OURS if sheet.has(ours))


def _lift(sheet: Sheet, heights: np.ndarray, lines: np.ndarray, use: np.ndarray) -> np.ndarray:
    """Metres to add to each row: the instrument's height less the target's, for the `lines` that can have that."""
    given, filled = np.isfinite(heights) & lines[:, None], np.nan_to_num(heights) * lines[:, None]
    if not filled.any():
        return np.zeros(sheet.size)
    if not given.any(axis=0).all() or np.median(np.abs(filled).max(axis=1)[filled.any(axis=1)]) > _TALLEST:
        message = tr(
            "Not applied to the height differences: {columns}. That takes both an instrument and a target height, in "
            "metres above the marks. Complete or correct them, or rename them if they are something else.",
            columns=_headers(sheet),
        )
        if (rows := use & filled.any(axis=1)).any():
            sheet.find("unused_column", message, rows)
        return np.zeros(sheet.size)
    _check_tall(sheet, heights, lines & use)
    if (halves := use & filled.any(axis=1) & ~given.all(axis=1)).any():
        message = tr(
            "Row {row} has only one of the instrument and target heights. The other was taken as 0: fill it in.",
            row=sheet.row_numbers(halves)[0],
        )
        sheet.find("missing_heights", message, halves)
    lift = filled[:, 0] - filled[:, 1]
    if (moved := use & (lift != 0)).any():
        message = tr(
            "Height differences to which the instrument height was added and the target height subtracted: {count}. "
            "If they are already from mark to mark, as the first release assumed, empty those columns.",
            count=np.count_nonzero(moved),
        )
        sheet.find("heights_applied", message, moved)
    return lift


def _check_tall(sheet: Sheet, heights: np.ndarray, rows: np.ndarray) -> None:
    if (tall := rows & (np.abs(heights) > _TALLEST).any(axis=1)).any():
        message = tr(
            "Row {row} has an instrument or target height of {height:,.0f} m. Correct it, or put the unit in the "
            "column's name, such as inst_h_mm.",
            row=sheet.row_numbers(tall)[0],
            height=np.nanmax(np.abs(heights[tall.argmax()])),
        )
        sheet.find("implausible_height", message, tall)


def _check_idle(sheet: Sheet, heights: np.ndarray, network: Network, taking: np.ndarray) -> None:
    """Heights in rows that are not `taking` them: a doubt for an observed height, else only worth a note."""
    observations = network.observations
    idle = observations.use & ~taking & np.nan_to_num(heights).any(axis=1)
    if (rows := idle & (observations.kind == kinds.AT_HEIGHT)).any():
        message = tr(
            "Not applied to the observed heights: {columns}. Reduce those to the marks, and empty these cells.",
            columns=_headers(sheet),
        )
        sheet.find("unused_column", message, rows)
    elif idle.any() and not taking.any() and not ownership.is_result(sheet.table):
        message = tr(
            "Not used, since horizontal distances and angles do not depend on them: {columns}. If the distances are "
            "slope distances, give them the kind slope.",
            columns=_headers(sheet),
        )
        sheet.find("idle_column", message, idle)
