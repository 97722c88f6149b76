"""Both epochs adjusted by one route, with each error laid to its own epoch."""

from __future__ import annotations

import numpy as np

from ..adjustment.least_squares import start_for_screening
from ..adjustment.quality import assess
from ..common.errors import InputError, UndeterminedError
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network
from ..network.settings import Settings
from ..results.marks import mark_tests
from ..results.rejections import mark
from ..results.tables import Result
from ..tables.table import Column, integers, take_cells
from . import routes
from .matching import Matching, match
from .routes import Screened

Epoch = tuple[Result, dict[str, Column]]
"""With the further columns of its observations."""


def adjust_epochs(
    networks: tuple[Network, Network], route: str, components: bool, settings: Settings, progress: Progress
) -> tuple[list[Network], list[Screened], list[Epoch], np.ndarray]:
    """The networks as they were loosened, one or two adjustments, the epochs, and the origin of the displacements."""
    failure = None
    for free in routes.least_constrained(networks, progress):
        try:
            return free, *_adjusted(free, networks, route, components, settings, progress)
        except UndeterminedError as error:
            failure = error
    raise failure or AssertionError


def _adjusted(
    free: list[Network],
    networks: tuple[Network, Network],
    route: str,
    components: bool,
    settings: Settings,
    progress: Progress,
) -> tuple[list[Screened], list[Epoch], np.ndarray]:
    matching = match(*free)
    _report_unmatched(free, matching, progress)
    if route == "differences" and not len(matching.first):
        raise InputError(
            tr("No observation is in both epochs, so there are no differences to adjust. Adjust the epochs separately.")
        )
    if route == "differences" or (route == "automatic" and not any(map(len, matching.only))):
        network, origin = routes.differences(free[0], free[1], matching, progress)
        part = routes.screened(network, settings.alpha, components, progress)
        progress.note(
            tr(
                "Route: the differences of the observations that are in both epochs were adjusted ({count:,}).",
                count=len(matching.first),
            )
        )
        return [part], _from_differences(part, networks, free[0], matching, settings, progress), origin
    parts = [routes.screened(free[0], settings.alpha, components, progress)]
    origin = parts[0].solution.state.coordinates
    parts.append(routes.screened(free[1].with_points(coordinates=origin), settings.alpha, components, progress))
    progress.note(
        tr("Route: each epoch was adjusted on its own, and they were compared on a common datum with full covariance.")
    )
    return (
        parts,
        [_epoch(part, network, number, settings) for number, (part, network) in enumerate(zip(parts, networks), 1)],
        origin,
    )


def _report_unmatched(networks: list[Network], matching: Matching, progress: Progress) -> None:
    for number, (network, rows) in enumerate(zip(networks, matching.only), 1):
        if len(rows):
            progress.warn(
                tr(
                    "Observations in epoch {epoch} only: {count} ({rows}).",
                    epoch=number,
                    count=len(rows),
                    rows=listing(map(network.describe, rows[:7]), 6),
                )
            )


def _epoch(part: Screened, network: Network, number: int, settings: Settings) -> Epoch:
    """`network` has the epoch's own values and roles."""
    solution = part.solution
    quality = assess(solution, settings)
    result = Result.of(solution.model.network, solution, quality)
    columns = mark(part.screening, result)
    mark_tests(solution, quality, result.marks, np.zeros(len(solution.residuals), dtype=bool))
    result.network = network.without(np.array(part.screening.rejections.rows, dtype=np.int64))
    found = ~np.ma.getmaskarray(columns["rejected"])
    return result, {**columns, "epoch": integers(np.full(len(found), number), found)}


def _from_differences(
    part: Screened,
    networks: tuple[Network, Network],
    first: Network,
    matching: Matching,
    settings: Settings,
    progress: Progress,
) -> list[Epoch]:
    """The second epoch's rows carry the differences' residuals. An error belongs to the epoch that itself misfits more."""
    second, columns = _epoch(part, networks[1], 2, settings)
    one, other = networks[0].observations, networks[1].observations
    change = np.full(len(other), np.nan)
    change[matching.second] = other.value[matching.second] - matching.sign * one.value[matching.first]
    columns["change"] = (
        np.where(other.set >= 0, np.nan, np.where(other.unit > 0, kinds.wrap(change), change)) / other.small
    )
    earlier: Epoch = (Result.of(networks[0]), {"epoch": integers(np.zeros(len(one)), np.zeros(len(one), dtype=bool))})
    found = np.flatnonzero(~np.ma.getmaskarray(columns["rejected"])[matching.second])
    if len(found):
        with progress.muted():
            alone = start_for_screening(first.without(matching.only[0]), progress)
        rows, twins, sign = matching.first[found], matching.second[found], matching.sign[found]
        places, error = (
            np.searchsorted(alone.model.rows, rows),
            np.asarray(columns["error"])[twins] * other.small[twins],
        )
        own = (
            -sign
            * alone.system.weights.apply(alone.residuals)[places]
            / np.maximum(alone.system.leverage.test_weight[places], 1e-300)
        )
        guilty = np.abs(own) > np.abs(error + own)
        rows, twins, sign = rows[guilty], twins[guilty], sign[guilty]
        result, marks = earlier[0], second.marks
        result.marks.flag[rows], result.marks.case[rows] = marks.flag[twins], marks.case[twins]
        result.marks.hint[rows] = marks.hint[twins] = tr("The error is in the first epoch.")
        result.network = networks[0].without(rows[~second.network.observations.use[twins]])
        second.network.observations.use[twins] = True
        columns["epoch"][twins] = 1  # type: ignore[index]
        for name, column in columns.items():
            if name != "change":
                earlier[1][name] = take_cells(
                    column,
                    np.where(np.isin(np.arange(len(one)), rows), np.bincount(rows, twins, len(one)), -1).astype(
                        np.int64
                    ),
                )
        np.asarray(earlier[1]["error"])[rows] *= -sign
    return [earlier, (second, columns)]
