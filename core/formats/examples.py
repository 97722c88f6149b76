"""The shipped networks. Their order is public: only append."""

from __future__ import annotations

from typing import NamedTuple

from ..common.language import later


class Example(NamedTuple):
    title: str
    credit: str
    points: str
    observations: str
    """File names in resources/examples, without .csv."""
    crs: str = ""
    second_epoch: str = ""


_BRAZIL = later(
    "Observations: Beserra (1952), IBGE, as tabulated by Suraci (2018), MSc dissertation, Instituto Militar de Engenharia. "
    "The positions are schematic. The network levels at about 4 mm per √km."
)
_TWENTY = later(
    "Observations: simulated by Suraci (2018), MSc dissertation, Instituto Militar de Engenharia. The positions are schematic."
)

_SIMULATED = later("Simulated data: no such survey was made, and its place on the map is arbitrary.")

EXAMPLES = {
    "brazil1952": Example(later("Brazil 1952, 105 levelling lines"), _BRAZIL, "brazil1952_points", "brazil1952"),
    "net20": Example(later("Twenty levelling lines"), _TWENTY, "net20_points", "net20_noisy"),
    "brazil1952_as_printed": Example(
        later("Brazil 1952 as printed, with two misprinted names"),
        _BRAZIL,
        "brazil1952_points",
        "brazil1952_as_printed",
    ),
    "net20_two_blunders": Example(
        later("Twenty levelling lines with two blunders"), _TWENTY, "net20_points", "net20_two_blunders"
    ),
    "site": Example(
        later("Simulated building site, directions and distances"), _SIMULATED, "site_points", "site", "EPSG:31982"
    ),
    "dam": Example(later("Simulated dam, two epochs"), _SIMULATED, "dam_points", "dam_1", "EPSG:31982", "dam_2"),
}
