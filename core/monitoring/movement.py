"""Which points moved, relative to reference points that were tested first."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.errors import DatumError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import DATUM, FIXED, Network
from ..network.settings import Settings
from ..tables.table import NO_TEXT
from .congruence import Congruence, Scale, block_forms
from .field import Displacements, Field

_LEAST_DOF = 8
_MOST_COORDINATES = 900
_MOST_ENTRIES = 8_000_000
"""Limits of the dense test. Beyond them it takes an even sample of the points."""


@dataclass
class Movement:
    displacements: Displacements
    scale: Scale
    sigma0: float | None
    dof: int
    test: np.ndarray
    """By point: its statistic over the critical value; NaN where it has no displacement."""
    reference: np.ndarray
    """By point: "stable", "moved", "untested" or None."""
    congruence: float | None
    """The same ratio for all points together."""
    reference_test: float | None
    datum: str

    @property
    def moved(self) -> np.ndarray:
        return self.test > 1


def _scale(square_sum: float, dof: int, settings: Settings) -> Scale:
    """A scatter from few degrees of freedom would blunt every test, and error-free data have none at all.

    There the a priori precision counts, unless the observations plainly contradict it.
    """
    telling = dof >= _LEAST_DOF or (dof > 0 and square_sum > special.chdtri(dof, 0.001))
    return (
        Scale(square_sum / dof, dof)
        if settings.sigma_scale == "aposteriori" and telling and square_sum > 1e-6 * dof
        else Scale(1.0, None)
    )


def _tests(field: Field, displacements: Displacements, scale: Scale, alpha: float) -> np.ndarray:
    forms, ranks = block_forms(
        np.nan_to_num(displacements.shift), displacements.cofactors, 1e-9 * float(displacements.cofactors.max())
    )
    return np.where((field.common | field.kept).any(axis=1), scale.ratio(forms, ranks, alpha), np.nan)


def _in_given_frame(field: Field, ids: np.ndarray, scale: Scale, alpha: float) -> Movement:
    """Where held points or observed coordinates have fixed the frame already."""
    displacements, kept = field.least_trace(np.arange(len(field.shift))), field.kept.any(axis=1)
    datum = (
        tr("Datum: the displacements of {points} are held at zero.", points=quoted(ids[kept]))
        if kept.any()
        else tr("Datum: that of the observed coordinates.")
    )
    rank, sigma0 = (
        len(field.shift) - field.motions.shape[1],
        float(np.sqrt(field.square_sum / field.dof)) if field.dof else None,
    )
    whole = float(scale.ratio(field.whole_form(), rank, alpha)) if rank else None
    return Movement(
        displacements,
        scale,
        sigma0,
        field.dof,
        _tests(field, displacements, scale, alpha),
        np.where(kept, np.array("untested", dtype=object), NO_TEXT),
        whole,
        None,
        datum,
    )


def find_movement(field: Field, network: Network, release: bool, settings: Settings, progress: Progress) -> Movement:
    """`network` has the roles that the user gave."""
    ids, role, alpha = network.points.ids, network.points.role.copy(), 1 - settings.confidence
    control = network.observations.control & network.observations.use
    role[network.observations.start[control], (network.observations.kind[control] == kinds.AT_HEIGHT).astype(int)] = (
        FIXED
    )
    given = field.coordinates_of((role == FIXED) | (role == DATUM))
    scale = _scale(field.square_sum, field.dof, settings)
    if scale.dof is None and settings.sigma_scale == "aposteriori":
        progress.note(
            tr("The observations tell too little of their own scatter, so the tests use the a priori precision.")
        )
    if field.kept.any() or not (len(given) or field.motions.size):
        return _in_given_frame(field, ids, scale, alpha)
    named = bool(len(given)) and field.spanned_by(given)
    if len(given) and not named:
        progress.warn(
            tr(
                "The reference points {points} are too few to fix the frame, so the largest stable set was sought instead.",
                points=quoted(ids[np.unique(field.point[given])]),
            )
        )
    candidates = given if named else np.arange(len(field.shift))
    chosen = _sample(field, candidates, network.points.name_rank, progress)
    points, local = np.unique(field.point[chosen], return_inverse=True)
    columns = field.columns(chosen)
    congruence = Congruence(
        field.shift[chosen], columns[chosen], field.motions[chosen], local, field.axis[chosen], progress.check
    )

    def choose(members: np.ndarray, worst: np.ndarray) -> int:
        """The release that leaves most other points where they were."""
        sizes = []
        for point in worst[:6]:
            kept = chosen[members[local] & (local != point)]
            sizes.append(
                np.nansum(np.sqrt(np.abs(field.least_trace(kept).shift))) if field.spanned_by(kept) else np.inf
            )
        if named:
            progress.warn(
                tr(
                    "The reference points {points} moved relative to each other, but the observations cannot tell which. Add reference points.",
                    points=quoted(ids[points[worst]]),
                )
            )
        return int(worst[np.argmin(sizes)])

    everyone = np.ones(len(points), dtype=bool)
    stable = congruence.largest(scale, alpha, choose)
    reference = np.full(len(ids), None)
    reference[points[stable]] = np.where(congruence.testable(stable)[stable], "stable", "untested")
    if named:
        reference[points[~stable]] = "moved"
    holding = (stable if release or not named else everyone)[local]
    if not field.spanned_by(chosen[holding]):
        raise DatumError(
            tr(
                "Too few points kept their places to fix a frame. Name the reference points that you trust, and keep them even if they moved."
            )
        )
    square_sum, dof = field.square_sum, field.dof
    held = (
        named and len(chosen) == len(candidates) and (role[field.point[chosen], field.axis[chosen] // 2] == FIXED).all()
    )
    if held:
        displacements = field.held(chosen[holding], columns[:, holding])
        form, rank = congruence.form(stable if release else everyone)
        square_sum, dof = square_sum + form, dof + rank
    else:
        displacements = field.least_trace(chosen[holding])
    final = scale if scale.dof is None else _scale(square_sum, dof, settings)
    test = _tests(field, displacements, final, alpha)
    if not named:
        reference[test > 1] = None
    names = quoted(ids[points[np.unique(local[holding])]])
    datum = (
        tr("Datum: the displacements of {points} are held at zero.", points=names)
        if held
        else tr("Datum: the displacements have minimum trace over {points}.", points=names)
    )
    form, rank = congruence.form(everyone)
    rank_of_all = len(field.shift) - field.motions.shape[1]
    return Movement(
        displacements,
        final,
        float(np.sqrt(square_sum / dof)) if dof else None,
        dof,
        test,
        reference,
        float(scale.ratio(form if len(chosen) == len(field.shift) else field.whole_form(), rank_of_all, alpha))
        if rank_of_all
        else None,
        float(scale.ratio(form, rank, alpha)) if named and rank else None,
        datum,
    )


def _sample(field: Field, candidates: np.ndarray, rank: np.ndarray, progress: Progress) -> np.ndarray:
    most = max(30, min(_MOST_COORDINATES, _MOST_ENTRIES // len(field.shift)))
    if len(candidates) <= most:
        return candidates
    points = np.unique(field.point[candidates])
    points = np.random.default_rng(0).permutation(points[np.argsort(rank[points])])[
        : most * len(points) // len(candidates)
    ]
    progress.note(
        tr(
            "The stability test took a sample of {count} points, and the frame rests on those of them that are stable.",
            count=len(points),
        )
    )
    return candidates[np.isin(field.point[candidates], points)]
