"""Building blocks of the styles."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...core.report import palette

Rule = tuple[str, str, QgsSymbol]
"""A legend label, a filter and a symbol. Filters are made of our own column names and numbers, never of users' text."""
CROWDED = 3000
"""Beyond this many features, marks are smaller, and labels and arrows wait until the map is zoomed in."""
_MILLIMETRES_PER_MAP = 250
"""A typical map's width, for layers without a CRS, which have no scale."""


def line(colour: str, width: float, style: str = "solid") -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width), "line_style": style, "capstyle": "round" if style == "solid" else "flat"}
    )


def marker(
    shape: str, colour: str, size: float, outline: str = palette.INK, outline_width: float = 0.25
) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "color": colour,
            "size": str(size),
            "outline_color": outline,
            "outline_width": str(outline_width),
        }
    )


def arrowhead(colour: str, size: float) -> QgsMarkerSymbol:
    head = marker("equilateral_triangle", colour, size, "#ffffff", 0.1)
    head.setAngle(90)
    return head


def ring(colour: str, size: float) -> QgsMarkerSymbol:
    return marker("circle", "0,0,0,0", size, colour, 0.8)


def along(mark: QgsMarkerSymbol, placement: str = "centralpoint") -> QgsLineSymbol:
    """A line symbol that is only `mark`, turned with the line."""
    return _carrying(QgsMarkerLineSymbolLayer.create({"placement": placement, "rotate": "1"}), mark)


def at(mark: QgsMarkerSymbol, place: str) -> QgsLineSymbol:
    """A line symbol that is only `mark`, at the point that the expression `place` gives."""
    return _carrying(QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": place, "SymbolType": "Marker"}), mark)


def _carrying(layer: Any, mark: QgsMarkerSymbol) -> QgsLineSymbol:
    layer.setSubSymbol(mark)
    symbol = QgsLineSymbol()
    symbol.changeSymbolLayer(0, layer)  # QgsLineSymbol([layer]) would leave Python to free the layer too
    return symbol


def fill(colour: str, opacity: float, style: str = "solid") -> QgsFillSymbol:
    inside = QColor(colour)
    return QgsFillSymbol.createSimple(
        {
            "color": f"{inside.red()},{inside.green()},{inside.blue()},{round(255 * opacity)}",
            "outline_color": colour,
            "outline_width": "0.3",
            "outline_style": style,
        }
    )


def set_rules(layer: QgsVectorLayer, rules: Iterable[Rule]) -> list[Any]:
    """Later rules are drawn on top. Returns the rules, for their scale limits."""
    root = QgsRuleBasedRenderer.Rule(None)
    for level, (label, condition, symbol) in enumerate(rules):
        for index in range(symbol.symbolLayerCount()):
            symbol.symbolLayer(index).setRenderingPass(2 * level + min(index, 1))
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))
    return layer.renderer().rootRule().children()


def zoom_limit(layer: QgsVectorLayer, spacing: float, millimetres: float) -> tuple[float, str]:
    """How far in the map must be for `spacing` layer units to span `millimetres`: a scale, or else a filter."""
    if layer.featureCount() <= CROWDED or not spacing > 0:
        return 0.0, ""
    if layer.crs().isValid() and not layer.crs().description().lower().startswith("undefined"):
        metres = QgsUnitTypes.fromUnitToUnitFactor(layer.crs().mapUnits(), QgsUnitTypes.decodeDistanceUnit("meters")[0])
        return spacing * metres * 1000 / millimetres, ""
    return 0.0, f"@map_extent_width < {spacing * _MILLIMETRES_PER_MAP / millimetres:.6g}"


def thinned(layer: QgsVectorLayer, spacing: float) -> str:
    """A filter's start that lets only some points through while they would overlap, and so hide the lines."""
    scale, condition = zoom_limit(layer, spacing, 2)
    return f"($id % 31 = 0 OR {condition or f'@map_scale < {scale:.6g}'}) AND " if scale or condition else ""


def set_labels(
    layer: QgsVectorLayer, expression: str, spacing: float = math.nan, colour: str = palette.INK, on_lines: bool = False
) -> None:
    settings, text, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.8)
    text.setBuffer(halo)
    text.setSize(8)
    text.setColor(QColor(colour))
    settings.setFormat(text)
    settings.fieldName, settings.isExpression, settings.dist = expression, True, 1.8
    settings.priority = 5 if colour == palette.INK else 10  # a finding goes before a name
    settings.placement = QgsPalLayerSettings.Placement.Line if on_lines else QgsPalLayerSettings.Placement.AroundPoint
    scale, condition = zoom_limit(layer, spacing, 10)
    settings.scaleVisibility, settings.minimumScale, settings.maximumScale = bool(scale), scale, 0
    if condition:
        properties = settings.dataDefinedProperties()
        properties.setProperty(QgsPalLayerSettings.Property.Show, QgsProperty.fromExpression(condition))
        settings.setDataDefinedProperties(properties)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
