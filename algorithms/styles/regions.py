"""Styles of ellipses, whose legend states their confidence and exaggeration."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.common.language import tr
from ...core.report import palette
from ...core.tables.table import Table
from .symbols import fill, set_rules, zoom_limit


def times(table: Table) -> str:
    """The exaggeration, with thin spaces between thousands so that it reads the same in every language."""
    factor = table.legend["exaggeration"]
    return "× " + (f"{factor:,.0f}".replace(",", "\u202f") if factor == round(factor) else f"{factor:g}")


def ellipses(layer: QgsVectorLayer, table: Table) -> None:
    percent = f"{100 * table.legend['confidence']:g}"
    if table.style == "relative":
        label, symbol = tr("{percent} % relative ellipse, {times}"), fill(palette.GOOD, 0.1, "dash")
    else:
        label = (
            tr("{percent} % confidence ellipse, {times}")
            if table.legend["plane"]
            else tr("{percent} % interval of height, {times}")
        )
        symbol = fill(palette.GOOD, 0.15)
    rules = [
        (
            label.format(percent=percent, times=times(table)),
            "\"shape\" = 'ellipse'" if table.legend["plane"] else "true",
            symbol,
        )
    ]
    if table.legend["plane"] and "height" in set(table.columns["shape"]):
        label = tr("{percent} % interval of height, {times}", percent=percent, times=times(table))
        rules.append((label, "\"shape\" = 'height'", fill(palette.FINE, 0.15)))
    scale, condition = zoom_limit(layer, table.legend["spacing"], 6)
    for rule in set_rules(
        layer, [(label, f"{condition} AND {test}" if condition else test, symbol) for label, test, symbol in rules]
    ):
        rule.setMinimumScale(scale)
