"""What is known of one kind of finding."""

from __future__ import annotations

from typing import NamedTuple

NOTE, REVIEW, FAILED = SEVERITIES = ("note", "review", "failed")

VALUES = ("observed", "forward_m", "backward_m")
UNITS = (*VALUES, "unit", "length_km")
SIGHTS = (*VALUES, "inst_h", "target_h")
NAMES = ("kind", "from_id", "to_id", "back_id")
WEIGHTS = (*VALUES, "sigma")
"""Columns of the observations, for `Code.watches`."""
ROLES = ("role", "role_h")
CONTROL = (*ROLES, "east", "north", "height")
"""Columns of the points. The coordinates of a point that is not fixed are results, and are never watched."""
POINTS = ("id",)
"""For a finding about the points that no edit of a result can answer."""


class Code(NamedTuple):
    """One kind of finding. The texts are for the manual, which is in English."""

    severity: str
    meaning: str
    remedy: str
    watches: tuple[str, ...] = ()
    """If the next step could not find it again, it travels with the result until one of these columns is edited."""
    quiet: bool = False
    """True for a note that only describes the result, and so is no warning to a script."""
