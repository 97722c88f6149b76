"""Reads gama-local XML as GNU Gama 2.33 does, into rows in east and north with clockwise angles."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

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
"""Our kind of each element of an <obs>."""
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
"""Our axis and its sign, for each letter of axes-xy."""
_AXES_XY = ("ne", "sw", "es", "wn", "en", "nw", "se", "ws")
_LARGEST = 1e15
"""No survey has a larger number, and products of smaller ones cannot overflow."""
_HIGHEST_POWER = 10
"""The exponent of distance-stdev is held to this, so that a damaged one cannot overflow."""
_SAME_COORDINATE = 1e-4
"""Metres within which a point that is given twice has only been rounded."""
_COORDINATES, _COMPONENTS = ("east", "north", "height"), ("dx", "dy", "dz")

Record = dict[str, Any]


@dataclass
class Document:
    """What a gama-local file holds, as records with our columns' names."""

    points: dict[str, Record] = field(default_factory=dict)
    """By name. `role` and `role_h` are missing where the component is inactive."""
    observations: list[Record] = field(default_factory=list)
    correlations: dict[tuple[int, int], float] = field(default_factory=dict)
    """By position in `observations`, the lower first."""
    parameters: dict[str, str] = field(default_factory=dict)
    description: str = ""
    notes: list[Record] = field(default_factory=list)
    """Our own comments. "line" is where each stands, and "next" the position of the observation that follows."""
    antenna_heights: list[int] = field(default_factory=list)
    """The positions of the vectors' rows with from_dh or to_dh, which Gama accepts and ignores."""
    overwritten: list[tuple[str, str]] = field(default_factory=list)
    """Each point and coordinate whose value a later element changed."""
    inactive: dict[int, list[str]] = field(default_factory=dict)
    """The points, neither fixed nor adjusted, for which Gama would drop the observation at each position."""
    lone: list[int] = field(default_factory=list)
    """The positions of the directions that Gama would drop, since their set has one target."""
    numbers: list[int] = field(default_factory=list)
    """Each observation's row in the imported table, from 1."""

    @property
    def apriori(self) -> bool:
        """Whether the file asks for standard deviations that are not scaled by sigma0."""
        return self.parameters.get("sigma-act") == "apriori"

    @property
    def confidence(self) -> float:
        """The confidence level of the file's tests, or Gama's default."""
        return float(self.parameters.get("conf-pr", 0.95))


class _Observed(NamedTuple):
    row: Record
    factor: float
    """Turns the file's small unit into ours, sign included."""


