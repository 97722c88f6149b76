"""Faults in a network's structure, each as a row of the problems layer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..adjustment.datum import pieces
from ..adjustment.iteration import Solution
from ..adjustment.least_squares import plan, start_for_screening
from ..adjustment.model import Model
from ..adjustment.quality import normal_critical
from ..common.errors import ConvergenceError, DatumError, InputError, UndeterminedError
from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..network.likeness import similar
from ..network.network import DATUM, FIXED, Network
from ..reading.plausibility import look_alikes
from ..solver.chains import connected
from .names import dead_ends, misnamed, side_shots


@dataclass
class Problem:
    code: str
    point: int
    hint: str
    rows: tuple[int, ...] = ()
    proposed: str | None = None


def loosely_adjusted(network: Network, progress: Progress) -> tuple[Solution | None, list[Problem]]:
    """An adjustment in which any piece without control is free; or what prevents even that."""
    model = Model(network)
    label, role = pieces(model), network.points.role.copy()
    measured = bool(np.isfinite(network.observations.value[model.rows]).all())
    if measured:
        role[(role == FIXED) & np.isnan(network.points.coordinates[:, 1:])] = DATUM
        model = Model(network.with_points(role=role))
    for component in (0, 1):
        anchored = label[(model.controlled | (role == DATUM))[:, component], component]
        role[model.involved[:, component] & ~np.isin(label[:, component], anchored), component] = DATUM
    network = network.with_points(role=role)
    try:
        with progress.muted():
            return (start_for_screening if measured else plan)(network, progress), []
    except (UndeterminedError, DatumError, ConvergenceError, InputError) as error:
        named = np.flatnonzero(np.isin(network.points.ids, error.points[:1]))
        return None, [Problem("cannot_adjust", int(named[0]) if len(named) else -1, str(error))]


def unconnected(network: Network) -> Iterator[Problem]:
    """Every piece but the largest."""
    model, ids, observations = Model(network), network.points.ids, network.observations
    rows, used = model.rows, model.involved.any(axis=1)
    back = np.where(observations.back[rows] < 0, observations.end[rows], observations.back[rows])
    label = connected(np.tile(observations.start[rows], 2), np.append(observations.end[rows], back), len(ids))
    order = np.lexsort((network.points.name_rank, label))
    groups = np.split(order[used[order]], np.flatnonzero(np.diff(label[order[used[order]]])) + 1)
    groups.sort(key=lambda members: (-len(members), ids[members[0]]))
    control = model.controlled.any(axis=1)
    alike = similar(
        [point for members in groups[1:50] for point in members[:50].tolist() if len(ids[point]) > 2], ids.tolist()
    )
    for members in groups[1:]:
        hint = tr(
            '{points} form a piece of their own, with no observation to the one with "{other}".',
            points=quoted(ids[members]),
            other=ids[groups[0][0]],
        )
        hint += " " + (
            tr("It has its own control.")
            if control[members].any()
            else tr("It has no control: check the names where it should join, or fix one of its points.")
        )
        pairs = [
            (point, other)
            for point in members[:50].tolist()
            for other in alike.get(point, ())
            if label[other] != label[point] and used[other]
        ]
        if 0 < len(pairs) <= 3:
            hint += " " + tr(
                "Similar names across the gap: {pairs}.",
                pairs=listing(" / ".join(quoted([name]) for name in ids[list(pair)]) for pair in pairs),
            )
        yield Problem("unconnected", int(members[0]), hint)
    for point in np.flatnonzero(~used).tolist():
        yield Problem(
            "unobserved",
            point,
            tr('No observation in use reaches "{point}". Check its name in both layers.', point=ids[point]),
        )


def duplicates(network: Network) -> Iterator[Problem]:
    observations = network.observations
    rows = np.flatnonzero(observations.use & np.isfinite(observations.value))
    order, sign = network.canonical_order(rows)
    rows = rows[order]
    ends = np.array([observations.start[rows], observations.end[rows]])
    # A back run that agrees to the last digit is luck; the same value in the same direction is a copy.
    keys = np.array(
        [
            observations.kind[rows],
            *ends,
            observations.back[rows],
            observations.set[rows],
            np.round(observations.value[rows] * sign, 9),
        ]
    )
    order = np.lexsort((rows, *keys))
    for place in np.flatnonzero(~np.diff(keys[:, order], axis=1).any(axis=0)).tolist():
        first, second = rows[order[place : place + 2]].tolist()
        if not observations.control[first]:
            hint = tr(
                "{second} repeats {first} exactly. If it is a copy, it doubles the weight and fakes a check: set use = 0 on it.",
                second=network.describe(second),
                first=network.describe(first),
            )
            yield Problem("duplicate", int(observations.start[first]), hint[0].upper() + hint[1:], (first, second))


def misfitting(solution: Solution | None, critical: float) -> Iterator[Problem]:
    """Only levelling has loops to close, so for the other kinds a trial adjustment takes their place."""
    if solution is None or solution.model.levelling:
        return
    network, rows, test_weight = solution.model.network, solution.model.rows, solution.system.leverage.test_weight
    w = np.abs(solution.system.weights.apply(solution.residuals)) / np.sqrt(
        np.where(test_weight > 0, test_weight, np.inf)
    )
    if w.max() > max(critical, normal_critical(0.05 / len(w))):
        row = int(rows[w.argmax()])
        hint = tr(
            "In a trial adjustment the observations disagree, most of all {row} (|w| = {w:.1f}). Run Detect outliers.",
            row=network.describe(row),
            w=w.max(),
        )
        yield Problem("misfit", int(network.observations.start[row]), hint, (row,))


def naming(network: Network, solution: Solution | None, critical: float, progress: Progress) -> Iterator[Problem]:
    ids, proposals = network.points.ids, misnamed(solution, critical, progress) if solution else []
    for proposal in proposals:
        yield Problem("misnamed", proposal.point, proposal.message, (proposal.row,), ids[proposal.meant])
    number = {name: point for point, name in enumerate(ids.tolist())}
    for group in look_alikes(ids.tolist()):
        hint = tr(
            "{points} differ only in letter case, spaces or leading zeros. If they are one point, spell them alike.",
            points=quoted(group),
        )
        yield Problem("look_alike", number[group[0]], hint, (), group[1])
    explained = {proposal.point for proposal in proposals}
    loose, rows = dead_ends(model := Model(network))
    station = side_shots(model, loose, rows)
    for point in np.unique(station[station >= 0]).tolist():
        own = station == point
        hint = tr(
            'Side shots from "{point}", which no loop checks: {count} ({points}).',
            point=ids[point],
            count=np.count_nonzero(own),
            points=quoted(ids[loose[own]], 4),
        )
        yield Problem("side_shots", point, hint, tuple(rows[own].tolist()))
    for point, row in zip(loose[station < 0].tolist(), rows[station < 0].tolist()):
        if point not in explained:
            hint = tr(
                '"{point}" is tied to only one other point, by {row}, so no loop checks it. Check the name, or tie it to a second point.',
                point=ids[point],
                row=network.describe(row),
            )
            yield Problem("dead_end", point, hint, (row,))
