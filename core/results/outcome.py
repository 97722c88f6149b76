"""What a tool hands back. Tables and the report are built only if someone asks for them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, Callable

import numpy as np

from ..network.settings import Inputs, Settings
from ..tables.table import Column, Table
from . import ellipses, tables
from .tables import Result


@dataclass
class Outcome:
    tables: dict[str, Callable[[], Table]]
    """By output name in lower case and without OUTPUT_, such as "points"."""
    values: dict[str, Any] = field(default_factory=dict)
    report: Callable[[], str] | None = None
    document: Callable[[], str] | None = None
    """The text of an exported file."""


def outcome_of(
    result: Result,
    settings: Settings,
    point_columns: dict[str, Column] | None = None,
    observation_columns: dict[str, Column] | None = None,
    styles: tuple[str, str] = ("points", "observations"),
) -> Outcome:
    """The layers and values that most tools share."""
    solution, quality = result.solution, result.quality
    observations = cache(lambda: tables.observations_table(result, observation_columns, styles[1]))

    def outliers() -> Table:
        table = observations()
        order = table.columns.get("rejected")
        rank = -np.abs(np.asarray(table.columns["w"])) if order is None else np.ma.filled(order, 0)
        return tables.outliers_table(table, result, rank)

    values: dict[str, Any] = {}
    if solution is not None:
        test = quality.test if quality else None
        values = {
            "sigma0": test and test.sigma0,
            "dof": int(solution.system.dof),
            "global_test_passed": test and test.passed,
            "outlier_count": int(np.count_nonzero(result.marks.flagged)),
            "iterations": solution.iterations,
        }
    return Outcome(
        {
            "points": cache(lambda: tables.points_table(result, point_columns, styles[0])),
            "observations": observations,
            "outliers": cache(outliers),
            "ellipses": lambda: ellipses.point_ellipses(result, settings),
            "relative_ellipses": lambda: ellipses.relative_ellipses(result, settings),
            "correlations": lambda: tables.correlations_table(result.network),
        },
        values,
    )


def outcome_of_inputs(inputs: Inputs, values: dict[str, Any] | None = None) -> Outcome:
    """The tables of an import."""
    made = {
        name: table
        for name in ("points", "observations", "correlations")
        if (table := getattr(inputs, name)) is not None
    }
    return Outcome({name: partial(made.__getitem__, name) for name in made}, values or {})
