"""Warnings about input that can be read, but probably not as it was meant."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..common.errors import InputError
from ..common.language import listing, quoted, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network, Points
from ..tables import headers
from ..tables.words import WEIGHTS
from .points import ListedPoints
from .sheet import Sheet


def check_units(
    sheet: Sheet, lines: np.ndarray, value: np.ndarray, length: np.ndarray, drawn: np.ndarray, points: Points | None
) -> None:
    """Lengths against the geometry and common sense, and height differences against both."""
    warn, settings = sheet.progress.warn, sheet.settings
    measured = lines & (length > 0)
    if measured.any() and sheet.has("length_km"):
        column, both = sheet.match("length_km").header, measured & (drawn > 0)
        ratio = float(np.median(length[both] / drawn[both])) if both.any() else 1.0
        if not 1 / 100 < ratio < 100:
            warn(
                tr(
                    'The lengths in "{column}" are {ratio:.4g} times those of the drawn lines. Are they metres read as '
                    "kilometres, or the reverse? Put the unit in the column's name, such as length_m.",
                    column=column,
                    ratio=ratio,
                )
            )
        elif np.median(length[measured]) > 300:
            warn(
                tr(
                    'The typical line in "{column}" is {length:,.0f} km long. If those are metres, put the unit in the '
                    "column's name, such as length_m.",
                    column=column,
                    length=np.median(length[measured]),
                )
            )
    rise = np.abs(np.nan_to_num(value))
    steep = measured & (rise > 1000 * length) & (rise > 10)
    if (rise[lines] > 9000).any() or 2 * np.count_nonzero(steep) > np.count_nonzero(measured):
        warn(
            tr(
                "Height differences of up to {rise:,.0f} m are implausible for these lines. If they are millimetres, "
                "choose that unit, or put it in the column's name, such as dh_mm.",
                rise=rise[lines].max(),
            )
        )
    if points is None:
        return
    in_feet = settings.unit in ("ft", "usft") or (
        sheet.has("observed") and sheet.match("observed").unit in ("ft", "usft")
    )
    named_unit = any(
        header.lower().rstrip(")]").endswith(("ft", "feet", "_m", "(m")) for header in points.source.columns
    )
    if in_feet and settings.height_unit == "m" and not named_unit and np.nan_to_num(points.coordinates[:, 2]).any():
        warn(
            tr(
                "The observations are in feet, but the points' heights were read as metres. If they are feet too, choose that under Height unit."
            )
        )


def look_alikes(ids: list[str]) -> list[list[str]]:
    """Groups of names that differ only in letter case, spaces or leading zeros."""
    keys = [name.casefold().replace(" ", "").lstrip("0") for name in ids]
    if len(set(keys)) == len(keys):
        return []
    groups = defaultdict(list)
    for name, key in zip(ids, keys):
        groups[key].append(name)
    return [sorted(group) for group in groups.values() if len(group) > 1]


def check_names(network: Network, progress: Progress) -> None:
    if groups := look_alikes(network.points.ids.tolist()):
        progress.warn(
            tr(
                "These names differ only in letter case, spaces or leading zeros, and were taken as different points: {groups}. "
                "If they are the same point, spell them alike.",
                groups=listing(" / ".join(quoted([name]) for name in group) for group in groups),
            )
        )
    observations = network.observations
    rows = np.flatnonzero(observations.use & (observations.kind == kinds.DIRECTION))
    rows = rows[np.lexsort((observations.end[rows], observations.set[rows]))]
    again = (np.diff(observations.set[rows]) == 0) & (np.diff(observations.end[rows]) == 0)
    differing = rows[1:][again & (np.abs(kinds.wrap(np.diff(observations.value[rows]))) > 0.001)]
    if len(differing):
        progress.warn(
            tr(
                "{row} repeats a target of its set with quite another value. If the circle was turned or the face "
                "changed, give each round its own set_id.",
                row=network.describe(differing[0]),
            )
        )


def check_sights(network: Network, progress: Progress) -> None:
    """A slope distance and a zenith angle of one sight, of which only one has the instrument's and target's heights."""
    observations = network.observations
    rows = np.flatnonzero(observations.use & kinds.among(observations.kind, (kinds.SLOPE, kinds.ZENITH)))
    rows = rows[np.lexsort((observations.kind[rows], observations.end[rows], observations.start[rows]))]
    bare = (observations.inst_h[rows] == 0) & (observations.target_h[rows] == 0)
    odd = (np.diff(observations.start[rows]) == 0) & (np.diff(observations.end[rows]) == 0) & (bare[1:] != bare[:-1])
    if odd.any():
        row = rows[odd.argmax() + int(bare[odd.argmax() + 1])]
        progress.warn(
            tr(
                "There is no instrument or target height in {row}, although another row of that sight has them. They were taken as 0: fill them in.",
                row=network.describe(row),
            )
        )


def check_angles(network: Network, progress: Progress) -> None:
    """Two slips that would otherwise surface as a network that cannot be computed."""
    observations = network.observations
    zenith = observations.value[observations.use & (observations.kind == kinds.ZENITH)]
    if len(zenith) > 2 and (np.cos(zenith) > 0.9).all():
        progress.warn(
            tr("Every zenith angle is near zero. If they are elevation angles, subtract each from 90° or 100 gon.")
        )
    rows = np.flatnonzero(observations.use & (observations.kind == kinds.DIRECTION))
    sights, first, sight = np.unique(
        observations.set[rows] * len(network.points) + observations.end[rows], return_index=True, return_inverse=True
    )
    opposite = np.flatnonzero(np.cos(observations.value[rows] - observations.value[rows[first[sight]]]) < -0.99999)
    targets = np.bincount(sights[np.unique(sight[opposite])] // len(network.points))
    if targets.max(initial=0) > 1:  # one such target is a blunder, for the tests to find
        row = opposite[observations.set[rows[opposite]] == targets.argmax()][0]
        raise InputError(
            tr(
                "A set of directions holds both faces: {row} is half a circle from {other}. Give each face its own set_id, or reduce the second face to the first.",
                row=network.describe(rows[row]),
                other=network.describe(rows[first[sight[row]]]),
            )
        )


def check_columns(network: Network, sheet: Sheet, listed: ListedPoints) -> None:
    """Columns that were read in a way that their owner may not expect, or not at all."""
    warn, plane = sheet.progress.warn, network.involved()[:, 0].any()
    if weights := [name for name in sheet.table.columns if headers.key(name) in WEIGHTS and not sheet.has("sigma")]:
        warn(
            tr(
                'The column "{column}" was not used. To give weights, add a column sigma with 1 over the root of each.',
                column=weights[0],
            )
        )
    typed = plane and not listed.source.shapes
    if typed and {"x", "y"} <= {headers.split_unit(name)[0] for name in listed.headers}:
        warn(
            tr(
                "X was read as east and Y as north. If your X points north, as in German and Czech grids, rename the columns north and east."
            )
        )
    in_feet = sheet.settings.unit in ("ft", "usft") or (
        sheet.has("observed") and sheet.match("observed").unit in ("ft", "usft")
    )
    if (
        plane
        and in_feet
        and network.grid.crs is None
        and not any(headers.split_unit(name)[1] for name in listed.headers)
    ):
        warn(
            tr(
                "The observations are in feet, but east and north were read as metres. If they are feet too, name the columns east_ft and north_ft."
            )
        )
