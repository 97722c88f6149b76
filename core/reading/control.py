"""Which points hold the network: roles, FIXED, and weighted control."""

from __future__ import annotations

import difflib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..common.errors import InputError
from ..common.language import quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import COMPONENT, FIXED, HEIGHT, PLANE, UNKNOWN, Network, Observations
from ..tables import ownership, values
from ..tables.table import Column, integers
from .points import NO_ROLE, ListedPoints
from .purpose import Purpose


def named_points(given: str | Sequence[str], ids: np.ndarray, parameter: str) -> np.ndarray:
    """The points in a comma-separated list. A name may itself hold commas, like "KM98,5": the longest match wins."""
    if not given:
        return np.zeros(0, dtype=np.int64)
    number = {name: point for point, name in enumerate(ids.tolist())}
    parts = given.split(",") if isinstance(given, str) else [str(name) for name in given]
    found = []
    while parts:
        for count in range(min(len(parts), 4) if isinstance(given, str) else 1, 0, -1):
            name = values.name(",".join(parts[:count]))
            name = name if name in number else name.strip("\"'")
            if name in number:
                found.append(number[name])
                break
        else:
            if name:
                close = [other for other in number if other.casefold() == name.casefold()] or difflib.get_close_matches(
                    name, list(number)[:20000], 3
                )
                advice = (
                    tr("Did you mean {points}?", points=quoted(close))
                    if close
                    else tr("The points are {points}.", points=quoted(ids))
                )
                raise InputError(
                    tr('{parameter} names "{point}", but there is no such point.', parameter=parameter, point=name)
                    + " "
                    + advice,
                    points=[name],
                )
        parts = parts[count:]
    return np.array(found, dtype=np.int64)


def assign_roles(
    network: Network, listed: ListedPoints, fixed: str | Sequence[str], purpose: Purpose, progress: Progress
) -> Network:
    """`network` with the role of each point, from its table, the names in `fixed`, or else its given height."""
    points, count = network.points, len(listed.ids)
    role = np.full((len(points), 2), NO_ROLE)
    role[:count] = listed.role
    role[named_points(fixed, points.ids, "FIXED")] = FIXED
    given, involved = np.isfinite(points.coordinates[:, 1:]), network.involved()
    if (role == NO_ROLE).all() and (purpose.only_levelling or not involved[:, PLANE].any()):
        observed = network.observations.start[network.observations.kind == kinds.AT_HEIGHT]
        role[given[:, HEIGHT]] = [NO_ROLE, FIXED]
        role[observed] = NO_ROLE
        role[:, PLANE] = NO_ROLE if involved[:, PLANE].any() else role[:, HEIGHT]
        if (role[involved[:, HEIGHT], HEIGHT] == FIXED).all():
            progress.warn(
                tr(
                    "Every benchmark has a height, so all were held fixed. To adjust them, name the fixed ones in FIXED or in a role column."
                )
            )
    role[:count][np.isfinite(listed.prior_sd) & (role[:count] == FIXED)] = UNKNOWN
    role[role == NO_ROLE] = UNKNOWN
    lacking = (role == FIXED) & involved & ~given
    if lacking[:, HEIGHT].any() and purpose.needs_fixed_heights:
        names = points.ids[lacking[:, HEIGHT]]
        raise InputError(
            tr(
                "Fixed, but without a height: {points}. Give the height in the points layer, or set role_h to unknown.",
                points=quoted(names),
            )
            + (
                " " + tr("Rows without a kind are height differences.")
                if given[:, PLANE].any() and network.is_levelling
                else ""
            ),
            points=names,
        )
    if lacking[:, PLANE].any():
        names = points.ids[lacking[:, PLANE]]
        raise InputError(
            tr("Fixed, but without a position: {points}. Give east and north, or another role.", points=quoted(names)),
            points=names,
        )
    return network.with_points(role=role)


def add_weighted_control(network: Network, listed: ListedPoints, progress: Progress) -> Network:
    """One observed coordinate for each prior, unless an earlier result already has that row."""
    observations, points = network.observations, network.points
    sigma, involved = listed.prior_sd[:, COMPONENT], network.involved()[: len(listed.ids), COMPONENT]
    if np.isnan(sigma).all():
        return network
    if not involved[:, 0].any() and np.isnan(sigma[:, 2]).all():
        progress.warn(
            tr(
                "prior_sd is for plane positions and has no effect on heights. For weighted heights, name the column prior_sd_h."
            )
        )
    wanted = np.isfinite(sigma) & involved
    for row in np.flatnonzero(observations.control & (observations.start < len(listed.ids))).tolist():
        point, axis = observations.start[row], observations.kind[row] - kinds.AT_EAST
        wanted[point, axis] = False
        if (
            abs(observations.value[row] - listed.prior[point, axis]) > 1e-6
            or abs(observations.sigma[row] / sigma[point, axis] - 1) > 1e-6
        ):
            progress.warn(
                tr(
                    "The observations already hold the control as {row}, and that row was used, not the point's own prior. "
                    "Delete the row to use the point's.",
                    row=network.describe(row),
                )
            )
    point, axis = np.nonzero(wanted)
    if len(point):
        control = np.ones(len(point), dtype=bool)
        observations = observations.extended(
            Observations.of(
                kinds.AT_EAST + axis, point, point, value=listed.prior[wanted], sigma=sigma[wanted], control=control
            )
        )
        marks = {"control": integers(observations.control, observations.control)}
        observations = replace(observations, source=ownership.merged(observations.source, dict(marks)))
    priors = np.full((len(points), 5), np.nan)
    priors[: len(listed.ids)] = np.hstack([listed.prior_sd * 1000, listed.prior])
    names = ("prior_sd", "prior_sd_h", "prior_e", "prior_n", "prior_h")
    kept: dict[str, Column] = {name: column for name, column in zip(names, priors.T) if np.isfinite(column).any()}
    return replace(network, observations=observations).with_points(source=ownership.merged(points.source, kept))
