"""Refuses outputs that would overwrite an input or each other."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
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


def check_destinations(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> None:
    taken: list[tuple[str, Path, str]] = []
    for definition in algorithm.parameterDefinitions():  # inputs come first
        name, value = definition.name(), parameters.get(definition.name())
        if is_unset(value):
            continue
        if definition.type() == "file":
            taken.append((name, Path(algorithm.parameterAsFile(parameters, name, context)).resolve(), ""))
        elif definition.type() == "source":
            layer = layer_of(definition, value, context)
            if layer is not None and (found := layer_file(layer)):
                taken.append(
                    (
                        name,
                        found[0].resolve(),
                        found[1] or (layer.dataProvider().subLayers() or ["!!::!!"])[0].split("!!::!!")[1],
                    )
                )
        elif definition.isDestination():
            text = destination_text(value)
            if text in ("", QgsProcessing.TEMPORARY_OUTPUT) or text.startswith(("memory:", "postgres")):
                continue
            if edited := [layer.name() for layer in showing(text, context.project()) if layer.isEditable()]:
                raise InputError(
                    tr(
                        '{output} would overwrite "{layer}", which is being edited. Stop editing it, or choose another file.',
                        output=name,
                        layer=edited[0],
                    )
                )
            path, table = file_of(text)
            for other, other_path, other_table in taken:
                if other_path == path.resolve() and (
                    not table or not other_table or table.lower() == other_table.lower()
                ):
                    raise InputError(
                        tr(
                            "{output} would overwrite {other} in {path}. Choose another file or table.",
                            output=name,
                            other=other,
                            path=path,
                        )
                    )
            taken.append((name, path.resolve(), table))
