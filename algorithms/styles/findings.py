"""The style of the findings layer."""

from __future__ import annotations

from qgis.core import QgsMarkerSymbol, QgsPalLayerSettings, QgsProperty, QgsSymbolLayer, QgsVectorLayer

from ...core.common.codes.code import FAILED, NOTE, REVIEW
from ...core.common.findings import label
from ...core.common.language import tr
from ...core.report import palette
from ...core.tables.table import Table
from .symbols import marker, set_labels, set_rules

_STEM = 6.5
"""Millimetres from a finding's place up to its mark, which so leaves the point and its ring in sight."""
_MOST_LABELLED = 50
"""With more findings than this, their labels would cover the map."""


def _on_the_map(value: str) -> QgsProperty:
    """A value that needs a feature, and so does not apply in the legend."""
    return QgsProperty.fromExpression(f"if(\"severity\" IS NULL, NULL, '{value}')")


def _pin(shape: str, colour: str, size: float) -> QgsMarkerSymbol:
    """A mark on a stem. The legend has no room for the stem, and shows the mark alone."""
    pin, mark = marker("line", palette.INK, 1), marker(shape, colour, size)
    pin.appendSymbolLayer(mark.takeSymbolLayer(0))
    stem, head = pin.symbolLayer(0), pin.symbolLayer(1)
    stem.setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, _on_the_map(f"{_STEM}"))
    stem.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyOffset, _on_the_map(f"0,{-_STEM / 2}"))
    head.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyOffset, _on_the_map(f"0,{-_STEM}"))
    return pin


def by_severity(layer: QgsVectorLayer, table: Table) -> None:
    """Pins whose shape and colour give the severity, the worst on top. All but notes are labelled with their code."""
    rules = [
        (label(NOTE), f'"severity" = \'{NOTE}\' AND "accepted" = 0', _pin("circle", "#ffffff", 2.2)),
        (tr("Accepted"), '"accepted" = 1', _pin("diamond", palette.MUTED, 3.4)),
        (label(REVIEW), f"\"severity\" = '{REVIEW}'", _pin("diamond", palette.WATCH, 4.6)),
        (label(FAILED), f"\"severity\" = '{FAILED}'", _pin("star", palette.BAD, 6)),
    ]
    set_rules(layer, rules)
    set_labels(layer, f'if("severity" = \'{NOTE}\', NULL, "code")', colour=palette.BAD_TEXT)
    settings = layer.labeling().settings()
    settings.placement = QgsPalLayerSettings.Placement.OverPoint
    settings.yOffset = -_STEM - 5
    layer.labeling().setSettings(settings)
    layer.setLabelsEnabled(sum(each != NOTE for each in table.columns["severity"]) <= _MOST_LABELLED)
