"""Writes a network as gama-local XML, with x north, y east and clockwise angles.

Those axes agree with the angles in handedness, so Gama takes the covariances as they are written.
"""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from html import escape

import numpy as np
from scipy import sparse

from ...common import units
from ...common.errors import InputError
from ...common.language import quoted, tr
from ...network import kinds
from ...network.network import DATUM, FIXED, HEIGHT, PLANE, UNKNOWN, Network, Observations
from ...network.settings import Settings
from ...solver.chains import connected
from .reader import KINDS

_ELEMENTS = {kind: element for element, kind in KINDS.items()}
_FILE_ORDER = [1, 0, 2]
"""East, north and up as they stand in the file."""
_FILE_SMALL = np.array([0.001, units.RADIANS["arcsec"], units.RADIANS["cc"]])
"""The file's unit of standard deviations, in metres or radians, by our unit's code."""
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Line:
    """One line of the file, with the rows or the point that it holds."""

    text: str
    rows: list[int] = field(default_factory=list)
    point: int = -1


def _element(name: str, **attributes: object) -> str:
    """An empty element with the attributes that have a value. `from_` stands for from."""
    given = {key.rstrip("_"): escape(str(value)) for key, value in attributes.items() if value not in (None, "")}
    return f"<{name}" + "".join(f' {key}="{value}"' for key, value in given.items()) + "/>"


def _decimal(value: float) -> str:
    return f"{value + 0.0:.15g}"


def _sexagesimal(radians: float) -> str:
    minutes, nanoseconds = divmod(round(float(radians % (2 * np.pi) / units.RADIANS["arcsec"]) * 10**9), 60 * 10**9)
    return f"{minutes // 60}-{minutes % 60:02}-{nanoseconds / 10**9:012.9f}".rstrip("0").rstrip(".")


def _items(network: Network) -> list[tuple[str, list[int]]]:
    """What Gama can hold: each element's group and its rows in the file's order."""
    observations = network.observations
    scalar = observations.use & ~kinds.among(observations.kind, kinds.VECTOR + kinds.OBSERVED_COORDINATE)
    items = [
        ("height-differences" if observations.kind[row] == kinds.DH else "obs", [row])
        for row in np.flatnonzero(scalar).tolist()
    ]
    items += [
        ("vectors", [rows[axis] for axis in _FILE_ORDER])
        for rows in observations.triples(kinds.LOCAL_VECTOR)
        if min(rows) >= 0
    ]
    for east, north, height in observations.triples(kinds.OBSERVED_COORDINATE):
        plane = [north, east] if min(east, north) >= 0 else []
        if rows := plane + ([height] if height >= 0 else []):
            items.append(("coordinates", rows))
    return sorted(items, key=lambda item: min(item[1]))


def _clusters(observations: Observations, items: list[tuple[str, list[int]]]) -> np.ndarray:
    """A label for each item, equal for those that a set, or correlations within one kind of group, tie together."""
    item = np.full(len(observations), -1)
    for number, (_, rows) in enumerate(items):
        item[rows] = number
    family = np.array([name for name, _ in items] + [""])
    pairs = sparse.coo_matrix((1, 1)) if observations.correlation is None else observations.correlation.tocoo()
    alike = (family[item[pairs.row]] == family[item[pairs.col]]) & (item[pairs.row] >= 0)
    directions = np.flatnonzero((observations.set >= 0) & (item >= 0))
    first = np.concatenate([item[pairs.row[alike]], item[directions]])
    second = np.concatenate([item[pairs.col[alike]], len(items) + observations.set[directions]])
    size = len(items) + observations.set.max() + 1
    return connected(first, second, size)


def _groups(network: Network) -> list[tuple[str, list[list[int]]]]:
    """Each group's tag, and the rows of each of its elements. A cluster is one group, but that holds only one set."""
    observations, items = network.observations, _items(network)
    label = _clusters(observations, items)
    own_set: dict[int, int] = {}
    grouped: dict[tuple[str, int, int], list[list[int]]] = defaultdict(list)
    for number, (name, rows) in enumerate(items):
        its_set = observations.set[rows[0]]
        apart = its_set if its_set >= 0 and own_set.setdefault(label[number], its_set) != its_set else -1
        grouped[name, label[number], apart].append(rows)

    groups: list[tuple[str, list[list[int]]]] = []
    joinable = False
    for (name, _, _), members in grouped.items():  # runs of independent rows share one group
        alone = len(members) == 1 and name in ("obs", "height-differences") and observations.set[members[0][0]] < 0
        if alone and joinable and groups[-1][0] == name:
            groups[-1][1].extend(members)
        else:
            groups.append((name, members))
        joinable = alone
    return groups


