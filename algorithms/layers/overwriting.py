"""Refuses outputs that would overwrite an input or each other."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsVectorLayer,
)

from ...core.common.errors import InputError
from ...core.common.language import tr
from .project import showing
from .sources import is_unset, layer_file, layer_of
from .writing import file_of


def destination_text(value: Any) -> str:
    """An output parameter's path or source; empty if an expression gives it."""
    text = value.sink.staticValue() if isinstance(value, QgsProcessingOutputLayerDefinition) else value
    return text if isinstance(text, str) else ""


class _Place(NamedTuple):
    """Where a parameter's data lie. An empty `table` stands for the whole file."""

    label: str
    path: Path
    table: str

    def overlaps(self, other: _Place) -> bool:
        """Whether writing to one would replace the other."""
        same_table = not self.table or not other.table or self.table.lower() == other.table.lower()
        return same_table and self.path.resolve() == other.path.resolve()


def check_destinations(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> None:
    """Raise InputError if an output would replace an input, another output, or a layer that is being edited."""
    taken: list[_Place] = []
    for definition in algorithm.parameterDefinitions():  # inputs come first
        name, value = definition.name(), parameters.get(definition.name())
        if is_unset(value):
            continue
        label = definition.description()
        if definition.type() == "file":
            taken.append(_Place(label, Path(algorithm.parameterAsFile(parameters, name, context)), ""))
        elif definition.type() == "source":
            layer = layer_of(definition, value, context)
            if layer is not None and (file := layer_file(layer)):
                taken.append(_Place(label, file.path, file.table or _first_table(layer)))
        elif definition.isDestination():
            text = destination_text(value)
            if text not in ("", QgsProcessing.TEMPORARY_OUTPUT) and not text.startswith(("memory:", "postgres")):
                taken.append(_free_place(label, text, taken, context))


def _first_table(layer: QgsVectorLayer) -> str:
    """The table that QGIS opens when a source names only the file; empty if the provider lists none."""
    tables = layer.dataProvider().subLayers()
    return tables[0].split("!!::!!")[1] if tables else ""


def _free_place(label: str, destination: str, taken: list[_Place], context: QgsProcessingContext) -> _Place:
    """The place of the output with this `label`. Raises InputError if it is being edited, or overlaps one that is `taken`."""
    if edited := [layer.name() for layer in showing(destination, context.project()) if layer.isEditable()]:
        raise InputError(
            tr(
                '"{output}" would overwrite "{layer}", which is being edited. Stop editing it, or choose another file.',
                output=label,
                layer=edited[0],
            )
        )
    place = _Place(label, *file_of(destination))
    if other := next(filter(place.overlaps, taken), None):
        raise InputError(
            tr(
                '"{output}" would overwrite "{other}" in {path}. Choose another file or table.',
                output=label,
                other=other.label,
                path=place.path,
            )
        )
    return place
