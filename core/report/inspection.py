"""The verdict and the report of Check network."""

from __future__ import annotations

import numpy as np

from ..checking.controllability import MOST_LINES
from ..checking.inspection import Inspection
from ..common.language import tr
from ..common.progress import Progress
from ..results.outcome import NetworkOutcome, Outcome
from ..results.problems import MILD, Problem
from . import palette, sections
from .figures import Stroke
from .page import Report, with_report
from .verdicts import BAD, DOUBT, GOOD, Verdict

_MOST_LISTED = 8
"""Problems that the verdict spells out. The table below it has them all."""
_ENOUGH_LOOPS = 10
"""With fewer loops, one blunder could set their median."""
_MEDIAN_OF_NORMAL = 0.6745
"""The median size of a normal error, in standard deviations."""


def with_inspection_report(
    outcome: NetworkOutcome, found: Inspection, problems: list[Problem], progress: Progress
) -> Outcome:
    """`outcome` with its report. The verdict goes to the log, after any limit that the search for weak pairs met."""
    if found.weak.abridged:
        text = tr(
            "There are {count:,} weak pairs, so one observation stands for each line between junctions in their table."
        )
        progress.note(text.format(count=found.weak.total))
    if not found.weak.complete:
        progress.warn(
            tr("With more than {most:,} weak lines, only the pairs within a line were sought.", most=MOST_LINES)
        )

    def lay_out(page: Report) -> None:
        page.table(tr("Problems"), outcome.tables["problems"](), ["problem", "id", "proposed", "hint"])
        sections.add_sketch(page, outcome.result, _strokes(found, problems))
        names = ["loop", "type", "misclosure", "tolerance", "length_km", "passed", "route", "hint"]
        failed = np.array([not loop.passed for loop in found.loops])
        page.table(tr("Loops"), outcome.tables["loops"](), names, hot=failed)
        sections.add_setup(page, outcome.result, outcome.settings)
        page.table(tr("Weak pairs"), outcome.tables["weak_pairs"](), ["row_a", "row_b", "cut"])

    return with_report(outcome, tr("Network check"), _verdict(found, problems), progress, lay_out)


def _strokes(found: Inspection, problems: list[Problem]) -> list[Stroke]:
    equations, rows = found.equations, np.arange(len(found.equations))
    failing = [row for loop in found.failed_loops for row in loop.rows.tolist()]
    shared = [row for problem in problems if problem.code.startswith("failing") for row in problem.rows]
    return [
        Stroke(equations > 2, tr("Controllable"), palette.FINE, 1.2),
        Stroke(equations == 2, tr("Detectable only"), palette.CALM, 1.2),
        Stroke(equations == 1, tr("Unchecked"), palette.INK, 1.2, "6 5"),
        Stroke(np.isin(rows, failing), tr("In a failing loop"), palette.WATCH, 2.5),
        Stroke(np.isin(rows, shared), tr("Shared by failing loops"), palette.BAD, 4.5),
    ]


def _verdict(found: Inspection, problems: list[Problem]) -> Verdict:
    loops, failed, advice = found.loops, len(found.failed_loops), []
    if len(loops) >= _ENOUGH_LOOPS and failed > 2:
        scatter = np.median([abs(loop.misclosure) / loop.sd for loop in loops]) / _MEDIAN_OF_NORMAL
        text = tr(
            "The typical misclosure is {factor:.1f} times what the a priori precision predicts, so check that precision and the units first."
        )
        advice += [text.format(factor=scatter)] if scatter > 2 else []
    advice += [problem.hint for problem in problems[:_MOST_LISTED]]
    if len(problems) > _MOST_LISTED:
        advice.append(tr("More problems, in the Problems layer: {count}.", count=len(problems) - _MOST_LISTED))
    if found.equations.any():
        _, one, two, three = np.bincount(np.minimum(found.equations, 3), minlength=4)
        text = tr(
            "An error could be located in {three:,} observations, only detected in {two:,}, and would go unseen in {one:,}. Weak pairs: {pairs:,}."
        )
        advice.append(text.format(three=three, two=two, one=one, pairs=found.weak.total))
    headline = tr("Problems: {count}.", count=len(problems)) if problems else tr("No problem found.")
    if failed:
        headline += " " + tr("Loops that fail: {failed} of {count}.", failed=failed, count=len(loops))
    elif loops:
        headline += " " + tr("All loops close within their tolerance: {count}.", count=len(loops))
    serious = any(problem.code not in (*MILD, "no_value") for problem in problems)
    return Verdict(BAD if serious else DOUBT if problems else GOOD, headline, advice)
