"""Styles of plans, and of changed weights."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsVectorLayer

from ...core.common.language import tr
from ...core.report import palette
from ...core.tables.table import Table
from .lines import ORDINARY, present_flags
from .symbols import line, set_labels, set_rules


def by_redundancy(layer: QgsVectorLayer, table: Table) -> None:
    classes = (
        (0.3, 2, tr("Redundancy from 0.3"), palette.FINE, 0.4),
        (0.1, 0.3, "0.1 – 0.3", palette.WATCH, 0.7),
        (-1, 0.1, tr("Below 0.1"), palette.BAD, 1.0),
    )
    rules = [
        (label, f'{ORDINARY} AND "redundancy" >= {low} AND "redundancy" < {high}', line(colour, width))
        for low, high, label, colour, width in classes
    ]
    set_rules(layer, rules + present_flags(table))


def by_weight_change(layer: QgsVectorLayer, table: Table) -> None:
    """Against the typical change, since a factor on all weights changes nothing."""
    typical = float(np.nanmedian(np.asarray(table.columns["sigma_gain"])))
    low, high = f"{typical / 1.1:.3g}", f"{typical * 1.1:.3g}"
    rules = [
        (
            tr("Less weight: sigma × {factor} or more", factor=high),
            f'{ORDINARY} AND "sigma_gain" >= {high}',
            line(palette.WATCH, 0.35),
        ),
        (
            tr("Sigma × {low} to {high}", low=low, high=high),
            f'{ORDINARY} AND "sigma_gain" > {low} AND "sigma_gain" < {high}',
            line(palette.MUTED, 0.55),
        ),
        (
            tr("More weight: sigma × {factor} or less", factor=low),
            f'{ORDINARY} AND "sigma_gain" <= {low}',
            line(palette.FINE, 1.0),
        ),
    ]
    set_rules(layer, rules + present_flags(table))


def by_runs(layer: QgsVectorLayer, table: Table) -> None:
    classes = ((1, 1, 0.4), (2, 3, 0.8), (4, 9, 1.3), (10, 2**31, 1.9))
    rules = [(tr("Not needed"), '"use" = 0', line(palette.MUTED, 0.3, "dot"))]
    for (low, high, width), colour in zip(classes, palette.RAMP[1:]):
        label = (
            tr("One run")
            if high == 1
            else tr("{low} to {high} runs", low=low, high=high)
            if high < 10
            else tr("{low} runs or more", low=low)
        )
        rules.append(
            (
                label,
                f'"use" = 1 AND coalesce("runs", 1) >= {low} AND coalesce("runs", 1) <= {high}',
                line(colour, width),
            )
        )
    set_rules(layer, rules)
    if table.legend["kinds"] == ["dh"]:
        set_labels(layer, 'if("runs" > 1, "runs" || \'×\', NULL)', table.legend["spacing"], on_lines=True)


def suggestions(layer: QgsVectorLayer, table: Table) -> None:
    set_rules(
        layer,
        [
            (tr("Add"), '"use" = 1', line(palette.GOOD, 1.5)),
            (tr("Remove"), '"use" = 0', line(palette.BAD, 1.3, "dash")),
        ],
    )
    set_labels(layer, "'#' || \"rank\" || coalesce(': ' || format_number(\"gain\", 1) || ' %', '')", on_lines=True)


def ranking(layer: QgsVectorLayer, table: Table) -> None:
    classes = (
        (50, 2**31, tr("The rest"), palette.MUTED, 0.15),
        (10, 50, tr("Best fifty"), palette.RAMP[2], 0.5),
        (0, 10, tr("Best ten"), palette.RAMP[4], 1.1),
    )
    set_rules(
        layer,
        [
            (label, f'"rank" > {low} AND "rank" <= {high}', line(colour, width))
            for low, high, label, colour, width in classes
        ],
    )
