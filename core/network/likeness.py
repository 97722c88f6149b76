"""Names that one slip of the pen turns into each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

_CONFUSED = str.maketrans("oil", "011", " -_./")


def _plain(name: str) -> str:
    return name[:40].casefold().translate(_CONFUSED)


def _shortened(plain: str) -> set[str]:
    return {plain, *(plain[:place] + plain[place + 1 :] for place in range(len(plain)))}


def alike(first: str, second: str) -> bool:
    """One character changed, added, dropped or moved, apart from case, punctuation and O for 0."""
    return not _shortened(_plain(first)).isdisjoint(_shortened(_plain(second)))


def similar(wanted: Iterable[int], names: list[str]) -> dict[int, list[int]]:
    """For each of the `wanted` positions in `names`, the others that are `alike`."""
    index, found = defaultdict(list), defaultdict(set)
    for number in wanted:
        for key in _shortened(_plain(names[number])):
            index[key].append(number)
    for other, name in enumerate(names if index else ()):
        for key in index.keys() & _shortened(_plain(name)):
            for number in index[key]:
                found[number].add(other)
    return {number: sorted(others - {number}) for number, others in found.items() if len(others) > 1}
