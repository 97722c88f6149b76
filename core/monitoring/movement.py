"""Which points moved, relative to reference points that were tested first."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.errors import DatumError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import DATUM, FIXED, Network, Points
from ..network.settings import Settings
from ..tables.table import NO_TEXT
from .congruence import Congruence, Scale, block_forms
from .field import Displacements, Field

_LEAST_DOF = 8
"""With fewer degrees of freedom, the F-test's critical value is so large that little could be shown to have moved."""
_CONTRADICTED = 0.001
"""The chance below which a scatter contradicts the a priori precision, however few its degrees of freedom."""
_MOST_TIED = 6
"""Points that fit equally badly, among which the one to release is sought. Each costs a solve."""
_LEAST_SAMPLE = 30
_MOST_COORDINATES = 900
_MOST_ENTRIES = 8_000_000
"""Limits of the dense test, in coordinates and in entries of their covariance. Beyond them it takes an even sample."""


@dataclass
class Movement:
    """The displacements and their tests."""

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
    """And for the reference points; None if none were named."""
    frame: np.ndarray | None
    """The points that the displacements are relative to; None if observed coordinates fix the frame."""
    held: bool
    """Whether those points are held at zero. Otherwise they move least as a whole."""

    @property
    def moved(self) -> np.ndarray:
        """(points,): whose displacement is significant."""
        return self.test > 1


def _scale(square_sum: float, dof: int, settings: Settings) -> Scale:
    """A scatter from few degrees of freedom would blunt every test, and error-free data have none at all.

    There the a priori precision counts, unless the observations plainly contradict it.
    """
    telling = dof >= _LEAST_DOF or (dof > 0 and square_sum > special.chdtri(dof, _CONTRADICTED))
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


def _sigma0(square_sum: float, dof: int) -> float | None:
    return float(np.sqrt(square_sum / dof)) if dof else None


def _in_given_frame(field: Field, scale: Scale, alpha: float) -> Movement:
    """Where held points or observed coordinates have fixed the frame already."""
    displacements, kept = field.least_trace(np.arange(len(field.shift))), field.kept.any(axis=1)
    rank = len(field.shift) - field.motions.shape[1]
    return Movement(
        displacements,
        scale,
        _sigma0(field.square_sum, field.dof),
        field.dof,
        _tests(field, displacements, scale, alpha),
        reference=np.where(kept, np.array("untested", dtype=object), NO_TEXT),
        congruence=float(scale.ratio(field.whole_form(), rank, alpha)) if rank else None,
        reference_test=None,
        frame=np.flatnonzero(kept) if kept.any() else None,
        held=True,
    )


def find_movement(field: Field, network: Network, release: bool, settings: Settings, progress: Progress) -> Movement:
    """The displacements relative to the stable points. `network` has the roles that the user gave.

    Without `release`, reference points that moved are named, but still hold the frame.
    """
    observations, role = network.observations, network.points.role.copy()
    control = observations.control & observations.use
    role[observations.start[control], (observations.kind[control] == kinds.AT_HEIGHT).astype(int)] = FIXED
    given = field.coordinates_of((role == FIXED) | (role == DATUM))
    scale = _scale(field.square_sum, field.dof, settings)
    if scale.dof is None and settings.sigma_scale == "aposteriori":
        progress.note(
            tr("The observations tell too little of their own scatter, so the tests use the a priori precision.")
        )
    if field.kept.any() or not (len(given) or field.motions.size):
        return _in_given_frame(field, scale, 1 - settings.confidence)
    return _References(field, given, network.with_points(role=role).points, progress).movement(scale, release, settings)


