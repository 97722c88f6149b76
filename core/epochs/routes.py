"""The two ways to a field of displacements that no reference point has constrained yet.

With the same observations, the first epoch's misfits are added to the second's values. Adjusting those from the
first epoch's coordinates is the adjustment of the differences (Casaca, Henriques and Mateus), kept exact for large
movements, and whatever error both epochs share cancels. Otherwise each epoch is adjusted on its own.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from .. import kinds
from ..adjustment import adjust, start_for_screening
from ..datum import pieces
from ..design.components import Components, estimate_components, group_names
from ..iteration import Solution
from ..model import Model, needs_earth
from ..network import DATUM, PLANE, UNKNOWN, Network
from ..outliers.screening import Screening, screen
from ..outliers.simulation import Method
from ..progress import Progress
from .matching import Matching


@dataclass
class Screened:
    screening: Screening
    components: Components | None

    @property
    def solution(self) -> Solution:
        return self.screening.solution


def freed(network: Network, coordinates: np.ndarray | None = None) -> Network:
    """Without fixed points or weighted control, in the frame of `coordinates`.

    Without those, the reference points orient the plane if they can: rough coordinates would turn the displacements.
    """
    network = network.changed(use=network.observations.use & ~network.observations.control)
    role, plane = np.full(network.points.role.shape, DATUM), network.involved()[:, PLANE]
    if coordinates is not None:
        return network.with_points(role=role, coordinates=coordinates)
    references = plane & (network.points.role[:, PLANE] != UNKNOWN) & np.isfinite(network.points.coordinates[:, 0])
    if np.count_nonzero(references) > 1 and len(np.unique(pieces(Model(network))[plane, PLANE])) == 1:
        role[~references, PLANE] = UNKNOWN
    return network.with_points(role=role)


def screened(network: Network, alpha: float, with_components: bool, progress: Progress) -> Screened:
    """Outliers inflate a component, and a poor round looks like outliers, so the two steps take turns."""
    screening, components = screen(network, Method("snooping", alpha), None, 0, progress), None
    names = group_names(network, by_round=True) if with_components else np.zeros(0)
    for _ in range(2 * with_components):
        rejected = screening.rejections.rows
        start = adjust(
            network.without(np.array(rejected, dtype=np.int64)), progress, screening.solution.state.coordinates
        )
        components = estimate_components(start, names, "unbiased", progress)
        screening = screen(components.applied(network, names), Method("snooping", alpha), None, 0, progress)
        if sorted(screening.rejections.rows) == sorted(rejected):
            break
    return Screened(screening, components)


def differences(first: Network, second: Network, matching: Matching, progress: Progress) -> tuple[Network, np.ndarray]:
    """The network whose adjustment gives the displacements, and the coordinates from which they count."""
    first = first.without(matching.only[0])
    model = Model(first)
    if model.linear and not needs_earth(first):
        state = model.state(np.nan_to_num(first.points.coordinates))
    else:
        start = start_for_screening(first, progress)
        model, state = start.model, start.state
    one, other, size = first.observations, second.observations, len(second.observations)
    value, sigma = other.value.copy(), other.sigma.copy()
    second_face = (one.value[matching.first] > np.pi) != (other.value[matching.second] > np.pi)
    sign = matching.sign * np.where(second_face & (one.kind[matching.first] == kinds.ZENITH), -1, 1)
    value[matching.second] += sign * model.misfit(model.computed(state, matching.first), matching.first)
    sigma[matching.second] = np.hypot(one.sigma[matching.first], other.sigma[matching.second])
    parts = [] if other.correlation is None else [(sparse.diags(np.nan_to_num(other.sigma / sigma)), other.correlation)]
    if one.correlation is not None:
        share = sign * one.sigma[matching.first] / sigma[matching.second]
        parts.append((sparse.csr_matrix((share, (matching.second, matching.first)), (size, len(one))), one.correlation))
    correlation = sum(scale @ matrix @ scale.T for scale, matrix in parts).tocsr() if parts else None  # type: ignore[union-attr]
    network = second.without(matching.only[1]).changed(value=value, sigma=sigma, correlation=correlation)
    return replace(freed(network, state.coordinates), weighting=second.weighting), state.coordinates