class Reader:
    """Reads one document, with a method for each kind of element. `name` is how messages call the file."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.document = Document()
        self._axes: list[tuple[int, int]] = []  # our axis and its sign, for the file's x, y and z
        self._turn = 1  # -1 if the file's angles run anticlockwise
        self._defaults = Element("", {}, 0)  # the <points-observations> being read
        self._sets = self._vectors = 0

    def read(self, root: Element) -> Document:
        """The document under this root element. Whatever the format does not allow is an error that names its line."""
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
                given = {key: value.strip() for key, value in child.attributes.items() if value.strip()}
                self.document.parameters.update(given)
                for key in ("sigma-apr", "conf-pr"):  # refuse a bad number here, where its line is known
                    self._number(child, key)
            else:
                self._defaults = child
                for item in self._children(child):
                    (self._point if item.name == "point" else self._group)(item)
        return self.document

    def _error(self, element: Element, problem: str) -> InputError:
        return line_error(self.name, element.line, problem)

    def _children(self, parent: Element) -> Iterator[Element]:
        """The child elements, each checked against the format. Comments between them are read on the way."""
        for child in parent.children:
            name, keys = child.name, child.attributes.keys()
            if name == COMMENT:
                self._note(child)
            elif name not in _CHILDREN[parent.name]:
                problem = tr(
                    "<{child}> does not belong in <{parent}>. Correct or delete it.", child=name, parent=parent.name
                )
                raise self._error(child, problem)
            elif strange := sorted(keys - _ATTRIBUTES.get(name, keys)):
                problem = tr(
                    "<{child}> has no attribute {names}. Correct or delete it.", child=name, names=quoted(strange)
                )
                raise self._error(child, problem)
            else:
                yield child

    def _note(self, comment: Element) -> None:
        word, _, rest = comment.text.strip().partition(" ")
        if word == NOTE and rest.startswith("{"):
            try:
                note = json.loads(rest)
            except (ValueError, RecursionError):
                raise self._error(comment, damaged_note()) from None
            self.document.notes.append({**note, "line": comment.line, "next": len(self.document.observations)})

    def _read_axes(self, network: Element) -> None:
        axes, angles = (network.attributes.get(key, "").strip() for key in ("axes-xy", "angles"))
        if axes not in ("", *_AXES_XY) or angles not in ("", "left-handed", "right-handed"):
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
        if "_" in text or not all(abs(number) < _LARGEST for number in numbers):
            problem = tr(
                '{column} is "{value}", which is not a number. Correct it.', column=what, value=text.strip()[:60]
            )
            raise self._error(element, problem)
        return numbers

    def _number(self, element: Element, key: str) -> float | None:
        text = element.attributes.get(key, "").strip()
        return self._numbers(element, text.replace(" ", "_"), key)[0] if text else None

    def _required(self, element: Element, *keys: str, default: str = "") -> str:
        """The first of these attributes that is given, as a name."""
        text = next(filter(None, (values.name(element.attributes.get(key)) for key in keys)), default)
        if not text:
            raise self._error(
                element, tr("<{child}> lacks the attribute {name}. Add it.", child=element.name, name=keys[0])
            )
        return text

    def _point(self, element: Element) -> list[_Observed]:
        """Declare a point. Returns its coordinates as observations, which they are inside <coordinates>."""
        name = self._required(element, "id")
        point = self.document.points.setdefault(name, {"id": name})
        x, y, z = (self._number(element, key) for key in "xyz")
        if (x is None) != (y is None):
            problem = tr("only one of {first} and {second} is given. Give both or neither.", first="x", second="y")
            raise self._error(element, problem)
        self._read_roles(element, point)
        observed = []
        for value, (axis, sign) in zip((x, y, z), self._axes):
            if value is not None:
                kind = _COORDINATES[axis]
                if abs(point.get(kind, sign * value) - sign * value) > _SAME_COORDINATE:
                    self.document.overwritten.append((name, kind))
                point[kind] = sign * value + 0.0  # adding zero turns -0.0 into 0.0
                observed.append(_Observed({"kind": kind, "from_id": name, "observed": point[kind], "unit": "m"}, sign))
        return observed

    def _read_roles(self, element: Element, point: Record) -> None:
        """A capital letter in adj marks a datum point. fix is read last, since it overrides adj."""
        for key in ("adj", "fix"):
            status = element.attributes.get(key, "").strip()
            if status not in ("", "xy", "z", "xyz", "XY", "Z", "XYZ", "XYz", "xyZ"):
                choices = "xy, z, xyz, XY, Z, XYZ"
                problem = tr('{column} is "{value}". Use one of: {choices}.', column=key, value=status, choices=choices)
                raise self._error(element, problem)
            for letter, column in (("x", "role"), ("z", "role_h")):
                if letter in status.lower():
                    point[column] = "fixed" if key == "fix" else "unknown" if letter in status else "datum"

    def _vector(self, element: Element) -> list[_Observed]:
        """The three components of a <vec>, in the file's order."""
        self._vectors += 1
        if self._number(element, "from_dh") or self._number(element, "to_dh"):
            self.document.antenna_heights += [len(self.document.observations) + part for part in range(3)]
        start, end = self._required(element, "from"), self._required(element, "to")
        shared = {"from_id": start, "to_id": end, "unit": "m", "frame": "local", "vector_id": self._vectors}
        observed = []
        for key, (axis, sign) in zip(_COMPONENTS, self._axes):
            self._required(element, key)
            value = sign * (self._number(element, key) or 0.0)
            observed.append(_Observed({"kind": _COMPONENTS[axis], "observed": value, **shared}, sign))
        return observed

    def _scalar(self, element: Element, group: Element) -> list[_Observed]:
        """The one observation of a <dh>, or of an element of an <obs>."""
        kind, text = KINDS.get(element.name, "dh"), self._required(element, "val")
        station = self._required(element, "from", default=values.name(group.attributes.get("from")))
        row: Record = {"kind": kind, "from_id": station, "unit": "m"}
        if kind == "angle":
            row.update(back_id=self._required(element, "bs", "to"), to_id=self._required(element, "fs", "rs"))
        else:
            row["to_id"] = self._required(element, "to")
        if kind in ("dh", "distance", "slope"):
            value, factor = self._number(element, "val") or 0.0, 1.0
        else:
            value, row["unit"], factor = self._angle(element, text)
        stdev, instrument = self._number(element, "stdev"), self._number(element, "from_dh")
        row.update(observed=value, length_km=self._number(element, "dist"))
        if kind != "dh":  # Gama ignores these on a height difference, and we would apply them
            row["inst_h"] = self._number(group, "from_dh") if instrument is None else instrument
            row["target_h"] = self._number(element, "fs_dh" if "fs_dh" in element.attributes else "to_dh")
        stdev = self._default_stdev(element.name, row) if stdev is None else stdev
        row["sigma"] = None if stdev is None else stdev / round(1 / abs(factor))
        if kind == "direction":
            row["set_id"] = str(self._sets)
        return [_Observed(row, factor)]

    def _angle(self, element: Element, text: str) -> tuple[float, str, float]:
        """The value, made clockwise, with its unit and factor. D-M-S is degrees; a plain number is gon, with cc."""
        value = values.sexagesimal(text) if text.count("-", 1) == 2 else None
        unit, factor, circle = ("gon", 0.1, 400) if value is None else ("deg", 1.0, 360)
        value = (self._number(element, "val") or 0.0) if value is None else value
        if element.name != "z-angle" and (self._turn < 0 or abs(value) > circle):
            return round(self._turn * value % circle, 12), unit, self._turn * factor
        return value, unit, factor

    def _default_stdev(self, name: str, row: Record) -> float | None:
        """The standard deviation of an element that states none, in the file's small unit. None without a default."""
        if name == "dh":
            length, sigma_km = row["length_km"], float(self.document.parameters.get("sigma-apr", 10))
            return None if length is None else sigma_km * math.sqrt(max(length, 0))
        if not name.endswith("distance"):
            return self._number(self._defaults, "zenith-angle-stdev" if name == "z-angle" else f"{name}-stdev")
        terms = self._numbers(self._defaults, self._defaults.attributes.get("distance-stdev", ""), "distance-stdev")
        if not terms:
            return None
        constant, proportional, power = [*terms, *[0.0, 1.0][len(terms) - 1 :]][:3]
        return constant + proportional * (abs(row["observed"]) / 1000) ** min(abs(power), _HIGHEST_POWER)

    def _group(self, group: Element) -> None:
        """Add the observations of an <obs>, <height-differences>, <coordinates> or <vectors>."""
        rows, first = self.document.observations, len(self.document.observations)
        self._sets += any(child.name == "direction" for child in group.children)
        elements = []
        factors: list[float] = []
        for element in self._children(group):
            if element.name == "cov-mat":
                self._covariance(element, first, np.array(factors, dtype=float))
                continue
            for row, factor in self._observed(element, group):
                row["extern"] = element.attributes.get("extern", "").strip() or None
                rows.append(row)
                elements.append(element)
                factors.append(factor)
        for element, row in zip(elements, rows[first:]):
            if not (row.get("sigma") or 0) > 0:
                problem = tr(
                    "the observation has no positive standard deviation. Give it a stdev, a default or a cov-mat."
                )
                raise self._error(element, problem)

    def _observed(self, element: Element, group: Element) -> list[_Observed]:
        if element.name == "point":
            return self._point(element)
        return self._vector(element) if element.name == "vec" else self._scalar(element, group)

    def _covariance(self, element: Element, first: int, factors: np.ndarray) -> None:
        """Give the observations from `first` on their sigmas and correlations. The text is the upper band, row by row."""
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
            correlation = covariance / (sigma[row] * sigma[row + offset])
            self.document.correlations.update(zip(pairs, correlation[linked].tolist()))


def damaged_note() -> str:
    """The problem with one of our own comments, for `line_error`."""
    return tr(
        "this comment of an export by NetAdjust is damaged, or its observation was edited. Delete the comment, or export again."
    )