class _References:
    """The coordinates that may hold the frame: those `given` by the user, or all if those are too few."""

    def __init__(self, field: Field, given: np.ndarray, points: Points, progress: Progress) -> None:
        self.field, self.ids, self.progress = field, points.ids, progress
        self.named = bool(len(given)) and field.spanned_by(given)
        if len(given) and not self.named:
            text = tr(
                "The reference points {points} are too few to fix the frame, so the largest stable set was sought instead."
            )
            progress.find("weak_references", text.format(points=quoted(points.ids[np.unique(field.point[given])])))
        candidates = given if self.named else np.arange(len(field.shift))
        self.chosen = chosen = _sample(field, candidates, points.name_rank, progress)
        all_fixed = (points.role[field.point[chosen], field.axis[chosen] // 2] == FIXED).all()
        self.held = bool(self.named and len(chosen) == len(candidates) and all_fixed)
        self.points, self.member = np.unique(field.point[chosen], return_inverse=True)
        """The candidate points, and each chosen coordinate's place among them."""
        self.columns = field.columns(chosen)
        self.congruence = Congruence(
            field.shift[chosen],
            self.columns[chosen],
            field.motions[chosen],
            self.member,
            field.axis[chosen],
            progress.check,
        )

    def _to_release(self, members: np.ndarray, worst: np.ndarray) -> int:
        """Of the `worst` members, which fit equally badly, the one whose release leaves most points where they were."""
        field, sizes = self.field, []
        for point in worst[:_MOST_TIED]:
            kept = self.chosen[members[self.member] & (self.member != point)]
            moves = np.sqrt(np.abs(field.least_trace(kept).shift)) if field.spanned_by(kept) else np.inf
            sizes.append(np.nansum(moves))
        if self.named:
            text = tr(
                "The reference points {points} moved relative to each other, but the observations cannot tell which. Add reference points."
            )
            self.progress.find("weak_references", text.format(points=quoted(self.ids[self.points[worst]])))
        return int(worst[np.argmin(sizes)])

    def _labels(self, stable: np.ndarray, moved: np.ndarray) -> np.ndarray:
        """`Movement.reference`. A point that the user did not name is no reference once it has moved."""
        labels = np.full(len(self.ids), None)
        labels[self.points[stable]] = np.where(self.congruence.testable(stable)[stable], "stable", "untested")
        if self.named:
            labels[self.points[~stable]] = "moved"
        else:
            labels[moved] = None
        return labels

    def movement(self, scale: Scale, release: bool, settings: Settings) -> Movement:
        """Find the stable set, and give the displacements in its frame."""
        field, congruence, alpha = self.field, self.congruence, 1 - settings.confidence
        stable, everyone = congruence.largest(scale, alpha, self._to_release), np.ones(len(self.points), dtype=bool)
        framing = stable if release or not self.named else everyone
        holding = framing[self.member]
        if not field.spanned_by(self.chosen[holding]):
            raise DatumError(
                tr(
                    "Too few points kept their places to fix a frame. Name the reference points that you trust, and keep them even if they moved."
                )
            )
        square_sum, dof = field.square_sum, field.dof
        if self.held:
            displacements = field.held(self.chosen[holding], self.columns[:, holding])
            form, rank = congruence.form(framing)
            square_sum, dof = square_sum + form, dof + rank
        else:
            displacements = field.least_trace(self.chosen[holding])
        final = scale if scale.dof is None else _scale(square_sum, dof, settings)
        test = _tests(field, displacements, final, alpha)
        form, rank = congruence.form(everyone)
        whole_test = None
        if whole_rank := len(field.shift) - field.motions.shape[1]:
            whole_form = form if len(self.chosen) == len(field.shift) else field.whole_form()
            whole_test = float(scale.ratio(whole_form, whole_rank, alpha))
        return Movement(
            displacements,
            final,
            _sigma0(square_sum, dof),
            dof,
            test,
            reference=self._labels(stable, test > 1),
            congruence=whole_test,
            reference_test=float(scale.ratio(form, rank, alpha)) if self.named and rank else None,
            frame=self.points[framing],
            held=self.held,
        )


def _sample(field: Field, candidates: np.ndarray, rank: np.ndarray, progress: Progress) -> np.ndarray:
    most = max(_LEAST_SAMPLE, min(_MOST_COORDINATES, _MOST_ENTRIES // len(field.shift)))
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
