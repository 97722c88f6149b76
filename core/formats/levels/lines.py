"""Levelling lines as a digital level records them, whatever its make."""

from __future__ import annotations

from dataclasses import dataclass, field
from statistics import fmean

BACK, FORE = "back", "fore"


@dataclass
class Reading:
    point: str
    staff: float
    """Metres; negative on an inverted staff."""
    distance: float
    record: int
    """The file's line number."""
    recorded: float | None = None
    """For an intermediate sight: the height that the instrument gave it."""


@dataclass
class Setup:
    readings: dict[tuple[str, int], Reading] = field(default_factory=dict)
    """By role and number. A reading that is taken again replaces the earlier one."""
    sides: list[Reading] = field(default_factory=list)
    height: float | None = None
    length: float | None = None
    """What the instrument recorded after this set-up: the height reached, and the line's length so far."""
    closed: bool = False

    def of(self, role: str) -> list[Reading]:
        return [reading for (own, _), reading in self.readings.items() if own == role]

    @property
    def complete(self) -> bool:
        return bool(self.of(BACK) and self.of(FORE))

    def point(self, role: str) -> str:
        return self.of(role)[-1].point

    def staff(self, role: str) -> float:
        return fmean(reading.staff for reading in self.of(role))

    def distance(self, role: str) -> float:
        return fmean(reading.distance for reading in self.of(role))

    @property
    def rise(self) -> float:
        return self.staff(BACK) - self.staff(FORE)


@dataclass
class Line:
    file: str
    label: str
    readings_each_way: int = 1
    start_height: float | None = None
    start_point: str = ""
    setups: list[Setup] = field(default_factory=list)
    totals: dict[str, float] = field(default_factory=dict)
    """The instrument's own: "rise", "back", "fore", "setups" and "closure"."""
    resolution: float = 0.0
    finished: bool = True

    def add(self, role: str, reading: Reading, number: int | None = None) -> None:
        """Without `number`, readings count up to the method's own, and a further one repeats the last."""
        last = self.setups[-1] if self.setups else None
        moved_on = (
            last is not None
            and last.complete
            and reading.point != last.point(role)
            and (role == FORE or reading.point == last.point(FORE))
        )
        if last is None or last.closed or (moved_on and role == BACK):
            self.setups.append(last := Setup())
        last.readings[role, number or min(len(last.of(role)) + 1, self.readings_each_way)] = reading

    def add_side(self, reading: Reading) -> bool:
        """An intermediate sight belongs to the latest backsight. False if there is none."""
        setup = next((setup for setup in self.setups[:-3:-1] if setup.of(BACK)), None)
        if setup is not None:
            setup.sides.append(reading)
        return setup is not None

    def close(self, point: str, height: float | None, length: float | None = None) -> None:
        """A record of the height reached: the start's, or a set-up's."""
        if not self.setups:
            self.start_point, self.start_height = point, height
        elif self.setups[-1].complete and not self.setups[-1].closed:
            self.setups[-1].height, self.setups[-1].length, self.setups[-1].closed = height, length, True
