"""Loads the translation for QGIS's language, and hands it to the core."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .core.common.language import set_translator
from .core.common.resources import RESOURCES

CONTEXT = "NetAdjust"


def install(locale: str = "") -> QTranslator | None:
    """Every Portuguese gets the Brazilian one. The caller keeps the translator alive, and passes it to `remove`."""
    language, translator = (locale or QgsApplication.locale())[:2].lower(), QTranslator()
    found = (
        next(iter(sorted((RESOURCES / "i18n").glob(f"netadjust_{language}*.qm"))), None) if language.isalpha() else None
    )
    if found is None or not translator.load(str(found)):
        return None
    QCoreApplication.installTranslator(translator)
    # As bytes, since PyQt5 takes only ASCII in a str here.
    set_translator(lambda text: QCoreApplication.translate(CONTEXT, text.encode()))
    return translator


def remove(translator: QTranslator | None) -> None:
    if translator is not None:
        QCoreApplication.removeTranslator(translator)
        set_translator(str)
