"""The layers and the verdict of a comparison of two epochs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..adjustment.quality import confidence_factor, ellipses, on_ground
from ..common.language import listing, quoted, tr
from ..monitoring.movement import Movement
from ..network.settings import Settings
from ..report.page import BAD, DOUBT, GOOD
from ..report.verdicts import Verdict
from ..tables import shapes
from ..tables.table import Column, Table, integers
from . import ellipses as regions
from . import tables
from .marks import SUSPECT
from .tables import Result


class MovementLayers:
    """`result` carries the points, with the displacements' covariance as its quality."""

    def __init__(self, result: Result, movement: Movement, years: float | None, settings: Settings) -> None:
        self.result, self.movement, self.settings = result, movement, settings
        self.shift, cofactors = movement.displacements.shift.copy(), movement.displacements.cofactors
        covariance = np.where(
            np.isnan(self.shift[:, [0, 1, 0, 2]]),
            np.nan,
            cofactors[:, [0, 1, 0, 2], [0, 1, 1, 2]] * movement.scale.variance,
        )
        covariance[:, [0, 1, 3]] = np.maximum(covariance[:, [0, 1, 3]], 0)
        if result.solution is not None and result.quality is not None:
            covariance, earth = on_ground(result.solution.model, covariance, slice(None)), result.solution.model.earth
            if earth is not None:
                turned = np.einsum("nij,nj->ni", earth.jacobian, self.shift[:, :2])
                self.shift[:, :2] = (
                    turned if result.network.grid.geographic else self.shift[:, :2] * earth.point_scale[:, None]
                )
            result.quality = replace(result.quality, covariance=covariance, scale_dof=movement.scale.dof)
        self.covariance, self.plane = covariance, np.isfinite(self.shift[:, 0])
        # A height alone is drawn northward for up.
        self.drawn = np.where(self.plane[:, None], self.shift[:, :2], self.shift[:, 2:] * [0, 1])
        sizes = np.fmax(
            np.hypot(*self.drawn.T),
            confidence_factor(settings.confidence, 2, movement.scale.dof)
            * np.where(self.plane, ellipses(covariance)[0], np.sqrt(covariance[:, 3])),
        )
        self.factor = regions.exaggeration(result, np.array([np.nanmax(sizes)]), settings, 0.4)
        self.columns: dict[str, Column] = dict(zip(("d_e", "d_n", "d_h"), 1000 * self.shift.T))
        self.columns.update(
            moved=integers(movement.moved, np.isfinite(movement.test)), test=movement.test, reference=movement.reference
        )
        if years:
            self.columns.update(zip(("rate_e", "rate_n", "rate_h"), 1000 * self.shift.T / years))

    def _tips(self) -> np.ndarray:
        return regions.offset(self.result.network.grid, self.result.positions(), self.factor * self.drawn[:, None])[
            :, 0
        ]

    def points(self) -> Table:
        return tables.points_table(self.result, self.columns, "movement")

    def vectors(self) -> Table:
        points, positions = self.points(), self.result.positions()
        names = ("id", *self.columns, "sd_e", "sd_n", "sd_h", "ell_a", "ell_b", "ell_az", "flag")
        ours = {**{name: points.columns[name] for name in names}, "scale": np.full(len(points), self.factor)}
        drawn = shapes.lines(np.stack([positions, self._tips()], axis=1)) if np.isfinite(positions).any() else None
        legend = {"exaggeration": self.factor, "plane": bool(self.plane.any())}
        return Table(ours, drawn, points.crs, tr("Displacements"), style="vectors", legend=legend).take(
            np.flatnonzero(np.nan_to_num(self.shift).any(axis=1))
        )

    def ellipses(self) -> Table:
        """At the arrows' tips: one that leaves out its own point marks a movement."""
        labels = {"id": self.result.network.points.ids, "moved": self.columns["moved"]}
        return regions.regions(
            self.result, labels, self._tips(), self.covariance, self.factor, self.movement.scale.dof, self.settings
        )

    def verdict(self, more: list[str]) -> Verdict:
        movement, ids = self.movement, self.result.network.points.ids
        moved, alpha, advice = (
            np.argsort(-np.nan_to_num(movement.test))[: np.count_nonzero(movement.moved)],
            1 - self.settings.confidence,
            [],
        )
        for point in moved[:12]:
            names = ((tr("west"), tr("east")), (tr("south"), tr("north")), (tr("down"), tr("up")))
            parts = [
                f"{1000 * abs(value):.1f} mm {name[int(value >= 0)]}"
                for value, name in zip(self.shift[point], names)
                if np.isfinite(value)
            ]
            advice.append(
                tr(
                    '"{point}" moved {parts} ({test:.1f} times the limit of the test).',
                    point=ids[point],
                    parts=listing(parts),
                    test=movement.test[point],
                )
            )
        if (unstable := ids[movement.reference == "moved"]).size:
            held = not np.nan_to_num(self.shift[movement.reference == "moved"]).any()
            text = (
                tr("Reference points that moved, but were kept as you asked, which distorts the result: {points}.")
                if held
                else tr("Reference points that moved, and were released: {points}.")
            )
            advice.insert(0, text.format(points=quoted(unstable)))
        if (untested := ids[movement.reference == "untested"]).size:
            advice.append(
                tr(
                    "Nothing checks that {points} stayed in place. Every displacement is relative to that.",
                    points=quoted(untested),
                )
            )
        if movement.congruence is not None:
            text = (
                tr("Global congruence test: the network changed its shape ({test:.2f} times the limit).")
                if movement.congruence > 1
                else tr("Global congruence test: no change of shape ({test:.2f} times the limit).")
            )
            advice.append(text.format(test=movement.congruence))
        tested = int(np.count_nonzero(movement.test > 0))
        if len(moved) and movement.test[moved].min() < 1.5:
            advice.append(
                tr(
                    "At {percent:g} % confidence, about {count:.1f} of {tested:,} stable points would pass for moved by chance.",
                    percent=100 * self.settings.confidence,
                    count=alpha * tested,
                    tested=tested,
                )
            )
        if (doubtful := self.result.point_marks.flag == SUSPECT).any():
            advice.append(
                tr(
                    "These points depend on which suspect is wrong, so do not use them yet: {points}.",
                    points=quoted(ids[doubtful]),
                )
            )
        if len(moved):
            return (
                BAD,
                tr(
                    "Moved: {points} ({count} of {tested:,} points).",
                    points=quoted(ids[moved]),
                    count=len(moved),
                    tested=np.count_nonzero(np.isfinite(movement.test)),
                ),
                advice + more,
            )
        if (movement.congruence or 0) > 1:
            return DOUBT, tr("The network changed its shape, but no single point moved significantly."), advice + more
        return DOUBT if more or unstable.size else GOOD, tr("No point moved significantly."), advice + more
