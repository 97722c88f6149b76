"""Suggest observations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..adjustment.iteration import Solution
from ..adjustment.model import Model
from ..common.errors import InputError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..design import plans, suggestions
from ..design.suggestions import Choice, Ranking
from ..network.network import Network, Observations
from ..network.settings import ACTIONS, CRITERIA, Inputs, Settings, check_between, check_choice
from ..reading.control import named_points
from ..report import comparison, palette, sections, verdicts
from ..report.figures import Stroke
from ..results import tables
from ..results.outcome import Outcome
from ..results.tables import Result
from ..tables import ownership
from ..tables.table import Column, Table, cells, integers
from .adjust import planned
from .preanalyse import plan_outcome, plan_verdict


def suggest_observations(
    inputs: Inputs,
    settings: Settings,
    progress: Progress,
    action: str = "add",
    criterion: str = "precision",
    count: int = 3,
    point: str | Sequence[str] = "",
    candidates: Table | None = None,
    kinds: Sequence[str] = (),
    max_distance: float | None = None,
    line_kinds: Sequence[str] = (),
) -> Outcome:
    check_choice("action", action, ACTIONS)
    check_choice("criterion", criterion, CRITERIA)
    check_between("count", count, 0)
    check_between("max_distance", max_distance, 0)
    network, adding = plans.read_plan(inputs, settings, progress, line_kinds), action == "add"
    suggestions.check_size(Model(network).size)
    with progress.muted():
        before, solution = planned(network, settings, progress)
    network = network.placed_at(solution.state.coordinates)
    if solution.model.weights.correlated:
        progress.warn(tr("The ranking ignores the correlations. The improved plan's precision allows for them."))
    own = None
    if not adding:
        own = np.flatnonzero(~network.observations.control[solution.model.rows])
        own = own[network.canonical_order(solution.model.rows[own])[0]]
        offered, rows = network.observations.take(solution.model.rows[own]), solution.system.jacobian[own]
    elif candidates is None:
        offered, rows = suggestions.usable(
            solution, plans.nearby(network, kinds, max_distance, settings, progress), progress
        )
    else:
        offered, rows = suggestions.usable(
            solution,
            plans.listed(network, candidates, inputs.points, settings, progress, kinds or line_kinds),
            progress,
        )
    if not len(offered):
        raise InputError(
            tr("There is no candidate to rank. Lengthen the range, choose other kinds, or give a candidates layer.")
        )

    ranking = Ranking(solution, rows, offered.sigma, plans.tasks(offered), _watched(solution, criterion, point), own)
    changes, choices = ranking.changes(), []
    first_gain, first_rank = (
        ranking.gains(changes)[ranking.task],
        np.argsort(np.argsort(changes, kind="stable"))[ranking.task] + 1,
    )
    possible = np.isfinite(changes)[ranking.task]
    while (choice := ranking.take_best(changes)) is not None:
        choices.append(choice)
        progress.step(0.3 + 0.6 * len(choices) / count)
        if len(choices) == count:
            break
        changes = ranking.changes()
    else:
        progress.warn(
            tr("Only {count} could be added: there are no more candidates.", count=len(choices))
            if adding
            else tr("Only {count} could be removed: all the others are essential.", count=len(choices))
        )

    picked = np.concatenate([np.zeros(0, dtype=np.int64), *(choice.rows for choice in choices)])
    if own is None:
        improved, changed = _extended(network, offered.take(picked)), len(network.observations) + np.arange(len(picked))
    else:
        changed = solution.model.rows[own[picked]]
        improved = network.without(changed)
    after = planned(improved, settings, progress)[0]
    extra = _columns(choices, changed, len(improved.observations), ranking)
    status, headline, advice = plan_verdict(after, None)
    step = tr("Add {row}: gain {gain:.1f} %.") if adding else tr("Remove {row}: gain {gain:.1f} %.")
    steps = [
        step.format(row=improved.describe(row), gain=np.nan_to_num(extra["gain"][row]))
        for row in changed[np.unique(extra["rank"][changed], return_index=True)[1]][:20]
    ]
    verdict = (status, headline, [*steps, *advice])
    verdicts.log_verdict(*verdict, progress)
    outcome = plan_outcome(after, before, None, settings, dict(extra), "redundancy")
    outcome.values["suggestion_count"] = len(choices)
    outcome.tables["suggestions"] = lambda: replace(
        outcome.tables["observations"]().take(changed), name=tr("Suggestions"), style="suggestions"
    )

    def ranked() -> Table:
        order = np.flatnonzero(possible)[np.argsort(first_rank[possible], kind="stable")]
        listed = Result.of(replace(network, observations=offered.take(order)))
        return replace(
            tables.observations_table(listed, {"rank": first_rank[order], "gain": first_gain[order]}, "ranking"),
            name=tr("Ranking"),
        )

    def report() -> str:
        page, new = (
            sections.open_report(tr("Suggested observations"), verdict, progress),
            np.isin(np.arange(len(improved.observations)), changed),
        )
        page.table(
            tr("Suggestions"),
            outcome.tables["suggestions"](),
            ["rank", *sections.naming_columns(after), "length_km", "sigma", "gain", "criterion"],
        )
        comparison.add_comparison(page, before, after)
        strokes = [
            Stroke(improved.observations.use & ~new, tr("In use"), palette.FINE, 1.2),
            Stroke(new, tr("Add") if adding else tr("Remove"), palette.GOOD if adding else palette.BAD, 4),
        ]
        sections.add_adjustment(page, after, outcome, settings, progress, ("sd_before", "rank"), strokes)
        return page.html()

    outcome.tables["ranking"], outcome.report = ranked, report
    return outcome


def _watched(solution: Solution, criterion: str, point: str | Sequence[str]) -> np.ndarray | None:
    model, ids = solution.model, solution.model.network.points.ids
    if criterion == "reliability":
        return None
    points = named_points(point, ids, "POINT") if point else np.arange(len(ids))
    unknowns = model.column[points][model.free[points]]
    if not len(unknowns):
        raise InputError(
            tr(
                "{points}: fixed or not observed, so there is no precision to improve. Name an unknown point.",
                points=quoted(ids[points]),
            )
        )
    return unknowns


def _extended(network: Network, new: Observations) -> Network:
    """A new direction joins its station's set, and a new row takes the reduction of the old ones."""
    old = network.observations
    observations = old.extended(new)
    source = observations.source
    filled: dict[str, Column] = {}
    member = {int(number): row for row, number in enumerate(old.set.tolist())}
    for name in ("set_id", "reduction", "frame"):
        if name in source.columns:
            column = list(cells(source.columns[name]))
            typical = "local" if name == "frame" else next(filter(None, column), None)
            column[len(old) :] = [
                (column[member[number]] if number >= 0 else None) if name == "set_id" else typical
                for number in new.set.tolist()
            ]
            filled[name] = column
    return replace(
        network,
        observations=replace(
            observations, source=ownership.merged(replace(source, owned=source.owned | set(filled)), filled)
        ),
    )


def _columns(choices: list[Choice], changed: np.ndarray, size: int, ranking: Ranking) -> dict[str, np.ndarray]:
    rank, gain, value = np.full((3, size), np.nan)
    repeats = [len(choice.rows) for choice in choices]
    rank[changed], gain[changed] = (
        np.repeat(np.arange(len(choices)) + 1, repeats),
        np.repeat([choice.gain for choice in choices], repeats),
    )
    value[changed] = np.repeat([choice.value for choice in choices], repeats) * (1 if ranking.watched is None else 1e6)
    return {"rank": integers(rank, rank > 0), "gain": gain, "criterion": value}
