"""The NetAdjust branch of the toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core.resources import RESOURCES
from .adjust import AdjustLevelling, AdjustNetwork
from .gama import ExportGama, ImportGama
from .load_example import LoadExample

ALGORITHMS = (
    AdjustLevelling,
    AdjustNetwork,
    ImportGama,
    ExportGama,
    LoadExample,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "netadjust"

    def name(self) -> str:
        return "NetAdjust"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icon.svg")

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
