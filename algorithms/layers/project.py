"""The layers of the open project: which ones a dialog starts with, and those that show a file which a run rewrites."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsDataProvider, QgsProcessingAlgorithm, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QThread

from ...core.common.paths import same_file
from ...core.tables import catalogue, headers
from ...core.tables.ownership import is_result
from ...core.tables.table import Table
from .sources import layer_file
from .writing import file_of


def _layers(project: QgsProject | None) -> list[QgsVectorLayer]:
    """The project's vector layers."""
    return [layer for layer in (project.mapLayers().values() if project else ()) if isinstance(layer, QgsVectorLayer)]


def preselect(algorithm: QgsProcessingAlgorithm) -> None:
    """If the project has just one network, the dialog opens with it. Scripts and models get no such default."""
    definitions = {name: algorithm.parameterDefinition(name.upper()) for name in ("observations", "points")}
    application = QgsApplication.instance()
    if None in definitions.values() or application is None or QThread.currentThread() != application.thread():
        return
    found: dict[str, list[QgsVectorLayer]] = {"observations": [], "points": [], "": []}
    for layer in _layers(QgsProject.instance()):
        names = layer.fields().names()
        content = headers.content_of(names)
        only_an_id = content == "points" and len(headers.candidates(names, catalogue.POINT_NAMES)) < 2
        if not only_an_id and not is_result(Table({name: [] for name in names})):
            found[content].append(layer)
    for name, definition in definitions.items():
        if len(found["observations"]) == 1 == len(found[name]):
            definition.setGuiDefaultValueOverride(found[name][0].id())


def showing(destination: str, project: QgsProject | None) -> list[QgsVectorLayer]:
    """The layers whose data are replaced by writing to `destination`."""
    path, table = file_of(destination)
    return [
        layer
        for layer in _layers(project)
        if (file := layer_file(layer))
        and same_file(file.path, path)
        and (not table or file.table.lower() in ("", table.lower()))
    ]


def reopen(layer: QgsVectorLayer) -> None:
    """Read a layer's file anew, or it would go on showing the rows and columns of the file that was replaced."""
    layer.reload()
    layer.setDataSource(layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
