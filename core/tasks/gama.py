"""Import from and export to GNU Gama."""

from __future__ import annotations

from pathlib import Path

from ..adjustment.flattening import flattened
from ..common.errors import InputError
from ..common.language import tr
from ..common.progress import Progress
from ..formats import xml_tree
from ..formats.files import read_bytes
from ..formats.gama.exporting import export
from ..formats.gama.reader import Reader
from ..formats.gama.tables import as_tables, settle
from ..geodesy.crs import Crs
from ..network.settings import Inputs, Settings, check_size
from ..results.outcome import Outcome, outcome_of_inputs
from ..results.tables import stated_tables
from .survey import read_survey


def import_gama(input: str | Path, progress: Progress, crs: Crs | None = None) -> Outcome:
    path = Path(input)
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
    with (
        progress.muted() if document.notes else progress.part(0.6, 0.7)
    ):  # an export's comments restore what this changes
        settle(document, progress)
    tables = as_tables(document, path.name, crs)
    parameters = document.parameters
    apriori = parameters.get("sigma-act") == "apriori"
    if apriori:
        progress.warn(
            tr(
                "The file asks for a priori standard deviations. To get Gama's, set their scale to a priori when adjusting."
            )
        )
    if "latitude" in parameters or "ellipsoid" in parameters:
        progress.warn(tr("The file's latitude and ellipsoid were not applied: its network is taken as flat."))
    if document.antenna_heights:
        progress.warn(tr("The vectors' from_dh and to_dh were not applied, as in Gama."))
    if "correlated" in tables.observations.columns:
        progress.warn(
            tr(
                "Some observations are correlated. Give the correlations table to the adjustment, under its advanced parameters."
            )
        )
    return outcome_of_inputs(
        tables, {"sigma_scale": int(apriori), "confidence": float(parameters.get("conf-pr", 0.95))}
    )


def export_gama(inputs: Inputs, settings: Settings, progress: Progress) -> Outcome:
    network = read_survey(inputs, settings, progress)
    text = export(network, flattened(network, progress), stated_tables(network), settings, progress)
    return Outcome({}, document=lambda: text)
