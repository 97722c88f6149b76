"""A gama-local file as our tables, with warnings of what we do differently."""

from __future__ import annotations

from pathlib import Path

from ...common.errors import InputError
from ...common.language import tr
from ...common.progress import Progress
from ...geodesy.crs import Crs
from ...network.settings import Inputs, check_size
from .. import xml_tree
from ..files import read_bytes
from .reader import Document, Reader
from .tables import as_tables, settle


def read_gama(path: Path, crs: Crs | None, progress: Progress) -> tuple[Inputs, Document]:
    """The file's tables, drawn in `crs` unless the file names its own, and the document with its parameters."""
    if crs and crs.description.geographic:
        raise InputError(
            tr("Gama's coordinates are metres, so the CRS cannot be a geographic one. Choose a projected CRS, or none.")
        )
    document = Reader(path.name).read(xml_tree.parse(read_bytes(path), path.name, progress.check))
    check_size(len(document.observations), path.name)
    if not document.observations:
        raise InputError(tr('"{file}" holds no observations.', file=path.name))
    progress.step(0.6)
    if document.description:
        progress.note(document.description[:1000])
    # The comments of one of our exports undo what settling changes, so its warnings would be false.
    with progress.muted() if document.notes else progress.part(0.6, 0.7):
        settle(document, progress)
    tables = as_tables(document, path.name, crs)
    _warn_of_differences(document, tables, progress)
    return tables, document


def _warn_of_differences(document: Document, tables: Inputs, progress: Progress) -> None:
    """Warn of what the file asks for, but an adjustment of the two main tables would not do by itself."""
    if document.apriori:
        progress.find(
            "gama_setting",
            tr(
                "The file asks for a priori standard deviations. To get Gama's, set their scale to a priori when adjusting."
            ),
        )
    if "latitude" in document.parameters or "ellipsoid" in document.parameters:
        progress.find(
            "not_applied", tr("The file's latitude and ellipsoid were not applied: its network is taken as flat.")
        )
    if document.antenna_heights:
        progress.find("not_applied", tr("The vectors' from_dh and to_dh were not applied, as in Gama."))
    if "correlated" in tables.observations.columns:
        progress.find(
            "gama_setting",
            tr(
                "Some observations are correlated. Give the correlations table to the adjustment, under its advanced parameters."
            ),
        )
