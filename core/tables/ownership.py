"""Our columns beside the user's: which are results, and how both share one table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from . import values
from .table import Column, Table

POINT_RESULTS = ("sd_e", "sd_n", "sd_h", "ell_a", "ell_b", "ell_az", "flag", "case_id", "hint")
OBSERVATION_RESULTS = (
    "adjusted",
    "residual",
    "sd_v",
    "redundancy",
    "w",
    "tau",
    "mdb",
    "ext_rel",
    "flag",
    "case_id",
    "hint",
)
"""Every result has all of these, which is how a later run knows a result from a user's own table."""

POINT_EXTRAS = (
    *("shift_e", "shift_n", "shift_h", "sd_max", "sd_before", "meets"),
    *("d_e", "d_n", "d_h", "moved", "reference", "test", "rate_e", "rate_n", "rate_h"),
)
OBSERVATION_EXTRAS = (
    *("drawn_back", "rejected", "statistic", "error", "sd_error", "trials", "success", "missed", "sd_success"),
    *(
        "med_eqs",
        "loops_bad",
        "sigma_old",
        "sigma_gain",
        "v_before",
        "runs",
        "rank",
        "gain",
        "criterion",
        "change",
        "epoch",
    ),
)
"""Results that only some tools write."""

_POINT_INPUTS = (
    "id",
    "role",
    "role_h",
    "east",
    "north",
    "height",
    "prior_sd",
    "prior_sd_h",
    "prior_e",
    "prior_n",
    "prior_h",
)
_OBSERVATION_INPUTS = (
    "kind",
    "from_id",
    "to_id",
    "back_id",
    "observed",
    "unit",
    "sigma",
    "use",
    "length_km",
    "sigma_run",
)


def is_result(table: Table) -> bool:
    """Users may have deleted a column or two, but a table of their own will not have this many of our names."""
    present = {name.lower() for name in table.columns}
    return len(present.intersection(POINT_RESULTS[:6])) >= 5 or len(present.intersection(OBSERVATION_RESULTS[:8])) >= 6


def claimed(table: Table, of_points: bool) -> Table:
    """`table` with the columns of an earlier run marked as ours."""
    if not is_result(table):
        return table
    ours = (
        _POINT_INPUTS + POINT_RESULTS + POINT_EXTRAS
        if of_points
        else _OBSERVATION_INPUTS + OBSERVATION_RESULTS + OBSERVATION_EXTRAS
    )
    return replace(table, owned=frozenset((*ours, "fid")))


def merged(source: Table, ours: dict[str, Column], retire: tuple[str, ...] = ()) -> Table:
    """`ours` followed by the columns of `source`.

    A column of the user's whose name is needed, or is one of `retire`, becomes src_<name>, unless it only repeats
    ours. Such a column from an earlier run is dropped.
    """
    columns, types = dict(ours), {}
    taken = {name.lower() for name in (*source.columns, *ours)}
    for header, column in source.columns.items():
        name = header.lower()
        kept = header
        if name in ours or name in retire:
            if name in source.owned or (name in ours and _repeats(column, ours[name])):
                continue
            while kept.lower() in taken:
                kept = f"src_{kept}"
            taken.add(kept.lower())
        columns[kept] = column
        if header in source.host_types:
            types[kept] = source.host_types[header]
    return replace(source, columns=columns, host_types=types, owned=source.owned | set(ours))


def _repeats(theirs: Column, ours: Column) -> bool:
    """Whether every value that the user gave stands unchanged in our column."""
    if isinstance(ours, np.ndarray) and ours.dtype.kind in "fi":
        parsed = values.numbers(theirs)
        for row in parsed.doubtful:
            parsed.settle(row, decimal=True)
        given = np.isfinite(parsed.values)
        same = np.allclose(
            parsed.values[given], np.ma.filled(ours.astype(float), np.nan)[given], rtol=1e-13, atol=1e-11
        )
        return same and not parsed.bad and not parsed.sexagesimal
    return all(not given or given == written for given, written in zip(values.names(theirs), ours))
