"""What the observations can tell about their own columns, and about those of the points."""

from __future__ import annotations

from functools import cached_property
from itertools import chain

import numpy as np

from ..common import units
from ..network import kinds
from . import baselines, measurements, rivals, vocabulary
from .closure import Closure
from .sheet import Sheet

_DETOUR = 2
"""The factor by which typed lengths may typically differ from the drawn ones before they look wrong."""


class Evidence:
    """The observations as far as they are read before the points: their names and kinds."""

    def __init__(self, sheet: Sheet, names: tuple[list[str], list[str], list[str]], kind: np.ndarray) -> None:
        self.sheet, self._names, self._kind, self._use = sheet, names, kind, sheet.in_use()
        self._lines = self._use & (kind == kinds.DH)
        self.mentioned = set(chain(*names)) - {""}
        used = np.where(kind == vocabulary.BASELINE, kinds.GX, kind)[self._use]
        self.plane, self.height = bool(kinds.PLANE[used].any()), bool(kinds.HEIGHT[used].any())
        """Whether anything depends on the points' positions, and on their heights."""

    def choose_columns(self) -> None:
        """Settle the rival columns of the observations, except the lengths, which wait for the geometry."""
        sheet, single = self.sheet, self._use & (self._kind != vocabulary.BASELINE)
        if not baselines.has_runs(sheet):
            rivals.choose_numbers(sheet, "observed", single, sheet.settings.unit, self._misclosure)
        rivals.choose_numbers(sheet, "sigma", self._use, "mm")
        for ours in ("inst_h", "target_h"):
            rivals.choose_numbers(sheet, ours, self._use)

    def choose_lengths(self, drawn_km: np.ndarray) -> None:
        """Settle the rival columns of line lengths, by the lines as they are drawn."""
        sheet = self.sheet

        def misfit(length: np.ndarray) -> float:
            both = (length > 0) & (drawn_km > 0)
            ratios = length[both] * unit_km / drawn_km[both]
            return float(np.median(np.abs(np.log(ratios))) / np.log(_DETOUR)) if both.any() else np.nan

        unit_km = units.METRES[sheet.settings.length_unit] / 1000
        rivals.choose_numbers(sheet, "length_km", self._lines, sheet.settings.length_unit, misfit)
        rivals.choose_numbers(sheet, "setups", self._lines)

    def _misclosure(self, rise: np.ndarray) -> float:
        return self._closure(rise * units.METRES[self.sheet.settings.unit]).misfit()

    def _closure(self, rise: np.ndarray) -> Closure:
        return Closure(self._names[0], self._names[1], np.where(self._lines, rise, np.nan))

    @cached_property
    def levelling(self) -> Closure:
        """The height differences, to hold given heights against."""
        sheet, none = self.sheet, np.zeros(self.sheet.size, dtype=bool)
        if baselines.has_runs(sheet):
            return self._closure(baselines.read_run(sheet, "forward", none))
        return self._closure(measurements.read_values(sheet, self._kind, none)[0])
