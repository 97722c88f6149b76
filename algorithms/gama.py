"""Import from and export to GNU Gama."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterFileDestination

from ..core.common.language import later, tr
from ..core.network.labels import label_of
from .base import Algorithm
from .parameters import options, outputs, shared
from .parameters.options import Option


class ImportGama(Algorithm):
    """Points, observations and correlations from an input file of gama-local."""

    ID, GROUP, REPORT = "importgama", "data", False
    TITLE = later("Import Gama XML")
    TAGS = later("gama,gkf,xml,import")
    HELP = later(
        "Reads a network in the XML of GNU Gama's gama-local. Use it to adjust such a file here, or to put it on the map.\n"
        "Coordinates become east and north and angles clockwise, whatever the file's axes. "
        "Observations that Gama would drop for a point without fix or adj get use = 0. Its tol-abs is not applied: gross errors stay in, to be found."
    )

    def options(self) -> list[Option]:
        return [
            options.file("INPUT", tr("Gama file"), tr("Input for gama-local, not one of its results."), "*.gkf *.xml"),
            options.crs(
                "CRS",
                label_of("crs"),
                tr("Only places the layers on the map: the network stays flat, as in Gama."),
            ).advanced(),
        ]

    def sinks(self) -> list[Any]:
        return [
            outputs.points_sink(tr("Points")),
            outputs.observations_sink(tr("Observations")),
            outputs.correlations_sink(by_default=True),
        ]

    def values(self) -> dict[str, str]:
        return {"SIGMA_SCALE": tr("Scale of standard deviations"), "CONFIDENCE": tr("Confidence level")}

    def tool(self) -> Any:
        from ..core.tasks.gama import import_gama

        return import_gama


class ExportGama(Algorithm):
    """A network as an input file for gama-local."""

    ID, GROUP = "exportgama", "data"
    TITLE = later("Export Gama XML")
    TAGS = later("gama,gkf,xml,export")
    HELP = later(
        "Writes a network as XML for GNU Gama's gama-local. Use it to have another program check a result.\n"
        "Ground observations in a CRS are reduced to its grid, since Gama's model is flat. "
        "What the format has no place for, such as rows with use = 0 and your own columns, goes into comments that Import Gama XML reads back."
    )

    def options(self) -> list[Option]:
        return shared.network_options([])

    def documents(self) -> list[QgsProcessingParameterFileDestination]:
        document = QgsProcessingParameterFileDestination("OUTPUT", tr("Gama file"), tr("Gama file") + " (*.gkf)")
        document.setHelp(tr("Input for gama-local."))
        return [document]

    def tool(self) -> Any:
        from ..core.tasks.gama import export_gama

        return export_gama
