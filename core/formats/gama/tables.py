"""A gama-local document as our three tables."""

from __future__ import annotations

import math
import struct
from collections import defaultdict
from dataclasses import replace
from typing import Any

from ...common.language import quoted, tr
from ...common.progress import Progress
from ...geodesy.crs import Crs
from ...network import kinds
from ...network.settings import Inputs
from ...tables.shapes import Shapes
from ...tables.table import Table, from_records, inferred
from ..files import line_error
from .drawing import drawn
from .reader import Document, Record, damaged_note

_POINT_COLUMNS = ("id", "role", "role_h", "east", "north", "height")
_OBSERVATION_COLUMNS = (
    *(
        "kind",
        "from_id",
        "to_id",
        "back_id",
        "observed",
        "unit",
        "sigma",
        "length_km",
        "set_id",
        "inst_h",
        "target_h",
        "use",
    ),
    *("frame", "vector_id", "corr_next", "obs_id", "correlated", "reduction", "extern"),
)
_ALWAYS = ("id", "role", "east", "north", "height", "to_id")
WKB = " wkb"
"""In an export's comments: the key of a geometry that the import would not draw the same."""
_KINDS = {kind.name: kind for kind in kinds.KINDS[: kinds.GX]}


def settle(document: Document, progress: Progress) -> None:
    """Leave out what Gama would, and give every point its roles in our terms."""
    points, rows, inactive = document.points, document.observations, {}
    targets = defaultdict(set)
    for row in rows:
        kind, row["use"] = _KINDS[row["kind"]], 1
        for name in filter(None, (row["from_id"], row.get("to_id"), row.get("back_id"))):
            point = points.get(name, {})
            if (kind.plane and "role" not in point) or (kind.height and "role_h" not in point):
                row["use"], inactive[name] = 0, True
        if row["use"] and "set_id" in row:
            targets[row["set_id"]].add(row["to_id"])
    if inactive:
        progress.warn(
            tr(
                "{points} have neither fix nor adj for a coordinate that is observed. As in Gama, those observations are left out (use = 0): {count}.",
                points=quoted(inactive),
                count=sum(not row["use"] for row in rows),
            )
        )
    lone = [row for row in rows if row["use"] and "set_id" in row and len(targets[row["set_id"]]) < 2]
    for row in lone:
        row["use"] = 0
    if lone:
        progress.warn(
            tr(
                "Sets with only one target, at {points}, are left out (use = 0), as in Gama.",
                points=quoted(dict.fromkeys(row["from_id"] for row in lone)),
            )
        )
    for point in points.values():
        plane, height = point.pop("role", None), point.pop("role_h", None)
        point["role"] = plane or height or "unknown"
        point["role_h"] = height if height not in (None, point["role"]) else None
    _add_vector_correlations(document)


def _add_vector_correlations(document: Document) -> None:
    """A baseline carries its own correlations, so that most GNSS networks need no third table."""
    rows = document.observations
    for (first, second), coefficient in document.correlations.items():
        one, other = rows[first], rows[second]
        if "vector_id" in one and one["vector_id"] == other["vector_id"]:
            (one if one["kind"] + other["kind"] in ("dxdy", "dydz", "dzdx") else other)["corr_next"] = coefficient
        else:
            one["correlated"] = other["correlated"] = 1
    for number, row in enumerate(rows if document.correlations else (), 1):
        row["obs_id"] = str(number)


def equal_but_for_rounding(first: Any, second: Any) -> bool:
    """Equal, apart from the rounding of writing a number in another unit."""
    if isinstance(first, (int, float)) and isinstance(second, (int, float)):
        return math.isclose(first, second, rel_tol=1e-14, abs_tol=1e-11)
    return bool(first == second)


def _restore(document: Document, name: str) -> tuple[list[Record], list[Record]]:
    """Apply an export's comments. Returns the observations in their first order, and the correlations."""
    rows, stated, reduced, pairs, left_out = document.observations, {}, set(), [], []
    for note in document.notes:
        try:
            if "point" in note:
                document.points.get(note["point"], {}).update(note["columns"])
            elif "corr" in note:
                pairs.append({"obs_a": str(note["obs_a"]), "obs_b": str(note["obs_b"]), "corr": float(note["corr"])})
            elif "not_in_gama" in note:
                left_out.append((int(note["not_in_gama"]), dict(note["columns"])))
            elif "tables" not in note:
                place = note["next"] + note.get("part", 0)
                row = rows[place]
                if note["of"] != [row["kind"], row["from_id"], row.get("to_id")] or not equal_but_for_rounding(
                    note.get("written", row["observed"]), row["observed"]
                ):
                    raise ValueError
                row.update(note["columns"])
                stated[place] = int(note["row"])
                reduced.update([place] if "written" in note else [])
        except (LookupError, TypeError, ValueError, OverflowError):
            raise line_error(name, note["line"], damaged_note()) from None
    numbered, number = [], 0
    for place, row in enumerate(rows):
        number = stated.get(place, number + 1)
        numbered.append((number, row))
    for (first, second), coefficient in document.correlations.items():
        if first not in reduced and second not in reduced:
            pairs.append({"obs_a": rows[first].get("obs_id"), "obs_b": rows[second].get("obs_id"), "corr": coefficient})
    return [row for _, row in sorted(numbered + left_out, key=lambda pair: pair[0])], pairs


def as_tables(document: Document, name: str, crs: Crs | None) -> Inputs:
    """`document` must be settled."""
    rows, pairs = _restore(document, name)
    points = list(document.points.values())
    header = next((note for note in document.notes if "tables" in note), None)
    correlations = Table(from_records(pairs, {"obs_a": str, "obs_b": str, "corr": float}), name=tr("Correlations"))
    if header is None:
        for row in rows if crs else ():
            row["reduction"] = "flat"
        tables = [
            Table(
                inferred(
                    records,
                    [
                        column
                        for column in columns
                        if column in _ALWAYS or any(record.get(column) is not None for record in records)
                    ],
                )
            )
            for records, columns in ((points, _POINT_COLUMNS), (rows, _OBSERVATION_COLUMNS))
        ]
        tables = list(drawn(tables[0], tables[1], crs))
        return Inputs(tables[1], tables[0], correlations)
    try:
        layouts = [header["tables"][part] for part in ("points", "observations")]
        tables = [
            Table(inferred(records, list(map(str, layout["columns"]))))
            for records, layout in zip((points, rows), layouts)
        ]
        tables = list(drawn(tables[0], tables[1], Crs(str(layouts[0]["crs"])) if layouts[0]["crs"] else crs))
        tables = [_with_own_shapes(*each) for each in zip(tables, (points, rows), layouts)]
    except (LookupError, TypeError, ValueError, struct.error, RecursionError):
        raise line_error(name, header["line"], damaged_note()) from None
    return Inputs(tables[1], tables[0], correlations)


def _with_own_shapes(table: Table, records: list[Record], layout: Record) -> Table:
    if not layout["shape"]:
        return table
    default = table.shapes.wkb if table.shapes else [None] * len(table)
    own = Shapes(
        [bytes.fromhex(record[WKB]) or None if WKB in record else wkb for record, wkb in zip(records, default)],
        int(layout["shape"]),
    )
    if own.code % 1000 not in (1, 2, 4, 5) or not 0 < own.code < 4000 or len(own.vertices.first) != len(table):
        raise ValueError
    return replace(table, shapes=own, crs=Crs(str(layout["crs"])) if layout["crs"] else table.crs)
