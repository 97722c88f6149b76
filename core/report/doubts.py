"""The findings that every least-squares result is searched for, whichever tool made it."""

from __future__ import annotations

from ..common.progress import Progress
from ..outliers.screening import Screening
from ..results.result import Result
from .adjustment import find_copies, find_unchecked
from .placement import find_placement
from .rejections import find_left_out
from .scale import find_in_scale


def find_doubts(result: Result, progress: Progress, screening: Screening | None = None) -> None:
    """Add all but those of the tests, which each tool judges in its own way. `screening` is this run's, if it had one."""
    find_left_out(result, progress, screening)
    find_copies(result, progress)
    find_placement(result, progress)
    find_in_scale(result, progress)
    find_unchecked(result, progress)
