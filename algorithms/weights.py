"""Minimax weights, and variance components."""

from __future__ import annotations

from typing import Any

from ..core.common.language import later, tr
from ..core.network.labels import label_of
from ..core.network.settings import COMPONENT_METHODS
from .base import Algorithm
from .parameters import options, outputs, shared
from .parameters.options import Option


class MinimaxWeights(Algorithm):
    """The weights with which least squares has the least largest residual."""

    ID, GROUP = "minimaxweights", "design"
    TITLE = later("Minimax weights")
    TAGS = later("minimax,weights,stochastic model,largest residual,l-infinity")
    HELP = later(
        "Finds weights with which least squares makes the largest residual as small as it can be. Use it when a specification limits the largest correction.\n"
        "It suits only a network free of outliers, so run Detect outliers first. The weights are written as sigma for the next step, but they are no estimate of real precision."
    )

    def options(self) -> list[Option]:
        tolerance = options.number(
            "TOLERANCE",
            label_of("tolerance"),
            tr("By how much a residual may exceed the least possible maximum. For angles, in arcseconds or mgon."),
            0.001,
            decimals=6,
        )
        return shared.network_options([tolerance.advanced()])

    def sinks(self) -> list[Any]:
        return outputs.adjusted_sinks(outliers=False, ellipses=False)

    def values(self) -> dict[str, str]:
        return {**outputs.adjustment_values(), "MAX_RESIDUAL": tr("Largest residual (mm)")}

    def tool(self) -> Any:
        from ..core.tasks.reweight import minimax_weights

        return minimax_weights


class VarianceComponents(Algorithm):
    """A variance factor for each group of observations, and the adjustment with those factors."""

    ID, GROUP = "variancecomponents", "design"
    TITLE = later("Variance components")
    TAGS = later("variance components,helmert,weights,groups,crews,instruments,precision")
    HELP = later(
        "Estimates the real precision of each group of observations, and weights them by it. Use it when instruments, crews, years or rounds differ, or to weigh distances against directions.\n"
        "Groups come from the chosen column, else from group_id, else from the kind. A group with too little redundancy is named and keeps its weights. Remove outliers first."
    )

    def options(self) -> list[Option]:
        return shared.network_options(
            [
                shared.group_field(),
                options.choice(
                    "METHOD",
                    label_of("component_method"),
                    tr("Maximum likelihood is optimistic. The components table gives both."),
                    COMPONENT_METHODS,
                    [tr("Unbiased"), tr("Maximum likelihood")],
                ),
            ],
            without=("GROUP",),
        )

    def sinks(self) -> list[Any]:
        return [
            outputs.components_sink(),
            *outputs.adjusted_sinks(outliers=False, ellipses=False),
            outputs.correlations_sink(),
        ]

    def values(self) -> dict[str, str]:
        return outputs.adjustment_values()

    def tool(self) -> Any:
        from ..core.tasks.reweight import variance_components

        return variance_components
