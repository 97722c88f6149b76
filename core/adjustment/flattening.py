"""A network restated for a program whose model is flat, such as GNU Gama."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..common.language import tr
from ..common.progress import Progress
from ..network import kinds
from ..network.network import Network
from .least_squares import adjust
from .model import Model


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
    triples = np.array([each for each in observations.triples(kinds.GEOCENTRIC_VECTOR) if min(each) >= 0]).reshape(
        -1, 3
    )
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