class Writer:
    """Writes one network, which must be flat: it has no geocentric vector, and needs no reduction."""

    def __init__(self, network: Network, settings: Settings) -> None:
        self.network, self.settings = network, settings
        if bad := [name for name in network.points.ids if _NOT_XML.search(name)]:
            names = quoted(map(repr, bad))
            message = tr("The names {points} hold control characters, which XML forbids. Rename them.", points=names)
            raise InputError(message, points=bad)

    def lines(self) -> list[Line]:
        """The whole file, without the comments that an export adds."""
        parameters = {
            "sigma-apr": 1,
            "conf-pr": self.settings.confidence,
            "tol-abs": "1e9",
            "sigma-act": self.settings.sigma_scale,
        }
        lines = [
            Line('<?xml version="1.0" encoding="UTF-8"?>'),
            Line('<gama-local xmlns="http://www.gnu.org/software/gama/gama-local">'),
            Line('<network axes-xy="ne" angles="left-handed">'),
            Line(_element("parameters", **parameters)),
            Line("<points-observations>"),
            *self._points(),
        ]
        for name, members in _groups(self.network):
            lines += self._group(name, members)
        return [*lines, Line("</points-observations>"), Line("</network>"), Line("</gama-local>")]

    def _points(self) -> list[Line]:
        points, observed = self.network.points, self.network.involved()
        role, coordinates = points.role.copy(), points.coordinates.copy()
        control = self.network.controlled() & observed
        for component, enough in ((PLANE, 2), (HEIGHT, 1)):  # Gama needs to be told the datum of a free network
            involved = observed[:, component]
            if np.count_nonzero(control[:, component]) < enough and not (role[involved, component] == DATUM).any():
                role[involved & (role[:, component] == UNKNOWN), component] = DATUM
        levelled = observed[:, HEIGHT]
        if levelled.any() and not np.isfinite(coordinates[levelled, 2]).any() and not control[:, HEIGHT].any():
            coordinates[levelled.argmax(), 2] = 0.0  # and a height to start from
        lines = []
        for point, (name, (east, north, height)) in enumerate(zip(points.ids, coordinates.tolist())):
            status = {"fix": "", "adj": ""}
            for component, letters in ((PLANE, "xy"), (HEIGHT, "z")):
                if observed[point, component]:
                    own = role[point, component]
                    status["fix" if own == FIXED else "adj"] += letters.upper() if own == DATUM else letters
            place = {key: _decimal(value) for key, value in zip("xyz", (north, east, height)) if np.isfinite(value)}
            lines.append(Line(_element("point", id=name, **place, **status), point=point))
        return lines

    def _group(self, name: str, members: list[list[int]]) -> list[Line]:
        """One group's elements, with a cov-mat if the format or their correlations need one."""
        observations, ids = self.network.observations, self.network.points.ids
        rows = np.array([row for member in members for row in member])
        stations = observations.start[rows[observations.set[rows] >= 0]]
        lines = [Line(_element(name, from_=ids[stations[0]] if len(stations) else None).replace("/>", ">"))]
        lines += [Line("  " + self._observation(name, member), member) for member in members]
        block = None if observations.correlation is None else observations.correlation[rows][:, rows]
        if name in ("vectors", "coordinates") or (block is not None and block.nnz):
            sigma = observations.sigma[rows] / _FILE_SMALL[observations.unit[rows]]
            matrix = (np.eye(len(rows)) + (0 if block is None else block.toarray())) * np.outer(sigma, sigma)
            band = int(np.abs(np.subtract(*np.nonzero(matrix))).max())
            lines.append(Line(f'  <cov-mat dim="{len(rows)}" band="{band}">'))
            for row in range(len(rows)):
                lines.append(Line("    " + " ".join(map(_decimal, matrix[row, row : row + band + 1]))))
            lines.append(Line("  </cov-mat>"))
        return [*lines, Line(f"</{name}>")]

    def _observation(self, group: str, rows: list[int]) -> str:
        """The element for these rows: an observed position, a vector, or a single value."""
        observations, ids = self.network.observations, self.network.points.ids
        start, end = ids[observations.start[rows[0]]], ids[observations.end[rows[0]]]
        if group == "coordinates":
            axes = {"yxz"[observations.kind[row] - kinds.AT_EAST]: _decimal(observations.value[row]) for row in rows}
            return _element("point", id=start, **axes)
        if group == "vectors":
            dx, dy, dz = (_decimal(observations.value[row]) for row in rows)
            return _element("vec", from_=start, to=end, dx=dx, dy=dy, dz=dz)
        return self._scalar(rows[0], start, end)

    def _scalar(self, row: int, start: str, end: str) -> str:
        observations = self.network.observations
        kind, unit, value = observations.kind[row], observations.unit[row], observations.value[row]
        measured = {
            "val": _sexagesimal(value) if unit == units.DEGREE else _decimal(value / units.SIZE[unit]),
            "stdev": _decimal(observations.sigma[row] / _FILE_SMALL[unit]),
        }
        if kind == kinds.DH:
            length = observations.length_km[row]
            return _element("dh", from_=start, to=end, **measured, dist=_decimal(length) if length > 0 else None)
        if kind == kinds.ANGLE:
            back = self.network.points.ids[observations.back[row]]
            return _element("angle", from_=start, bs=back, fs=end, **measured)
        heights = {"from_dh": observations.inst_h[row], "to_dh": observations.target_h[row]}
        measured.update({key: _decimal(height) for key, height in heights.items() if height})
        station = None if kind == kinds.DIRECTION else start  # a direction's station is on its <obs>
        return _element(_ELEMENTS[kinds.NAMES[kind]], from_=station, to=end, **measured)
