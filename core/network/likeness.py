"""Names that one slip of the pen turns into each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

_CONFUSED = str.maketrans("oil", "011", " -_./")
_MOST_CHARACTERS = 40
"""Only so much of a name is compared, since the work grows with the square of its length."""


def _plain(name: str) -> str:
    """The name without case or punctuation, and with O as 0, and I and L as 1."""
    return name[:_MOST_CHARACTERS].casefold().translate(_CONFUSED)


def _shortened(plain: str) -> set[str]:
    """The text itself, and all that dropping one character makes of it."""
    return {plain, *(plain[:place] + plain[place + 1 :] for place in range(len(plain)))}


def alike(first: str, second: str) -> bool:
    """Whether at most one character is changed, added, dropped or moved, apart from case, punctuation and O for 0."""
    return not _shortened(_plain(first)).isdisjoint(_shortened(_plain(second)))


def similar(wanted: Iterable[int], names: list[str]) -> dict[int, list[int]]:
    """For each of the `wanted` positions in `names`, the others that are `alike`."""
    index, found = defaultdict(list), defaultdict(set)
    for number in wanted:
        for key in _shortened(_plain(names[number])):
            index[key].append(number)
    if not index:
        return {}
    for other, name in enumerate(names):
        for key in index.keys() & _shortened(_plain(name)):
            for number in index[key]:
                found[number].add(other)
    return {number: sorted(others - {number}) for number, others in found.items() if len(others) > 1}
