"""Reads gama-local XML as GNU Gama 2.33 does, into rows in east and north with clockwise angles."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...common.errors import InputError
from ...common.language import quoted, tr
from ...tables import values
from ..files import line_error
from ..xml_tree import COMMENT, Element

NOTE = "netadjust"
"""Starts the comments in which an export keeps what the format has no place for."""
KINDS = {
    "direction": "direction",
    "distance": "distance",
    "angle": "angle",
    "s-distance": "slope",
    "z-angle": "zenith",
    "azimuth": "azimuth",
}
_CHILDREN = {
    "network": ("description", "parameters", "points-observations"),
    "points-observations": ("point", "obs", "height-differences", "coordinates", "vectors"),
    "obs": (*KINDS, "cov-mat"),
    "height-differences": ("dh", "cov-mat"),
    "coordinates": ("point", "cov-mat"),
    "vectors": ("vec", "cov-mat"),
}
_ATTRIBUTES = {
    "point": {"id", "x", "y", "z", "fix", "adj", "extern"},
    "vec": {"from", "to", "dx", "dy", "dz", "from_dh", "to_dh", "extern"},
    **{name: {"from", "to", "val", "stdev", "dist", "from_dh", "to_dh", "extern"} for name in (*KINDS, "dh")},
    "angle": {"from", "to", "rs", "bs", "fs", "val", "stdev", "from_dh", "to_dh", "bs_dh", "fs_dh", "extern"},
}
_COMPASS = {"e": (0, 1), "w": (0, -1), "n": (1, 1), "s": (1, -1)}
_COORDINATES, _COMPONENTS = ("east", "north", "height"), ("dx", "dy", "dz")

Record = dict[str, Any]


@dataclass
class Document:
    points: dict[str, Record] = field(default_factory=dict)
    """By name. `role` and `role_h` are missing where the component is inactive."""
    observations: list[Record] = field(default_factory=list)
    correlations: dict[tuple[int, int], float] = field(default_factory=dict)
    """By position in `observations`, the lower first."""
    parameters: dict[str, str] = field(default_factory=dict)
    description: str = ""
    notes: list[Record] = field(default_factory=list)
    """Our own comments. "line" is where each stands, and "next" the position of the observation that follows."""
    antenna_heights: bool = False


class Reader:
    def __init__(self, name: str) -> None:
        self.name, self.document = name, Document()
        self._axes, self._turn = [(1, 1), (0, 1), (2, 1)], 1
        self._defaults = Element("", {}, 0)
        self._sets = self._vectors = 0

    def read(self, root: Element) -> Document:
        networks = [child for child in root.children if child.name == "network"]
        if root.name not in ("gama-local", "gama-xml") or len(networks) != 1:
            raise InputError(
                tr(
                    '"{file}" is not gama-local input with one network: its root is <{root}>. Choose a .gkf file.',
                    file=self.name,
                    root=root.name,
                )
            )
        self._read_axes(networks[0])
        for child in self._children(networks[0]):
            if child.name == "description":
                self.document.description = " ".join(f"{self.document.description} {child.text}".split())
            elif child.name == "parameters":
                self.document.parameters.update(
                    (key, value.strip()) for key, value in child.attributes.items() if value.strip()
                )
                for key in ("sigma-apr", "conf-pr"):
                    self._number(child, key)
            else:
                self._defaults = child
                for item in self._children(child):
                    (self._point if item.name == "point" else self._group)(item)
        return self.document

    def _error(self, element: Element, problem: str) -> InputError:
        return line_error(self.name, element.line, problem)

    def _children(self, parent: Element) -> Iterator[Element]:
        for child in parent.children:
            if child.name == COMMENT:
                self._note(child)
            elif child.name not in _CHILDREN[parent.name]:
                raise self._error(
                    child,
                    tr(
                        "<{child}> does not belong in <{parent}>. Correct or delete it.",
                        child=child.name,
                        parent=parent.name,
                    ),
                )
            elif strange := child.attributes.keys() - _ATTRIBUTES.get(child.name, child.attributes.keys()):
                raise self._error(
                    child,
                    tr(
                        "<{child}> has no attribute {names}. Correct or delete it.",
                        child=child.name,
                        names=quoted(sorted(strange)),
                    ),
                )
            else:
                yield child

    def _note(self, comment: Element) -> None:
        word, _, rest = comment.text.strip().partition(" ")
        if word == NOTE and rest.startswith("{"):
            try:
                self.document.notes.append(
                    {**json.loads(rest), "line": comment.line, "next": len(self.document.observations)}
                )
            except (ValueError, RecursionError):
                raise self._error(comment, damaged_note()) from None

    def _read_axes(self, network: Element) -> None:
        axes, angles = (network.attributes.get(key, "").strip() for key in ("axes-xy", "angles"))
        if axes not in ("", "ne", "sw", "es", "wn", "en", "nw", "se", "ws") or angles not in (
            "",
            "left-handed",
            "right-handed",
        ):
            raise self._error(
                network, tr('axes-xy must be like "ne", and angles "left-handed" or "right-handed". Correct them.')
            )
        self._axes = [*(_COMPASS[letter] for letter in axes or "ne"), (2, 1)]
        self._turn = -1 if angles == "right-handed" else 1

    def _numbers(self, element: Element, text: str, what: str) -> list[float]:
        try:
            numbers = [float(word) for word in text.split()]
        except ValueError:
            numbers = [math.nan]
        if "_" in text or not all(abs(number) < 1e15 for number in numbers):
            raise self._error(
                element,
                tr('{column} is "{value}", which is not a number. Correct it.', column=what, value=text.strip()[:60]),
            )
        return numbers

    def _number(self, element: Element, key: str) -> float | None:
        text = element.attributes.get(key, "").strip()
        return self._numbers(element, text.replace(" ", "_"), key)[0] if text else None

    def _required(self, element: Element, *keys: str, default: str = "") -> str:
        text = next(filter(None, (values.name(element.attributes.get(key)) for key in keys)), default)
        if not text:
            raise self._error(
                element, tr("<{child}> lacks the attribute {name}. Add it.", child=element.name, name=keys[0])
            )
        return text

    def _point(self, element: Element) -> list[tuple[Record, float]]:
        """Declare a point. Returns its coordinates as observations, each with the sign of its axis."""
        name = self._required(element, "id")
        point = self.document.points.setdefault(name, {"id": name})
        given = [self._number(element, key) for key in "xyz"]
        if (given[0] is None) != (given[1] is None):
            raise self._error(
                element, tr("only one of {first} and {second} is given. Give both or neither.", first="x", second="y")
            )
        for key in ("adj", "fix"):
            status = element.attributes.get(key, "").strip()
            if status not in ("", "xy", "z", "xyz", "XY", "Z", "XYZ", "XYz", "xyZ"):
                raise self._error(
                    element,
                    tr(
                        '{column} is "{value}". Use one of: {choices}.',
                        column=key,
                        value=status,
                        choices="xy, z, xyz, XY, Z, XYZ",
                    ),
                )
            for letter, column in (("x", "role"), ("z", "role_h")):
                if letter in status.lower():
                    point[column] = "fixed" if key == "fix" else "unknown" if letter in status else "datum"
        observed = []
        for value, (axis, sign) in zip(given, self._axes):
            if value is not None:
                point[_COORDINATES[axis]] = sign * value + 0.0
                observed.append(
                    (
                        {"kind": _COORDINATES[axis], "from_id": name, "observed": sign * value + 0.0, "unit": "m"},
                        float(sign),
                    )
                )
        return observed

    def _vector(self, element: Element) -> list[tuple[Record, float]]:
        self._vectors += 1
        self.document.antenna_heights |= bool(self._number(element, "from_dh") or self._number(element, "to_dh"))
        shared = {
            "from_id": self._required(element, "from"),
            "to_id": self._required(element, "to"),
            "unit": "m",
            "frame": "local",
            "vector_id": self._vectors,
        }
        rows = []
        for key, (axis, sign) in zip(_COMPONENTS, self._axes):
            self._required(element, key)
            rows.append(
                (
                    {"kind": _COMPONENTS[axis], "observed": sign * (self._number(element, key) or 0.0), **shared},
                    float(sign),
                )
            )
        return rows

    def _scalar(self, element: Element, group: Element) -> list[tuple[Record, float]]:
        """The factor with the row turns the file's small unit into ours, sign included."""
        kind, text = KINDS.get(element.name, "dh"), self._required(element, "val")
        station = self._required(element, "from", default=values.name(group.attributes.get("from")))
        row: Record = {"kind": kind, "from_id": station, "unit": "m"}
        if kind == "angle":
            row.update(back_id=self._required(element, "bs", "to"), to_id=self._required(element, "fs", "rs"))
        else:
            row["to_id"] = self._required(element, "to")
        factor, angular = 1.0, kind not in ("dh", "distance", "slope")
        value = values.sexagesimal(text) if angular and text.count("-", 1) == 2 else None
        if angular:
            row["unit"], factor = ("gon", 0.1) if value is None else ("deg", 1.0)
        value = (self._number(element, "val") or 0.0) if value is None else value
        if angular and kind != "zenith":
            circle = 400 if row["unit"] == "gon" else 360
            if self._turn < 0 or abs(value) > circle:
                value, factor = round(self._turn * value % circle, 12), self._turn * factor
        stdev, instrument = self._number(element, "stdev"), self._number(element, "from_dh")
        row.update(observed=value, length_km=self._number(element, "dist"))
        row["inst_h"] = self._number(group, "from_dh") if instrument is None else instrument
        row["target_h"] = self._number(element, "fs_dh" if "fs_dh" in element.attributes else "to_dh")
        stdev = self._default_stdev(element.name, row) if stdev is None else stdev
        row["sigma"] = None if stdev is None else stdev / round(1 / abs(factor))
        if kind == "direction":
            row["set_id"] = str(self._sets)
        return [(row, factor)]

    def _default_stdev(self, name: str, row: Record) -> float | None:
        if name == "dh":
            length = row["length_km"]
            return (
                None
                if length is None
                else float(self.document.parameters.get("sigma-apr", 10)) * math.sqrt(max(length, 0))
            )
        if not name.endswith("distance"):
            return self._number(self._defaults, "zenith-angle-stdev" if name == "z-angle" else f"{name}-stdev")
        terms = self._numbers(self._defaults, self._defaults.attributes.get("distance-stdev", ""), "distance-stdev")
        if not terms:
            return None
        constant, proportional, power = [*terms, *[0.0, 1.0][len(terms) - 1 :]][:3]
        return constant + proportional * (abs(row["observed"]) / 1000) ** min(abs(power), 10)

    def _group(self, group: Element) -> None:
        rows, first = self.document.observations, len(self.document.observations)
        self._sets += any(child.name == "direction" for child in group.children)
        elements = []
        factors: list[float] = []
        for element in self._children(group):
            if element.name == "cov-mat":
                self._covariance(element, first, np.array(factors))
                continue
            read = (
                self._point(element)
                if element.name == "point"
                else self._vector(element)
                if element.name == "vec"
                else self._scalar(element, group)
            )
            for row, factor in read:
                row["extern"] = element.attributes.get("extern", "").strip() or None
                rows.append(row)
                elements.append(element)
                factors.append(factor)
        for element, row in zip(elements, rows[first:]):
            if not (row.get("sigma") or 0) > 0:
                raise self._error(
                    element,
                    tr("the observation has no positive standard deviation. Give it a stdev, a default or a cov-mat."),
                )

    def _covariance(self, element: Element, first: int, factors: np.ndarray) -> None:
        size, band = (int(self._number(element, key) or 0) for key in ("dim", "band"))
        numbers = self._numbers(element, element.text, "cov-mat")
        if size != len(factors) or not 0 <= band < size or len(numbers) != size * (band + 1) - band * (band + 1) // 2:
            raise self._error(
                element,
                tr(
                    "cov-mat has dim {size}, band {band} and {count} numbers, which does not suit its {rows} observations. Correct it.",
                    size=size,
                    band=band,
                    count=len(numbers),
                    rows=len(factors),
                ),
            )
        row, offset = np.nonzero(np.add.outer(np.arange(size), np.arange(band + 1)) < size)
        covariance = np.array(numbers) * factors[row] * factors[row + offset]
        sigma = np.sqrt(np.maximum(covariance[offset == 0], 0))
        for record, value in zip(self.document.observations[first:], sigma.tolist()):
            record["sigma"] = value
        if sigma.all():
            linked = (offset > 0) & (covariance != 0)
            pairs = zip((first + row[linked]).tolist(), (first + row + offset)[linked].tolist())
            self.document.correlations.update(
                zip(pairs, (covariance / (sigma[row] * sigma[row + offset]))[linked].tolist())
            )


def damaged_note() -> str:
    return tr(
        "this comment of an export by NetAdjust is damaged, or its observation was edited. Delete the comment, or export again."
    )
