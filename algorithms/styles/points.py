"""Styles of point layers."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsVectorLayer

from ...core.common.language import tr
from ...core.report import palette
from ...core.tables.table import Table, cells
from .symbols import CROWDED, Rule, marker, ring, set_labels, set_rules, thinned


def _role(table: Table) -> str:
    return 'coalesce("role_h", "role")' if "role_h" in table.columns and not table.legend.get("plane") else '"role"'


def _fixed(table: Table) -> Rule:
    return tr("Fixed"), f"{_role(table)} = 'fixed'", marker("equilateral_triangle", palette.INK, 5, "#ffffff")


def breaks(values: np.ndarray) -> list[float]:
    """Round limits that split `values` into at most five classes."""
    if not len(values):
        return []
    low, high = float(values.min()), float(values.max())
    reach = max(high - low, high / 10) / 5
    power = 10.0 ** math.floor(math.log10(reach))
    step = power * min(each for each in (1, 2, 2.5, 5, 10) if each * power >= reach)
    limits = [step * index for index in range(int(low / step) + 1, math.ceil(high / step))]
    return limits[-4:]


def flags(table: Table) -> list[Rule]:
    present = set(cells(table.columns.get("flag", [])))
    rules = {
        "suspect": (tr("Depends on a suspect observation"), ring(palette.SUSPECT, 3 if len(table) > CROWDED else 5.5)),
        "outlier": (tr("Control that fails the test"), ring(palette.BAD, 6.5)),
    }
    missed = [(tr("Misses the target"), '"meets" = 0', ring(palette.BAD, 5.5))] if "meets" in table.columns else []
    return missed + [
        (label, f"\"flag\" = '{flag}'", symbol) for flag, (label, symbol) in rules.items() if flag in present
    ]


def by_precision(layer: QgsVectorLayer, table: Table) -> None:
    """Colour for precision; shape for the role."""
    precision, small = table.legend["precision"], len(table) > CROWDED
    value, name = ('max("ell_a", "sd_h")', tr("Precision")) if table.legend["plane"] else ('"sd_h"', tr("sd of height"))
    if table.legend["plane"] and np.isnan(np.asarray(table.columns["sd_h"])).all():
        value, name = '"ell_a"', tr("Major semi-axis")
    limits, rules = breaks(precision), []
    colours = [palette.RAMP[index] for index in np.linspace(0, 4, len(limits) + 1).round().astype(int)]
    for low, high, colour in zip([0.0, *limits], [*limits, math.inf], colours) if len(precision) else ():
        label = (
            f"{name} {low:.4g} – {high:.4g} mm"
            if high < math.inf
            else f"{name} > {low:.4g} mm"
            if low
            else f"{name} ≤ {precision.max():.3g} mm"
        )
        condition = (
            thinned(layer, table.legend["spacing"])
            + f"{value} > {low:.6g}"
            + (f" AND {value} <= {high:.6g}" if high < math.inf else "")
        )
        rules.append(
            (label, condition, marker("circle", colour, 1.5, colour, 0.1) if small else marker("circle", colour, 2.8))
        )
    role = _role(table)
    if len(precision) + np.count_nonzero(np.asarray(table.columns["role"]) == "fixed") < len(table):
        label = tr("Precision not determined") if len(precision) else tr("Point")
        rules.append(
            (
                label,
                f"coalesce({value}, 0) = 0 AND {role} <> 'fixed'",
                marker("circle", "#ffffff", 1.1 if small else 2.4),
            )
        )
    roles = {*cells(table.columns["role"]), *cells(table.columns.get("role_h", []))}
    if "datum" in roles and not small:
        rules.append((tr("Datum point"), f"{role} = 'datum'", marker("square", "0,0,0,0", 3.8)))
    if priors := [f'"{column}" IS NOT NULL' for column in ("prior_sd", "prior_sd_h") if column in table.columns]:
        rules.append(
            (
                tr("Weighted control"),
                " OR ".join(priors),
                marker("equilateral_triangle", "0,0,0,0", 7, outline_width=0.4),
            )
        )
    set_rules(layer, [*rules, *([_fixed(table)] if "fixed" in roles else []), *flags(table)])
    heights = not table.legend["plane"] and len(table) <= 30
    set_labels(
        layer,
        "\"id\" || coalesce('\\n' || format_number(\"height\", 4) || ' m', '')" if heights else '"id"',
        table.legend["spacing"],
    )


def plain(layer: QgsVectorLayer, table: Table) -> None:
    """Points that have not been adjusted."""
    point = marker("circle", "#ffffff", 1.1 if len(table) > CROWDED else 2.4)
    rules = (
        [(tr("Point"), "coalesce(\"role\", '') <> 'fixed'", point), _fixed(table)]
        if "role" in table.columns
        else [(tr("Point"), "", point)]
    )
    set_rules(layer, rules)
    if "id" in table.columns:
        set_labels(layer, '"id"', table.legend.get("spacing", math.nan))
        layer.setLabelsEnabled(not table.style.startswith("example"))  # under its result, each name would show twice
