"""Check network."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..adjustment.quality import normal_critical
from ..checking import controllability, problems
from ..checking.controllability import WeakPairs
from ..checking.loops import Levelling, Loop
from ..checking.problems import Problem
from ..common.errors import InputError
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network
from ..network.settings import Inputs, Settings, check_between
from ..outliers.causes import Cause, find_causes
from ..reading.purpose import PLAN
from ..report import palette, sections, verdicts
from ..report.figures import Stroke
from ..report.page import BAD, DOUBT, GOOD
from ..results.marks import UNCHECKED
from ..results.outcome import Outcome, outcome_of
from ..results.tables import Result
from ..tables import shapes
from ..tables.table import Column, Table, from_records, integers
from .survey import read_survey

_MILD = ("dead_end", "side_shots", "unobserved", "unconnected", "look_alike", "duplicate")
"""Problems that may be just as the surveyor meant."""


def check_network(
    inputs: Inputs, settings: Settings, progress: Progress, loop_tolerance: float | None = None
) -> Outcome:
    check_between("loop_tolerance", loop_tolerance, 0)
    network, critical = read_survey(inputs, settings, progress, PLAN), normal_critical(settings.alpha)
    observations, result = network.observations, Result.of(network)
    unobserved = np.flatnonzero(observations.use & np.isnan(observations.value))
    solution, found = problems.loosely_adjusted(network, progress)
    if len(unobserved):
        hint = tr(
            "Observations without a value: {count} ({rows}). That suits a plan, but they cannot be adjusted.",
            count=len(unobserved),
            rows=listing(map(network.describe, unobserved[:3])),
        )
        found.append(Problem("no_value", int(observations.start[unobserved[0]]), hint, tuple(unobserved.tolist())))
    with progress.part(0.3, 0.6):
        causes = find_causes(solution, settings.alpha, progress)[0] if solution and not len(unobserved) else []
        found += [Problem("control" if each.axes else "misfit", each.point, each.in_words(network)) for each in causes]
        loops, hints, blamed = _loops(network, loop_tolerance, critical, causes, progress)
    named = problems.naming(network, None if len(unobserved) else solution, critical, progress)
    found = sorted(
        [
            *found,
            *blamed,
            *named,
            *problems.misfitting(None if causes else solution, critical),
            *problems.unconnected(network),
            *problems.duplicates(network),
        ],
        key=lambda problem: problem.code in _MILD,
    )

    equations, weak = np.zeros(len(observations), dtype=np.int64), WeakPairs([], 0, False, True)
    with progress.part(0.6, 1):
        if solution is not None:
            equations[solution.model.rows] = controllability.median_equations(solution, progress)
            weak = controllability.weak_pairs(solution, equations[solution.model.rows], progress)
    if weak.abridged:
        progress.note(
            tr(
                "There are {count:,} weak pairs, so one observation stands for each line between junctions in their table.",
                count=weak.total,
            )
        )
    if not weak.complete:
        progress.warn(
            tr(
                "With more than {most:,} weak lines, only the pairs within a line were sought.",
                most=controllability.MOST_LINES,
            )
        )
    result.marks.flag[(equations == 1) & ~result.marks.flagged] = UNCHECKED
    flagged = result.marks.flagged
    for problem in reversed(found):
        rows = [row for row in problem.rows if not flagged[row]]
        result.marks.hint[rows] = problem.hint
    failed = [loop for loop in loops if not loop.passed]
    failing = np.bincount(np.concatenate([equations[:0], *(loop.rows for loop in failed)]), minlength=len(observations))
    columns: dict[str, Column] = {"med_eqs": integers(equations, equations > 0), "loops_bad": failing}

    verdict = _verdict(found, loops, equations, weak)
    verdicts.log_verdict(*verdict, progress)
    outcome = outcome_of(result, settings, None, columns, ("plain", "control"))
    outcome.tables.update(
        loops=lambda: _loops_table(network, loops, hints),
        problems=lambda: _problems_table(network, found),
        weak_pairs=lambda: _pairs_table(network, weak),
    )
    outcome.values.update(
        dof=solution and int(solution.system.dof),
        loop_count=len(loops),
        failed_count=len(failed),
        problem_count=len(found),
        weak_pair_count=weak.total,
    )

    def report() -> str:
        page = sections.open_report(tr("Network check"), verdict, progress)
        page.table(tr("Problems"), outcome.tables["problems"](), ["problem", "id", "proposed", "hint"])
        shared = np.isin(np.arange(len(failing)), [row for problem in blamed for row in problem.rows])
        strokes = [
            Stroke(equations > 2, tr("Controllable"), palette.FINE, 1.2),
            Stroke(equations == 2, tr("Detectable only"), palette.CALM, 1.2),
            Stroke(equations == 1, tr("Unchecked"), palette.INK, 1.2, "6 5"),
            Stroke(failing > 0, tr("In a failing loop"), palette.WATCH, 2.5),
            Stroke(shared, tr("Shared by failing loops"), palette.BAD, 4.5),
        ]
        sections.add_sketch(page, result, strokes)
        names = ["loop", "type", "misclosure", "tolerance", "length_km", "passed", "route", "hint"]
        page.table(tr("Loops"), outcome.tables["loops"](), names, hot=np.array([not loop.passed for loop in loops]))
        sections.add_setup(page, result, settings, progress)
        page.table(tr("Weak pairs"), outcome.tables["weak_pairs"](), ["row_a", "row_b", "cut"])
        return page.html()

    outcome.report = report
    return outcome


def _loops(
    network: Network, per_root_km: float | None, critical: float, causes: list[Cause], progress: Progress
) -> tuple[list[Loop], dict[int, str], list[Problem]]:
    """The loops, worst first; a hint by place for those that fail; and the lines that they point at."""
    observations = network.observations
    if not (observations.use & (observations.kind == kinds.DH) & np.isfinite(observations.value)).any():
        return [], {}, []
    levelling = Levelling(network, progress)
    if per_root_km and not (levelling.length > 0).all():
        raise InputError(
            tr(
                "A tolerance per √km needs the length of every line. Add a length_km column, or leave the tolerance empty."
            )
        )
    progress.note(
        tr("Loop tolerance: {k:g} mm × √length (km).", k=per_root_km)
        if per_root_km
        else tr("Loop tolerance: {limit:.2f} times the loop's a priori standard deviation.", limit=critical)
    )
    loops = levelling.loops()
    for loop in loops:
        loop.tolerance = per_root_km / 1000 * loop.length_km**0.5 if per_root_km else critical * loop.sd
    loops.sort(key=lambda loop: -round(abs(loop.misclosure) / loop.tolerance, 7))
    hints = {
        place: cause.in_words(network)
        for cause in causes
        for place, loop in enumerate(loops)
        if loop.type == "path" and not loop.passed and cause.point in loop.points
    }
    blamed = []
    for places, rows in levelling.blame(loops):
        if hints.keys() >= set(places) and all(loops[place].type == "path" for place in places) and causes:
            continue
        text = tr(
            "Failing loops (no. {loops}) point at {rows}.",
            loops=listing(place + 1 for place in places),
            rows=listing(map(network.describe, rows[:5]), 4) if len(rows) < 6 else _span(network, rows),
        )
        blamed.append(Problem("failing_loops", int(observations.start[rows[0]]), text, tuple(rows.tolist())))
        hints.update({place: text for place in places if place not in hints})
    for place, loop in enumerate(loops):
        if loop.type == "runs" and not loop.passed:
            hints[place] = tr(
                "Two runs differ by {size:.1f} mm: {rows}. Check their names and readings before levelling again: Detect outliers may name the slip.",
                rows=listing(map(network.describe, loop.rows)),
                size=1000 * abs(loop.misclosure),
            )
            blamed.append(Problem("failing_runs", int(loop.points[0]), hints[place], tuple(loop.rows.tolist())))
    return loops, hints, blamed


def _span(network: Network, rows: np.ndarray) -> str:
    return tr(
        "{count} observations, from {first} to {last}",
        count=len(rows),
        first=network.describe(rows[0]),
        last=network.describe(rows[-1]),
    )


def _verdict(found: list[Problem], loops: list[Loop], equations: np.ndarray, weak: WeakPairs) -> verdicts.Verdict:
    failed, advice = sum(not loop.passed for loop in loops), [problem.hint for problem in found[:8]]
    if len(found) > len(advice):
        advice.append(tr("More problems, in the Problems layer: {count}.", count=len(found) - len(advice)))
    scatter = np.median([abs(loop.misclosure) / loop.sd for loop in loops]) / 0.6745 if len(loops) >= 10 else 0.0
    if scatter > 2 and failed > 2:
        advice.insert(
            0,
            tr(
                "The typical misclosure is {factor:.1f} times what the a priori precision predicts, so check that precision and the units first.",
                factor=scatter,
            ),
        )
    if equations.any():
        counts = np.bincount(np.minimum(equations, 3), minlength=4)
        advice.append(
            tr(
                "An error could be located in {three:,} observations, only detected in {two:,}, and would go unseen in {one:,}. Weak pairs: {pairs:,}.",
                three=counts[3],
                two=counts[2],
                one=counts[1],
                pairs=weak.total,
            )
        )
    headline = tr("Problems: {count}.", count=len(found)) if found else tr("No problem found.")
    if loops:
        headline += " " + (
            tr("Loops that fail: {failed} of {count}.", failed=failed, count=len(loops))
            if failed
            else tr("All loops close within their tolerance: {count}.", count=len(loops))
        )
    return (
        BAD if any(problem.code not in (*_MILD, "no_value") for problem in found) else DOUBT if found else GOOD,
        headline,
        advice,
    )


def _numbers(network: Network, rows: np.ndarray | tuple[int, ...]) -> str:
    return listing((network.row_number(row) for row in rows), 1000)


def _on_map(network: Network, table: Table, drawn: shapes.Shapes) -> Table:
    return replace(table, shapes=drawn if np.isfinite(network.points.position).any() else None, crs=network.grid.crs)


def _loops_table(network: Network, loops: list[Loop], hints: dict[int, str]) -> Table:
    ids, position = network.points.ids, network.points.position
    records = [
        {
            **{
                "loop": place + 1,
                "type": loop.type,
                "misclosure": 1000 * loop.misclosure,
                "tolerance": 1000 * loop.tolerance,
            },
            **{"length_km": loop.length_km, "passed": int(loop.passed), "hint": hints.get(place)},
            **{"route": " → ".join(ids[loop.junctions]), "rows": _numbers(network, loop.rows)},
        }
        for place, loop in enumerate(loops)
    ]
    types = {
        "loop": int,
        "type": str,
        "misclosure": float,
        "tolerance": float,
        "length_km": float,
        "passed": int,
        "route": str,
        "rows": str,
        "hint": str,
    }
    routes = [position[loop.points][np.isfinite(position[loop.points, 0])] for loop in loops]
    drawn = shapes.paths([route if len(route) > 1 else np.full((2, 2), np.nan) for route in routes])
    return _on_map(network, Table(from_records(records, types), name=tr("Loops"), style="loops"), drawn)


def _problems_table(network: Network, found: list[Problem]) -> Table:
    ids, observations, position = (
        np.append(network.points.ids, ""),
        network.observations,
        np.vstack([network.points.position, [np.nan, np.nan]]),
    )
    records = [
        {
            "problem": each.code,
            "id": ids[each.point] or None,
            "proposed": each.proposed,
            "rows": _numbers(network, each.rows) or None,
            "hint": each.hint,
        }
        for each in found
    ]
    places = np.array([position[each.point] for each in found]).reshape(-1, 2)
    for place, problem in enumerate(found):
        if problem.code.startswith("failing") or problem.code == "duplicate":
            row = problem.rows[len(problem.rows) // 2]
            places[place] = (position[observations.start[row]] + position[observations.end[row]]) / 2
    table = Table(
        from_records(records, dict.fromkeys(("problem", "id", "proposed", "rows", "hint"), str)),
        name=tr("Problems"),
        style="problems",
    )
    return _on_map(network, table, shapes.points(places))


def _pairs_table(network: Network, weak: WeakPairs) -> Table:
    records = [
        {"row_a": network.row_number(first), "row_b": network.row_number(second), "cut": cut}
        for first, second, cut in weak.pairs
    ]
    return Table(from_records(records, dict.fromkeys(("row_a", "row_b", "cut"), int)), name=tr("Weak pairs"))
