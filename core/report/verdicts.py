"""An adjustment in plain words: its datum and its verdict."""

from __future__ import annotations

import numpy as np

from ..adjustment.iteration import Solution
from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import FIXED, HEIGHT, PLANE
from ..results.marks import SUSPECT, UNCHECKED
from ..results.tables import Result
from .page import BAD, DOUBT, GOOD

Verdict = tuple[str, str, list[str]]
"""The status, the headline, and what to look at next."""


def datum_sentence(solution: Solution) -> str:
    model, datum = solution.model, solution.system.datum
    points, observations = model.network.points, model.network.observations
    framing = np.zeros(model.free.shape, dtype=bool)
    framing[model.free] = (datum.frame & datum.motions.any(axis=1))[: model.coordinate_count]
    clauses = []
    for component, name, code in (
        (PLANE, tr("plane positions"), kinds.AT_EAST),
        (HEIGHT, tr("heights"), kinds.AT_HEIGHT),
    ):
        involved, free = model.involved[:, component], framing[:, 1 + component]
        fixed = points.ids[involved & (points.role[:, component] == FIXED)]
        weighted = points.ids[np.unique(observations.start[model.rows[observations.kind[model.rows] == code]])]
        parts = [tr("held fixed at {points}", points=quoted(fixed))] if len(fixed) else []
        if len(weighted):
            parts.append(tr("tied to weighted control at {points}", points=quoted(weighted)))
        if free.any():
            everything = np.array_equal(free, model.free[:, 1 + component])
            over = (
                tr("all {count} unknown points", count=np.count_nonzero(free))
                if everything
                else quoted(points.ids[free])
            )
            parts.append(tr("free, with minimum trace over {points}", points=over))
        if parts:
            clauses.append(f"{name} " + tr(" and ").join(parts))
    defect = " " + tr("(defect {count})", count=datum.defect) if datum.defect else ""
    return tr("Datum: {clauses}.", clauses="; ".join(clauses) + defect)


def announce(solution: Solution, progress: Progress) -> None:
    """Log the datum, the weights, and whatever about them may surprise."""
    model, datum = solution.model, solution.system.datum
    network, points = model.network, model.network.points
    progress.note(datum_sentence(solution))
    if network.weighting:
        progress.note(tr("Weights: {weighting}.", weighting=network.weighting))
    if datum.automatic[HEIGHT]:
        progress.warn(tr("No height is fixed, so the heights are relative: only their differences mean anything."))
    if datum.automatic[PLANE]:
        progress.warn(
            tr(
                "The control does not fix the plane network's position, orientation or scale, so the approximate coordinates do."
            )
        )
    free_pieces = np.unique(datum.piece[datum.held])
    if len(free_pieces) > 1 and (model.levelling or not model.involved[:, HEIGHT].any()):
        names = [quoted(points.ids[np.unique(model.owner[datum.piece == piece])], 4) for piece in free_pieces[:4]]
        progress.warn(
            tr(
                "The network is in {count} unconnected pieces, each adjusted free on its own, so results cannot be "
                "compared between them: {pieces}.",
                count=len(free_pieces),
                pieces="; ".join(names),
            )
        )
    idle = ~model.involved.any(axis=1)
    if (unused := idle & (points.role == FIXED).any(axis=1)).any():
        progress.warn(tr("Fixed, but in no observation in use: {points}.", points=quoted(points.ids[unused])))
    if (idle := idle & ~unused).any():
        progress.warn(
            tr("Not adjusted, since no observation in use reaches them: {points}.", points=quoted(points.ids[idle]))
        )
    if left_out := len(network.observations) - len(model.rows):
        progress.note(tr("Observations left out: {count}.", count=left_out))


def verdict(result: Result) -> Verdict:
    network, quality, marks = result.network, result.quality, result.marks
    if quality is None or quality.test is None:
        advice = [
            tr(
                "A blunder would pass into the results unseen, and the standard deviations are a priori. Add observations that close loops."
            )
        ]
        return DOUBT, tr("Not checked: the network has no redundancy."), advice
    test, advice = quality.test, []
    w = np.abs(result.by_row(quality.w))
    failing = marks.flagged & (w > quality.critical)
    if failing.any():
        worst = int(np.argmax(np.where(failing, w, 0)))
        fellows = np.count_nonzero(marks.case == marks.case[worst]) - 1 if marks.case[worst] else 0
        text = tr(
            "Look first at {row}, with |w| = {w:.1f} against a limit of {limit:.2f}.",
            row=network.describe(worst),
            w=w[worst],
            limit=quality.critical,
        )
        if fellows:
            text += " " + tr("Others that no test can tell from it: {count}.", count=fellows)
        advice.append(
            text + " " + tr("Flagged observations are still in this result; Detect outliers removes them one by one.")
        )
    if test.sigma0 > test.high:
        advice.append(
            tr(
                "The misfits are {sigma0:.2f} times what the a priori precision predicts (the global test fails on the "
                "high side). Either there are gross errors, or that precision is too optimistic.",
                sigma0=test.sigma0,
            )
        )
        if kinds.ANGULAR[network.observations.kind].any() and np.nanmedian(w) > 30:
            advice.append(
                tr("If the angles are gon, or written as degrees.minutesseconds, say so: the unit is then gon or dms.")
            )
        elif 200 < test.sigma0 < 5000 and np.nanmedian(w) > 100:
            advice.append(tr("A factor near 1000 suggests millimetres read as metres, or sigmas given in metres."))
    elif test.sigma0 < test.low:
        advice.append(
            tr(
                "The misfits are only {sigma0:.2f} times what the a priori precision predicts (the global test fails on "
                "the low side): that precision is too pessimistic, which weakens the search for outliers.",
                sigma0=test.sigma0,
            )
        )
        if 0.005 < test.sigma0 < 0.1 and np.isfinite(network.observations.length_km).any():
            advice.append(tr("A factor near 0.03 suggests lengths in metres read as kilometres."))
    if (unchecked := np.flatnonzero(marks.flag == UNCHECKED)).size:
        rows = listing((network.describe(row) for row in unchecked[:3]), 3) + ("…" if len(unchecked) > 3 else "")
        advice.append(
            tr(
                "Observations that nothing checks, where an error would go unseen: {count} ({rows}).",
                count=len(unchecked),
                rows=rows,
            )
        )
    doubtful = result.point_marks.flag == SUSPECT
    if doubtful.any():
        advice.append(
            tr(
                "These points depend on which suspect is wrong, so do not use them yet: {points}.",
                points=quoted(network.points.ids[doubtful]),
            )
        )
    if failing.any():
        return (
            BAD,
            tr("Failed. Observations that fail the outlier test: {count}.", count=np.count_nonzero(failing)),
            advice,
        )
    if test.sigma0 > test.high:
        return BAD, tr("Failed: the observations agree less well than expected."), advice
    if not test.passed:
        return DOUBT, tr("No outliers, but the observations agree better than expected."), advice
    if doubtful.any():
        return DOUBT, tr("The tests pass, but an error could not be located exactly."), advice
    return GOOD, tr("Passed: the observations agree within their precision, and none is flagged."), advice


def log_verdict(status: str, headline: str, advice: list[str], progress: Progress) -> None:
    """For the log alone, since the report opens with the same words."""
    for index, text in enumerate([headline, *advice]):
        progress.show(text, status != GOOD and not index)
