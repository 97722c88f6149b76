"""A gama-local file that Gama adjusts as we do, and that imports again without loss.

The file is read back as an import would read it. Whatever then differs from the tables goes into comments.
"""

from __future__ import annotations

import json
from dataclasses import replace

import numpy as np
from scipy import sparse

from ..adjustment.least_squares import adjust
from ..adjustment.model import Model
from ..common.language import listing, tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network
from ..network.settings import Settings
from ..results.tables import Result, input_columns, role_columns
from ..tables import ownership
from ..tables.table import Column, Table, as_records
from . import xml_tree
from .drawing import drawn
from .gama_reader import NOTE, Reader, Record
from .gama_tables import WKB, same, settle
from .gama_writer import Writer, components


def flattened(network: Network, progress: Progress) -> Network:
    """The observations that leave the same residuals in Gama's flat model, which has no antenna heights."""
    observations = network.observations
    vector = kinds.among(observations.kind, kinds.VECTOR)
    flat = network.changed(
        kind=np.where(
            kinds.among(observations.kind, kinds.GEOCENTRIC_VECTOR),
            observations.kind - (kinds.GX - kinds.DX),
            observations.kind,
        ),
        inst_h=observations.inst_h * ~vector,
        target_h=observations.target_h * ~vector,
    )
    if not network.needs_earth:
        return flat.changed(
            value=observations.value - (observations.target_h - observations.inst_h) * (observations.kind == kinds.DZ)
        )
    with progress.muted():
        solution = adjust(network, progress)
    progress.note(
        tr("Gama's model is flat, so the observations were reduced to the grid of {crs}.", crs=network.grid.name)
    )
    rows, earth, size = solution.model.rows, solution.model.earth, len(observations)
    residuals = np.zeros(size)
    residuals[rows] = solution.residuals
    triples = np.array([each for each in components(network, kinds.GEOCENTRIC_VECTOR) if min(each) >= 0]).reshape(-1, 3)
    if len(triples) and earth is not None:
        blocks = np.linalg.inv(earth.geocentric_jacobian()[observations.start[triples[:, 0]]]) - np.eye(3)
        turn = sparse.identity(size) + sparse.csr_matrix(
            (blocks.ravel(), (np.repeat(triples, 3, axis=1).ravel(), np.tile(triples, 3).ravel())), (size, size)
        )
        root = turn @ sparse.diags(np.nan_to_num(observations.sigma, nan=1.0))
        covariance = (
            root
            @ (sparse.identity(size) + (0 if observations.correlation is None else observations.correlation))
            @ root.T
        )
        sigma = np.sqrt(covariance.diagonal())
        correlation = sparse.triu(sparse.diags(1 / sigma) @ covariance @ sparse.diags(1 / sigma), 1)
        flat, residuals = flat.changed(sigma=sigma, correlation=(correlation + correlation.T).tocsr()), turn @ residuals
    model = Model(flat)
    value = observations.value.copy()
    value[rows] += model.residuals(model.state(solution.state.coordinates)) - residuals[rows]
    return flat.changed(value=np.where(kinds.ANGULAR[observations.kind], value % (2 * np.pi), value))


def _stated(network: Network) -> tuple[Table, Table]:
    """The points and observations as they were given, in our columns."""
    ours: dict[str, Column] = {"id": network.points.ids, **role_columns(Result.of(network))}
    ours.update(zip(("east", "north", "height"), network.points.coordinates.T))
    points = replace(ownership.merged(network.points.source, ours, ("fid",)), crs=network.grid.crs)
    return points, ownership.merged(
        network.observations.source.padded(len(network.observations)), input_columns(network), ("fid",)
    )


def _records(table: Table, default: Table) -> list[Record]:
    records = as_records(table)
    if table.shapes:
        alike = default.shapes and (table.crs and table.crs.definition) == (default.crs and default.crs.definition)
        for row, wkb in enumerate(table.shapes.wkb):
            if not (alike and default.shapes and default.shapes.wkb[row] == wkb):
                records[row][WKB] = (wkb or b"").hex()
    return records


def _differences(true: Record, read: Record) -> Record:
    return {name: value for name, value in true.items() if not same(value, read.get(name))}


def _comment(note: Record) -> str:
    text = json.dumps(note, default=str).replace("--", "-\\u002d")
    return f"<!-- {NOTE} {text} -->"


def export(network: Network, settings: Settings, progress: Progress) -> str:
    flat = flattened(network, progress)
    lines = Writer(flat, settings).lines()
    document = Reader("").read(xml_tree.parse("\n".join(line.text for line in lines).encode(), "", progress.check))
    with progress.muted():
        settle(document, progress)
    tables = _stated(network)
    points, rows = (_records(*pair) for pair in zip(tables, drawn(*tables, network.grid.crs)))
    layouts = [
        {
            "columns": list(table.columns),
            "crs": table.crs and table.crs.definition,
            "shape": table.shapes and table.shapes.code,
        }
        for table in tables
    ]

    text, reduced = [], set()
    written: list[int] = []
    for line in lines:
        if line.point >= 0 and (
            differing := _differences(points[line.point], document.points[points[line.point]["id"]])
        ):
            text.append(_comment({"point": points[line.point]["id"], "columns": differing}))
        for part, row in enumerate(line.rows):
            read = document.observations[len(written)]
            note: Record = {
                "of": [read["kind"], read["from_id"], read.get("to_id")],
                "row": row + 1,
                "columns": _differences(rows[row], read),
            }
            if "observed" in note["columns"]:
                note["written"] = read["observed"]
                reduced.add(row)
            if note["columns"] or row != (written[-1] + 1 if written else 0):
                text.append("  " + _comment({**note, "part": part} if part else note))
            written.append(row)
        if line.text == "</points-observations>":
            in_file = {frozenset((written[first], written[second])) for first, second in document.correlations}
            text += _leftovers(network, rows, set(written), reduced, in_file, progress)
            text.append(_comment({"tables": dict(zip(("points", "observations"), layouts))}))
        text.append(line.text)
    return "\n".join(text) + "\n"


def _leftovers(
    network: Network,
    rows: list[Record],
    written: set[int],
    reduced: set[int],
    in_file: set[frozenset[int]],
    progress: Progress,
) -> list[str]:
    """Comments for the rows and correlations that are not in the elements."""
    observations = network.observations
    missing = [row for row in range(len(rows)) if row not in written]
    comments = [_comment({"not_in_gama": row + 1, "columns": _differences(rows[row], {})}) for row in missing]
    if unseen := [row for row in missing if observations.use[row]]:
        progress.warn(
            tr(
                "Gama takes only whole vectors and positions, so it will not see {rows}.",
                rows=listing(map(network.describe, unseen), 4),
            )
        )
    pairs = (
        sparse.coo_matrix((1, 1)) if observations.correlation is None else sparse.triu(observations.correlation).tocoo()
    )
    ignored = 0
    for first, second, coefficient in zip(pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist()):
        held = frozenset((first, second)) in in_file
        ignored += not held and first in written and second in written
        if not held or reduced.intersection((first, second)):
            comments.append(
                _comment({"obs_a": rows[first]["obs_id"], "obs_b": rows[second]["obs_id"], "corr": coefficient})
            )
    if ignored:
        progress.warn(
            tr(
                "Correlations between different kinds or sets, which Gama cannot hold and will not see: {count}.",
                count=ignored,
            )
        )
    return comments
