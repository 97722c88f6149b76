"""Words in users' headers and cells, in five languages, as `headers.key` writes them."""

from __future__ import annotations


def by_word(meanings: dict) -> dict:
    """Each word's meaning, from each meaning's words separated by spaces."""
    return {word: meaning for meaning, words in meanings.items() for word in words.split()}


UNITS = by_word(
    {
        "m": "m metre metres meter meters metro metros",
        "mm": "mm millimetre millimetres millimeter millimeters milimetro milimetros",
        "cm": "cm",
        "km": "km kilometre kilometres kilometer kilometers kilometros quilometros",
        "ft": "ft feet foot pes pies pieds fuss intft",
        "usft": "usft ftus usfeet usfoot ussurveyfeet ussurveyfoot surveyfeet sft",
        "mi": "mi mile miles",
        "deg": "deg degree degrees graus grados degres",
        "dms": "dms gms",
        "gon": "gon gons grads neugrad",
        "rad": "rad radians",
        "arcsec": "arcsec sec seconds",
        "mgon": "mgon",
        "cc": "cc",
        "m2": "m2",
        "mm2": "mm2",
    }
)
"""Our name for the unit that a word stands for."""


YES_OR_NO = by_word(
    {
        True: "1 true t yes y x sim s si oui o ja j wahr vrai verdadeiro verdadero",
        False: "0 false f no n nao non nein falsch faux falso",
    }
)


TOTALS = frozenset(
    {"total", "totals", "totais", "totales", "totaux", "sum", "soma", "suma", "somme", "summe", "gesamt"}
)
"""Words that begin a row of sums under a table."""


WEIGHTS = frozenset({"weight", "weights", "peso", "pesos", "poids", "gewicht"})
"""Headers of a column of weights, which is not read in place of sigma."""
