"""The one interface through which progress, messages and cancelling cross into the core."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .errors import CancelledError
from .language import tr


class Progress:
    """Collects messages for the report. A host overrides `show`, `advance` and `cancelled`."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._start, self._width, self._reached = 0.0, 1.0, 0.0
        self._muted = False

    def show(self, message: str, warning: bool) -> None:
        """Show a message as it arises."""

    def advance(self, fraction: float) -> None:
        """Show how much of the whole run is done, from 0 to 1."""

    def cancelled(self) -> bool:
        """Whether the user has asked to stop."""
        return False

    def note(self, message: str) -> None:
        """Show a fact about the run and keep it in `notes`, unless it is there already."""
        self._record(message, self.notes)

    def warn(self, message: str) -> None:
        """Show a doubt about the data and keep it in `warnings`, unless it is there already."""
        self._record(message, self.warnings)

    def _record(self, message: str, messages: list[str]) -> None:
        if not self._muted and message not in messages:
            messages.append(message)
            self.show(message, messages is self.warnings)

    def check(self) -> None:
        """Raise CancelledError if the user has asked to stop."""
        if self.cancelled():
            raise CancelledError(tr("Cancelled. No results were written."))

    def step(self, fraction: float) -> None:
        """Report the fraction done of the current `part`, and stop if the user has cancelled."""
        self.check()
        reached = self._start + self._width * min(fraction, 1.0)
        if reached > self._reached:
            self._reached = reached
            self.advance(reached)

    @contextmanager
    def part(self, start: float, end: float) -> Iterator[None]:
        """Inside, steps from 0 to 1 cover `start` to `end` of the enclosing part."""
        outer_start, outer_width = self._start, self._width
        self._start, self._width = outer_start + start * outer_width, (end - start) * outer_width
        try:
            self.step(0.0)
            yield
            self.step(1.0)
        finally:
            self._start, self._width = outer_start, outer_width

    @contextmanager
    def muted(self) -> Iterator[None]:
        """Inside, notes and warnings are dropped: for trial computations, whose messages do not describe the result."""
        before, self._muted = self._muted, True
        try:
            yield
        finally:
            self._muted = before
