"""Ties observations to points: by name, or by where their lines end."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy.spatial import cKDTree

from ..common.language import quoted, tr
from ..common.progress import Progress
from ..geodesy.crs import Grid, geodesics
from ..tables import values
from ..tables.shapes import Vertices
from .points import ListedPoints
from .sheet import Sheet


def line_lengths(vertices: Vertices, grid: Grid) -> np.ndarray:
    """Metres along each line, on the ellipsoid where there is one; NaN without geometry. `grid` is the lines' own."""
    xy = vertices.xyz[:, :2]
    if grid.crs is not None and grid.on_earth:
        geodetic = grid.crs.geodetic(xy)
        steps = geodesics(grid.crs, geodetic[:-1], geodetic[1:])[1]
    else:
        steps = np.hypot(*np.diff(xy, axis=0).T) * grid.unit
    counts = np.diff(vertices.offsets)
    inside = ~vertices.part_start[1:]
    lengths = np.bincount(np.repeat(np.arange(len(counts)), counts)[1:][inside], steps[inside], len(counts))
    return np.where(counts > 0, lengths, np.nan)


def snap(sheet: Sheet, names: list[str], wanted: np.ndarray, ends: np.ndarray, listed: ListedPoints, end: str) -> None:
    """Fill the `wanted` `names` with the one point within the tolerance of each line's end (`ends`, in metres)."""
    tolerance, positions = sheet.settings.snap_tolerance, listed.grid.from_layer(listed.position)
    placed = np.flatnonzero(np.isfinite(positions[:, 0]))
    sheet.refuse(
        wanted & (np.isnan(ends[:, 0]) | (not len(placed))),
        lambda row: tr(
            "{column} is empty. Name the point, or draw the line between points of the points layer.", column=end
        ),
    )
    rows = np.flatnonzero(wanted)
    distance, nearest = np.full((sheet.size, 2), np.inf), np.zeros((sheet.size, 2), dtype=np.int64)
    distance[rows], nearest[rows] = cKDTree(positions[placed]).query(ends[rows], k=2)

    def name(row: int, rank: int) -> str:
        return listed.ids[placed[nearest[row, rank]]]

    sheet.refuse(
        wanted & (distance[:, 0] > tolerance),
        lambda row: tr(
            'no point lies within {tolerance:g} m of the line\'s end; the nearest is "{point}", {distance:.2f} m away. '
            "Snap the line to it, fill in {column}, or raise the snapping tolerance.",
            tolerance=tolerance,
            point=name(row, 0),
            distance=distance[row, 0],
            column=end,
        ),
    )
    sheet.refuse(
        distance[:, 1] <= tolerance,
        lambda row: tr(
            "the line's end is ambiguous: {points} both lie within {tolerance:g} m. Fill in {column}, or lower the "
            "snapping tolerance.",
            points=quoted([name(row, 0), name(row, 1)]),
            tolerance=tolerance,
            column=end,
        ),
    )
    for row in rows.tolist():
        names[row] = name(row, 0)


def check_passed_points(sheet: Sheet, snapped: np.ndarray, listed: ListedPoints) -> None:
    """Warn of `snapped` lines with a vertex on a third point: their owner may take them for several observations."""
    table, positions = sheet.table, listed.grid.from_layer(listed.position)
    if table.shapes is None:
        return
    vertices, placed = table.shapes.vertices, np.flatnonzero(np.isfinite(positions[:, 0]))
    row = np.repeat(np.arange(sheet.size), np.diff(vertices.offsets))
    wanted = (snapped & (np.diff(vertices.offsets) > 2))[row]
    if not wanted.any():
        return
    xy = vertices.xyz[wanted, :2]
    xy = listed.grid.from_layer(table.crs.transform(xy, listed.grid.crs) if table.crs and listed.grid.crs else xy)
    distance, nearest = cKDTree(positions[placed]).query(np.nan_to_num(xy, nan=1e30))
    on = distance <= sheet.settings.snap_tolerance
    met = np.unique(np.column_stack([row[wanted][on], placed[nearest[on]]]), axis=0)
    if (lines := np.flatnonzero(np.bincount(met[:, 0]) > 2)).size:
        sheet.progress.warn(
            tr(
                "Lines that pass through further points, yet count as one observation from end to end: {count}. The first is "
                "row {row}, through {points}. Draw each observation as a line of its own.",
                count=len(lines),
                row=table.row_number(int(lines[0])),
                points=quoted([listed.ids[point] for point in met[met[:, 0] == lines[0], 1]]),
            )
        )


def spellings(numeric: set[str], textual: set[str], progress: Progress) -> dict[str, str]:
    """The written names, such as "007", of names that a numeric column has reduced to "7"."""
    unmatched = numeric - textual
    if not unmatched:
        return {}
    written = defaultdict(list)
    for text in textual - numeric:
        if text.replace(".", "", 1).isdigit() and text.isascii() and len(text) < 16:
            written[values.name(float(text))].append(text)
    found = {name: written[name][0] for name in sorted(unmatched) if len(written[name]) == 1}
    if found:
        progress.warn(
            tr(
                "One column holds names as numbers and another as text, so these were taken to be the same: {pairs}. "
                "Store names as text to be sure.",
                pairs=", ".join(f'{number} = "{text}"' for number, text in list(found.items())[:8]),
            )
        )
    return found


def positions_from_lines(
    start: np.ndarray, end: np.ndarray, first: np.ndarray, last: np.ndarray, count: int
) -> np.ndarray:
    """Where each point is drawn, judged by the line end that most of its lines share."""
    drawn = np.flatnonzero(np.isfinite(first[:, 0] + last[:, 0]))
    point = np.concatenate([start[drawn], end[drawn], start[drawn], end[drawn]])
    place = np.concatenate([first[drawn], last[drawn], last[drawn], first[drawn]])
    order = np.lexsort((place[:, 1], place[:, 0], point))
    point, place, vote = point[order], place[order], np.repeat([1.01, 1.0], 2 * len(drawn))[order]
    positions = np.full((count, 2), np.nan)
    if len(drawn):
        firsts = np.flatnonzero(np.concatenate([[True], (np.diff(point) != 0) | np.diff(place, axis=0).any(axis=1)]))
        ascending = firsts[np.argsort(np.add.reduceat(vote, firsts), kind="stable")]
        positions[point[ascending]] = place[ascending]  # the last, best-voted place of each point stays
    return positions
