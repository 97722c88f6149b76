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
from ..adjustment import adjust, gross_misfits, on_earth, start_for_screening
from ..datum import pieces
from ..design.components import Components, estimate_components, group_names
from ..iteration import Solution
from ..language import tr
from ..model import Model, State, needs_earth
from ..network import COMPONENT, DATUM, PLANE, UNKNOWN, Network
from ..outliers.screening import Screening, level_for_each, screen
from ..outliers.simulation import Method
from ..progress import Progress
from .matching import Matching

_FALSE_ALARMS = 0.05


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
    if (strict := level_for_each(_FALSE_ALARMS, int(np.count_nonzero(network.observations.use)))) < alpha:
        alpha = strict
        progress.note(
            tr(
                "Blunders were sought at a level of {alpha:.2g} for each observation, which keeps false alarms in the whole network to 5 %.",
                alpha=alpha,
            )
        )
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
    model, state = _near_the_truth(first, progress)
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
    correlation = sum(scale @ matrix @ scale.T for scale, matrix in parts).tocsr() if parts else None
    network = second.without(matching.only[1]).changed(value=value, sigma=sigma, correlation=correlation)
    return replace(freed(network, state.coordinates), weighting=second.weighting), state.coordinates


def _near_the_truth(network: Network, progress: Progress) -> tuple[Model, State]:
    """Coordinates at which to compare the epochs. Their error only scales a displacement, by its share of a sight."""
    model, given = Model(network), network.points.coordinates
    if model.linear and not needs_earth(network):
        return model, model.state(np.nan_to_num(given))
    if np.isfinite(given[model.involved[:, COMPONENT]]).all():
        model = on_earth(network, given)
        if (
            not gross_misfits(model, state := model.state(given), 100).any()
            and np.isfinite(model.residuals(state)).all()
        ):
            return model, state
    start = start_for_screening(network, progress)
    return start.model, start.state
