"""Visible text passes through here, so that a host can translate it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable

_lookup: Callable[[str], str] = str


def set_translator(lookup: Callable[[str], str]) -> None:
    """Use `lookup` to turn English source text into the user's language."""
    global _lookup
    _lookup = lookup


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its {fields}. Users' text goes in `values`, never in `text`."""
    translated = _lookup(text)
    return translated.format(**values) if values else translated


def later(text: str) -> str:
    """Mark a module-level string for translation; pass it to `tr` where it is shown."""
    return text


def listing(items: Iterable[object], most: int = 8) -> str:
    """Join the first few items, and count the rest."""
    texts = [str(item) for item in items]
    shown = ", ".join(texts[:most])
    return shown if len(texts) <= most else tr("{shown} and {count} more", shown=shown, count=len(texts) - most)


def quoted(names: Iterable[object], most: int = 8) -> str:
    """A `listing` of names in quotes, since names may hold commas and spaces."""
    return listing((f'"{name}"' for name in names), most)


def capitalised(text: str) -> str:
    """`text` as the start of a sentence."""
    return text[:1].upper() + text[1:]
