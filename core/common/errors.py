"""Errors that a user can act on. Each message names the place, the cause and the remedy."""

from __future__ import annotations

from collections.abc import Iterable


class NetAdjustError(Exception):
    """Base of all errors. `row` counts from 1; `points` are the names concerned."""

    def __init__(self, message: str, *, row: int | None = None, points: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.row = row
        self.points = tuple(points)


class InputError(NetAdjustError):
    """A value, column, file or setting cannot be used."""


class DatumError(NetAdjustError):
    """A part of the network has no control."""


class UndeterminedError(NetAdjustError):
    """The observations do not determine some points."""


class ConvergenceError(NetAdjustError):
    """An iteration did not settle."""


class LimitError(NetAdjustError):
    """The job is beyond a stated limit, or asks for what cannot be reached."""


class DependencyError(NetAdjustError):
    """A library that this run needs is not installed."""


class CancelledError(NetAdjustError):
    """The user stopped the run."""
