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
from scipy.sparse.csgraph import connected_components

from ...common import units
from ...common.errors import InputError
from ...common.language import quoted, tr
from ...network import kinds
from ...network.network import DATUM, FIXED, HEIGHT, PLANE, UNKNOWN, Network
from ...network.settings import Settings
from .reader import KINDS

_ELEMENTS = {kind: element for element, kind in KINDS.items()}
_FILE_ORDER = [1, 0, 2]
"""East, north and up as they stand in the file."""
_FILE_SMALL = np.array([0.001, units.RADIANS["arcsec"], units.RADIANS["cc"]])
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Line:
    """One line of the file, with the rows or the point that it holds."""

    text: str
    rows: list[int] = field(default_factory=list)
    point: int = -1


def _element(name: str, **attributes: object) -> str:
    given = (
        f' {key.rstrip("_")}="{escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None and value != ""
    )
    return f"<{name}{''.join(given)}/>"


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
        if rows := [north, east] * (min(east, north) >= 0) + [height] * (height >= 0):
            items.append(("coordinates", rows))
    return sorted(items, key=lambda item: min(item[1]))


def _groups(network: Network) -> list[tuple[str, list[list[int]]]]:
    """Elements share a group if they share a set or are correlated, as far as one group can hold them."""
    observations, items = network.observations, _items(network)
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
    label = connected_components(
        sparse.csr_matrix((np.ones(len(first)), (first, second)), (size, size)), directed=False
    )[1]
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
    """`network` is flat: it has no geocentric vector, and needs no reduction."""

    def __init__(self, network: Network, settings: Settings) -> None:
        self.network, self.settings = network, settings
        if bad := [name for name in network.points.ids if _NOT_XML.search(name)]:
            raise InputError(
                tr(
                    "The names {points} hold control characters, which XML forbids. Rename them.",
                    points=quoted(map(repr, bad)),
                ),
                points=bad,
            )

    def lines(self) -> list[Line]:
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
        role, coordinates, control = points.role.copy(), points.coordinates.copy(), self.network.controlled() & observed
        for component, enough in ((PLANE, 2), (HEIGHT, 1)):  # Gama needs to be told the datum of a free network
            involved = observed[:, component]
            if np.count_nonzero(control[:, component]) < enough and not (role[involved, component] == DATUM).any():
                role[involved & (role[:, component] == UNKNOWN), component] = DATUM
        if (
            observed[:, HEIGHT].any()
            and not np.isfinite(coordinates[observed[:, HEIGHT], 2]).any()
            and not control[:, HEIGHT].any()
        ):
            coordinates[observed[:, HEIGHT].argmax(), 2] = 0.0
        lines = []
        for point, (name, (east, north, height)) in enumerate(zip(points.ids, coordinates.tolist())):
            status = {"fix": "", "adj": ""}
            for component, letters in ((PLANE, "xy"), (HEIGHT, "z")):
                if observed[point, component]:
                    status["fix" if role[point, component] == FIXED else "adj"] += (
                        letters.upper() if role[point, component] == DATUM else letters
                    )
            place = {key: _decimal(value) for key, value in zip("xyz", (north, east, height)) if np.isfinite(value)}
            lines.append(Line(_element("point", id=name, **place, **status), point=point))
        return lines

    def _group(self, name: str, members: list[list[int]]) -> list[Line]:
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
            lines += [
                Line("    " + " ".join(map(_decimal, matrix[row, row : row + band + 1]))) for row in range(len(rows))
            ]
            lines.append(Line("  </cov-mat>"))
        return [*lines, Line(f"</{name}>")]

    def _observation(self, group: str, rows: list[int]) -> str:
        observations, ids, row = self.network.observations, self.network.points.ids, rows[0]
        start, end, kind, unit = (
            ids[observations.start[row]],
            ids[observations.end[row]],
            observations.kind[row],
            observations.unit[row],
        )
        if group == "coordinates":
            return _element(
                "point",
                id=start,
                **{"yxz"[observations.kind[each] - kinds.AT_EAST]: _decimal(observations.value[each]) for each in rows},
            )
        if group == "vectors":
            return _element(
                "vec",
                from_=start,
                to=end,
                **{key: _decimal(observations.value[each]) for key, each in zip(("dx", "dy", "dz"), rows)},
            )
        value = observations.value[row]
        measured = {
            "val": _sexagesimal(value) if unit == units.DEGREE else _decimal(value / units.SIZE[unit]),
            "stdev": _decimal(observations.sigma[row] / _FILE_SMALL[unit]),
        }
        if kind == kinds.DH:
            return _element(
                "dh",
                from_=start,
                to=end,
                **measured,
                dist=_decimal(observations.length_km[row]) if observations.length_km[row] > 0 else None,
            )
        if kind == kinds.ANGLE:
            return _element("angle", from_=start, bs=ids[observations.back[row]], fs=end, **measured)
        heights = {
            key: _decimal(height)
            for key, height in (("from_dh", observations.inst_h[row]), ("to_dh", observations.target_h[row]))
            if height
        }
        return _element(
            _ELEMENTS[kinds.NAMES[kind]],
            from_=None if kind == kinds.DIRECTION else start,
            to=end,
            **measured,
            **heights,
        )
