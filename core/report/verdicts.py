"""An adjustment in plain words: whether it passed, and what to look at next."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.norms.residuals import one_unit
from ..adjustment.quality import GlobalTest
from ..common.language import listing, quoted, tr
from ..network import kinds
from ..network.network import Network
from ..results.marks import SUSPECT, UNCHECKED
from ..results.result import Result

GOOD, DOUBT, BAD = "good", "doubt", "bad"
"""The statuses, which are also the page's style classes."""
_ALL_ANGLES_WRONG = 30
"""A typical |w| beyond which no single blunder is at work, but the unit of the angles."""
_ALL_LENGTHS_WRONG = 100
"""The same for the unit of the lengths, together with a sigma0 in the range below."""
_MILLIMETRES_AS_METRES = (200.0, 5000.0)
"""Sigma0 within a factor of five of 1000."""
_METRES_AS_KILOMETRES = (0.005, 0.1)
"""Sigma0 around 0.03: lengths 1000 times too large make every sigma 32 times too large."""


class Verdict(NamedTuple):
    """What opens a report and closes a log."""

    status: str
    headline: str
    advice: list[str]
    """What to look at next, the most urgent first."""

    def led_by(self, advice: list[str]) -> Verdict:
        """The same, with more `advice` in front."""
        return self._replace(advice=[*advice, *self.advice])


def adjustment_verdict(result: Result) -> Verdict:
    """What the global test and the w-tests say of a least-squares result."""
    quality = result.quality
    if quality is None or quality.test is None:
        text = tr(
            "A blunder would pass into the results unseen, and the standard deviations are a priori. Add observations that close loops."
        )
        return Verdict(DOUBT, tr("Not checked: the network has no redundancy."), [text])
    test, w = quality.test, np.abs(result.by_row(quality.w))
    failing = result.marks.flagged & (w > quality.critical)
    advice = [_worst_row(result, np.where(failing, w, 0), quality.critical)] if failing.any() else []
    advice += _of_global_test(test, result.network, w)
    if (unchecked := np.flatnonzero(result.marks.flag == UNCHECKED)).size:
        rows = listing(map(result.network.describe, unchecked[:3])) + ("…" if len(unchecked) > 3 else "")
        advice.append(unchecked_sentence(len(unchecked), rows))
    doubts = of_doubtful_points(result)
    if failing.any():
        status, headline = BAD, tr("Failed. Observations that fail the outlier test: {count}.", count=failing.sum())
    elif test.sigma0 > test.high:
        status, headline = BAD, tr("Failed: the observations agree less well than expected.")
    elif not test.passed:
        status, headline = DOUBT, tr("No outliers, but the observations agree better than expected.")
    elif doubts:
        status, headline = DOUBT, tr("The tests pass, but an error could not be located exactly.")
    else:
        status, headline = GOOD, tr("Passed: the observations agree within their precision, and none is flagged.")
    return Verdict(status, headline, advice + doubts)


def unchecked_sentence(count: int, rows: str) -> str:
    """That `count` observations have no check; `rows` names the first few."""
    return tr(
        "Observations that nothing checks, where an error would go unseen: {count} ({rows}).", count=count, rows=rows
    )


def of_doubtful_points(result: Result) -> list[str]:
    """A sentence that names the points which depend on a suspect, if there are any."""
    names = quoted(result.network.points.ids[result.point_marks.flag == SUSPECT])
    text = tr("These points depend on which suspect is wrong, so do not use them yet: {points}.", points=names)
    return [text] if names else []


def _worst_row(result: Result, w: np.ndarray, critical: float) -> str:
    worst, case = int(w.argmax()), result.marks.case
    text = tr(
        "Look first at {row}, with |w| = {w:.1f} against a limit of {limit:.2f}.",
        row=result.network.describe(worst),
        w=w[worst],
        limit=critical,
    )
    if case[worst] and (fellows := np.count_nonzero(case == case[worst]) - 1):
        text += " " + tr("Others that no test can tell from it: {count}.", count=fellows)
    return text + " " + tr("Flagged observations are still in this result; Detect outliers removes them one by one.")


def _of_global_test(test: GlobalTest, network: Network, w: np.ndarray) -> Iterator[str]:
    """Which way the test failed, if it did, and the wrong unit that would explain it."""
    observations = network.observations
    if test.sigma0 > test.high:
        yield tr(
            "The misfits are {sigma0:.2f} times what the a priori precision predicts (the global test fails on the "
            "high side). Either there are gross errors, or that precision is too optimistic.",
            sigma0=test.sigma0,
        )
        low, high = _MILLIMETRES_AS_METRES
        if kinds.ANGULAR[observations.kind].any() and np.nanmedian(w) > _ALL_ANGLES_WRONG:
            yield tr(
                "If the angles are gon, or written as degrees.minutesseconds, say so: the unit is then gon or dms."
            )
        elif low < test.sigma0 < high and np.nanmedian(w) > _ALL_LENGTHS_WRONG:
            yield tr("A factor near 1000 suggests millimetres read as metres, or sigmas given in metres.")
    elif test.sigma0 < test.low:
        yield tr(
            "The misfits are only {sigma0:.2f} times what the a priori precision predicts (the global test fails on "
            "the low side): that precision is too pessimistic, which weakens the search for outliers.",
            sigma0=test.sigma0,
        )
        low, high = _METRES_AS_KILOMETRES
        if low < test.sigma0 < high and np.isfinite(observations.length_km).any():
            yield tr("A factor near 0.03 suggests lengths in metres read as kilometres.")


def norm_verdict(solution: Solution, norm: str, objective: float) -> Verdict:
    """For a solution in the norm "l1" or "linf", which nothing can test."""
    model, sizes = solution.model, np.abs(solution.residuals) / solution.model.weights.sigma
    headline = (
        tr("L1 solution: the least sum of {term} is {value:.4f}.")
        if norm == "l1"
        else tr("L-infinity solution: the least maximum of {term} is {value:.4f}.")
    )
    row = model.network.describe(model.rows[sizes.argmax()])
    advice = [
        tr("The largest residual, {size:.1f} times its sigma, is on {row}.", size=sizes.max(), row=row),
        tr(
            "Nothing was tested, and there are no standard deviations. Other solutions may fit equally well, so use least squares for final results."
        ),
    ]
    return Verdict(DOUBT, headline.format(term="|v| / σ²" if one_unit(model) else "|v| / σ", value=objective), advice)
