"""Findings about a sigma0 well below one, which shrinks the standard deviations and blunts the w-test."""

from __future__ import annotations

import numpy as np

from ..adjustment.quality import Quality, tau_critical
from ..common.language import capitalised, tr
from ..common.progress import Progress
from ..network.labels import quoted_label
from ..outliers.screening import distinct_tests, level_for_each
from ..results.result import Result
from .adjustment import find_at_rows

_FEW_DOF = 5
"""With fewer degrees of freedom, sigma0 is below half its true value in one run of ten or more."""
_ROUGH, _MISLEADING = 0.5, 1 / 3
"""A scale below the first is worth a note. Below the second, an ordinary error is eight of the stated deviations."""
_HARMFUL_MM = 5.0
"""The a priori precision of a point from which such an error is 15 mm."""
_STANDS_OUT_BY_CHANCE = 0.005


def find_in_scale(result: Result, progress: Progress) -> None:
    """Add the findings, if the result has any."""
    if (quality := result.quality) is not None and quality.test is not None:
        _find_weak_scale(result, quality, progress)
        if quality.test.sigma0 < quality.test.low:
            _find_standing_out(result, quality, progress)


def _find_weak_scale(result: Result, quality: Quality, progress: Progress) -> None:
    """Weighted control is no better for observations that happen to agree, however many they are."""
    observations, stated = result.network.observations, np.nan_to_num(result.precisions())
    weighted = (observations.control & observations.use).any()
    if quality.scale_dof is None or quality.scale > _ROUGH or not stated.any():
        return
    if quality.scale_dof >= _FEW_DOF and not (weighted and quality.scale < _MISLEADING):
        return
    worst = int(stated.argmax())
    prior = stated[worst] / quality.scale
    text = tr(
        'The standard deviations are scaled by {scale:.2f}, which is too weak an estimate to trust (degrees of freedom: {dof}). "{point}" is stated as ±{stated:.2f} mm, and is ±{prior:.2f} mm a priori. For such figures throughout, set {setting} to a priori.',
        scale=quality.scale,
        dof=quality.scale_dof,
        point=result.network.points.ids[worst],
        stated=stated[worst],
        prior=prior,
        setting=quoted_label("sigma_scale"),
    )
    misleads = quality.scale < _MISLEADING and (weighted or prior > _HARMFUL_MM)
    progress.find("weak_scale" if misleads else "rough_scale", text, points=[result.network.points.ids[worst]])


def _find_standing_out(result: Result, quality: Quality, progress: Progress) -> None:
    """Against too generous a precision an error can pass its w-test, and still stand out from all the other rows."""
    tau, solution = np.nan_to_num(np.abs(quality.tau)), result.solution
    place = int(tau.argmax())
    if solution is None or not 1 < abs(quality.w[place]) <= quality.critical:
        return
    if tau[place] > tau_critical(level_for_each(_STANDS_OUT_BY_CHANCE, distinct_tests(solution)), solution.system.dof):
        row = solution.model.rows[place]
        text = tr(
            "{row} passes its test only because the stated precision is generous: it is {tau:.1f} times the scatter of the survey. Run Detect outliers with the tau test."
        )
        text = text.format(row=capitalised(result.network.describe(row)), tau=tau[place])
        find_at_rows("stands_out", text, result.network, [row], progress)
