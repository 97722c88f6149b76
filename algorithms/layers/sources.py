"""A parameter's layer or file as a table, with a second look at the text files and workbooks that QGIS misreads."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingParameters,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.common.errors import InputError
from ...core.common.language import tr
from ...core.common.progress import Progress
from ...core.tables.table import Table
from .reading import read_source


def is_file(value: Any) -> bool:
    return isinstance(value, str) and os.path.isfile(value)


def layer_of(
    definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext
) -> QgsVectorLayer | None:
    plain = (
        value.source.valueAsString(context.expressionContext())[0]
        if isinstance(value, QgsProcessingFeatureSourceDefinition)
        else value
    )
    return QgsProcessingParameters.parameterAsVectorLayer(definition, {definition.name(): plain}, context)


def layer_file(layer: QgsVectorLayer) -> tuple[Path, str] | None:
    """The file behind a layer, and its table if the source names one."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return (Path(parts["path"]), parts.get("layerName") or "") if parts.get("path") else None


@dataclass
class Source:
    """Made on the main thread, which owns the layer; `read` may run on any."""

    features: Any
    file: tuple[Path, str] | None
    whole: bool
    content: str

    @classmethod
    def of(
        cls, definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> Source:
        name, given = definition.name(), parameters[definition.name()]
        content = "points" if name == "POINTS" else "" if name.startswith("CORRELATIONS") else "observations"
        features, layer = (
            QgsProcessingParameters.parameterAsSource(definition, parameters, context),
            layer_of(definition, given, context),
        )
        if features is None:
            if not is_file(given):
                raise InputError(
                    tr(
                        'QGIS cannot open "{value}" as {label}. Choose a layer, or run Import table on the file first.',
                        value=given,
                        label=name,
                    )
                )
            return cls(None, (Path(given), ""), True, content)
        part = isinstance(given, QgsProcessingFeatureSourceDefinition) and (
            given.selectedFeaturesOnly or given.featureLimit > 0 or getattr(given, "filterExpression", "")
        )
        whole = layer is not None and not (part or layer.subsetString() or layer.isModified())
        return cls(features, None if layer is None else layer_file(layer), whole, content)

    def read(self, context: QgsProcessingContext, progress: Progress) -> Table:
        from ...core.formats.table_files import SUFFIXES, read_table_file, second_look

        if self.features is None and self.file:
            return read_table_file(self.file[0], progress, wanted=self.content)
        table = read_source(self.features, context.transformContext(), progress)
        if self.file and self.content and self.file[0].suffix.lower() in SUFFIXES:
            return second_look(table, *self.file, self.content, self.whole, progress)
        return table


def is_unset(value: Any) -> bool:
    if isinstance(value, QgsProcessingOutputLayerDefinition):  # batch mode wraps an output that was left blank, too
        return not value.sink.expressionString() and not value.sink.field() and is_unset(value.sink.staticValue())
    return value is None or (isinstance(value, str) and not value) or (hasattr(value, "isNull") and value.isNull())
