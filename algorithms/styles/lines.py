"""Styles of line layers."""

from __future__ import annotations

import math

from qgis.core import QgsProperty, QgsSimpleLineSymbolLayer, QgsSymbolLayer, QgsVectorLayer

from ...core.common.language import tr
from ...core.report import palette
from ...core.tables.table import Table, cells
from .symbols import CROWDED, Rule, along, arrowhead, at, line, marker, set_labels, set_rules, zoom_limit

ORDINARY = '"use" = 1 AND "flag" IS NULL'
_FLAGGED = "\"flag\" IN ('outlier', 'suspect')"
_SMALL_UNIT = "if(\"unit\" = 'm', ' mm', if(\"unit\" = 'gon', ' mgon', '″'))"
_KIND_MARKS = (
    (("direction", "azimuth", "angle"), "circle", 0.18),
    (("zenith",), "diamond", 0.3),
    (("distance", "slope"), "triangle", 0.42),
    (("dx", "dy", "dz"), "square", 0.62),
)
"""Several observations share one line of sight, so each kind has its own mark at its own place along it."""


def flags() -> list[Rule]:
    return [
        (tr("Left out"), f'"use" = 0 AND NOT coalesce({_FLAGGED}, false)', line(palette.MUTED, 0.4, "dot")),
        (tr("Unchecked (no redundancy)"), "\"flag\" = 'unchecked'", line(palette.INK, 0.35, "dash")),
        (tr("Suspect (cannot be told apart)"), "\"flag\" = 'suspect'", line(palette.SUSPECT, 1.3, "dash")),
        (tr("Outlier"), "\"flag\" = 'outlier'", line(palette.BAD, 1.5)),
    ]


def present_flags(table: Table) -> list[Rule]:
    """For plans, whose legends need no outliers unless there are some."""
    present = set(cells(table.columns["flag"]))
    return [
        rule
        for rule, flag in zip(flags(), (None, "unchecked", "suspect", "outlier"))
        if flag is None or flag in present
    ]


def _kind_marks(table: Table) -> list[Rule]:
    rules = []
    colour = (
        f"CASE WHEN \"flag\" = 'outlier' THEN '{palette.BAD}' WHEN \"flag\" = 'suspect' THEN '{palette.SUSPECT}' "
        f"WHEN abs(\"w\") > 2 THEN '{palette.WATCH}' WHEN abs(\"w\") > 1 THEN '{palette.FINE}' ELSE '#ffffff' END"
    )
    for names, shape, fraction in _KIND_MARKS:
        if present := [name for name in names if name in table.legend["kinds"]]:
            mark = marker(shape, "#ffffff", 1.9, outline_width=0.2)
            mark.symbolLayer(0).setDataDefinedProperty(
                QgsSymbolLayer.Property.PropertyFillColor, QgsProperty.fromExpression(colour)
            )
            start = "if(\"kind\" = 'angle', 1, 0)"  # an angle's line begins at its back sight
            place = f"line_interpolate_point(line_substring($geometry, {start} * length($geometry) / 2, length($geometry)), {fraction} * length($geometry) / (1 + {start}))"
            rules.append(
                (", ".join(present), '"kind" IN (' + ", ".join(f"'{name}'" for name in present) + ")", at(mark, place))
            )
    return rules


def with_marks(layer: QgsVectorLayer, table: Table, rules: list[Rule]) -> None:
    """`rules`, then an arrow on each levelling line and a mark for each other kind."""
    marks = _kind_marks(table) if "w" in table.columns else []
    if "dh" in table.legend.get("kinds", ["dh"]):
        arrow = arrowhead(palette.INK, 2.6)
        if "drawn_back" in table.columns:
            arrow.setDataDefinedAngle(QgsProperty.fromExpression('90 + 180 * "drawn_back"'))
        marks.append(
            (tr("Direction of levelling"), "\"kind\" = 'dh'" if "kind" in table.columns else "true", along(arrow))
        )
    scale, condition = zoom_limit(layer, table.legend.get("spacing", math.nan), 12)
    made = set_rules(
        layer,
        rules + [(label, f"{condition} AND {test}" if condition else test, symbol) for label, test, symbol in marks],
    )
    for rule in made[len(rules) :]:
        rule.setMinimumScale(scale)


def by_residual(layer: QgsVectorLayer, table: Table) -> None:
    thin = 0.6 if len(table) > CROWDED else 1.0
    if table.legend["tested"]:
        value, name = 'abs("w")', "|w|"
    elif any(value is not None for value in cells(table.columns["residual"])):
        value, name = 'abs("residual" / "sigma")', tr("|residual| / sigma")
    else:
        with_marks(layer, table, [(tr("Observation"), ORDINARY, line(palette.FINE, 0.4 * thin)), *flags()])
        return
    rules = [
        (f"{name} ≤ 1", f"{ORDINARY} AND coalesce({value}, 0) <= 1", line(palette.CALM, 0.4 * thin)),
        (f"{name} 1 – 2", f"{ORDINARY} AND {value} > 1 AND {value} <= 2", line(palette.FINE, 0.6 * thin)),
        (f"{name} > 2", f"{ORDINARY} AND {value} > 2", line(palette.WATCH, 0.9 * thin)),
    ]
    with_marks(layer, table, rules + flags())


def outliers(layer: QgsVectorLayer, table: Table) -> None:
    """A glow that shows at any scale, labelled with the size of the misfit."""
    rules = flags()[2:]
    for _, _, symbol in rules:
        symbol.insertSymbolLayer(
            0, QgsSimpleLineSymbolLayer.create({"color": palette.GLOW, "width": "3.4", "capstyle": "round"})
        )
    set_rules(layer, rules)
    layer.setOpacity(0.8)
    size = '"error"' if "error" in table.columns else '"residual"'
    name = "'∇ '" if "error" in table.columns else "'v '"
    if len(table) <= 200:
        set_labels(
            layer, f"{name} || format_number({size}, 1) || {_SMALL_UNIT}", colour=palette.BAD_TEXT, on_lines=True
        )


def plain(layer: QgsVectorLayer, table: Table) -> None:
    """Observations that have not been adjusted."""
    table.legend.setdefault("kinds", set(cells(table.columns.get("kind", ["dh"]))))
    with_marks(layer, table, [(tr("Observation"), "", line(palette.MUTED, 0.35))])
