"""The order of a run's layers in the project: small marks above what would cover them."""

from __future__ import annotations

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
)
from qgis.PyQt import sip

from ...core.tables import shapes
from ...core.tables.table import Table

_LEVEL_OF_STYLE = {"findings": 7, "problems": 6, "outliers": 4, "suggestions": 4, "vectors": 4, "loops": 2}
_LEVEL_OF_FAMILY = {shapes.POINT: 5, shapes.LINE: 3, shapes.POLYGON: 1}
"""A higher level lies on top. Tables without a geometry go below all."""


def level_of(table: Table) -> int:
    """How high the table's layer belongs."""
    return _LEVEL_OF_STYLE.get(table.style, _LEVEL_OF_FAMILY[table.shapes.family] if table.shapes else 0)


def stack(details: QgsProcessingContext.LayerDetails, table: Table) -> None:
    """Have the layer of `table` put at its level when Processing loads it."""
    if hasattr(details, "layerSortKey"):  # QGIS 3.32 and later
        details.layerSortKey = level_of(table)
    elif details.postProcessor() is None:
        _ALIVE[:] = [*(each for each in _ALIVE if not sip.isdeleted(each)), _Stacker(level_of(table))]
        details.setPostProcessor(_ALIVE[-1])


class _Stacker(QgsProcessingLayerPostProcessorInterface):
    """Older versions load layers in the order of their names. The last one to be loaded sorts them all."""

    def __init__(self, level: int) -> None:
        super().__init__()
        self.level, self.layer_id = level, ""

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self.layer_id = layer.id()
        processors = (details.postProcessor() for details in context.layersToLoadOnCompletion().values())
        levels = {each.layer_id: each.level for each in processors if isinstance(each, _Stacker)}
        own = context.project() and context.project().layerTreeRoot().findLayer(self.layer_id)
        if own is None or "" in levels:
            return
        group = own.parent()
        nodes = [node for node in group.findLayers() if node.layerId() in levels and node.parent() is group]
        top = group.children().index(nodes[0])
        # Copies go in first, since a layer whose last node is removed leaves the project.
        for node in sorted(nodes, key=lambda node: levels[node.layerId()]):
            group.insertChildNode(top, node.clone())
            group.children()[top].setExpanded(True)
        for node in nodes:
            group.removeChildNode(node)


_ALIVE: list[_Stacker] = []
"""Without a reference from Python, a post-processor loses its method before QGIS calls it."""
