"""Processing parameters, each with its help and the way its value is read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameters,
    QgsProcessingParameterString,
)

from ...core.common.errors import InputError
from ...core.common.language import tr
from ..layers.reading import layer_crs
from ..layers.sources import Source, is_unset

ANY_TABLE = QgsProcessing.SourceType.TypeVector
POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon

Reader = Callable[[QgsProcessingParameterDefinition, dict[str, Any], QgsProcessingContext], Any]


@dataclass
class Option:
    """The value goes to the core under the parameter's name in lower case."""

    definition: QgsProcessingParameterDefinition
    read: Reader
    column: str = ""
    """For a field picker: the column of ours that it stands for."""
    keys: Sequence[str] = ()
    """For a choice: the core's word for each option."""

    def advanced(self) -> Option:
        self.definition.setFlags(self.definition.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        return self


def advanced(options: Sequence[Option]) -> list[Option]:
    return [option.advanced() for option in options]


def _option(
    definition: QgsProcessingParameterDefinition,
    help_text: str,
    read: Reader,
    column: str = "",
    keys: Sequence[str] = (),
) -> Option:
    definition.setHelp(help_text)
    return Option(definition, read, column, keys)


def number(
    name: str, label: str, help_text: str, default: float | None, least: float | None = 0.0, decimals: int = 4
) -> Option:
    """A default of None makes it optional. The dialog rounds to `decimals`."""
    definition = QgsProcessingParameterNumber(
        name, label, QgsProcessingParameterNumber.Type.Double, default, default is None
    )
    if least is not None:
        definition.setMinimum(least)
    definition.setMetadata({"widget_wrapper": {"decimals": decimals}})

    def read(
        definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> float | None:
        return (
            default
            if is_unset(parameters.get(name))
            else QgsProcessingParameters.parameterAsDouble(definition, parameters, context)
        )

    return _option(definition, help_text, read)


def whole(name: str, label: str, help_text: str, default: int, least: int) -> Option:
    definition = QgsProcessingParameterNumber(
        name, label, QgsProcessingParameterNumber.Type.Integer, default, False, least
    )
    return _option(definition, help_text, QgsProcessingParameters.parameterAsInt)


def choice(
    name: str, label: str, help_text: str, keys: Sequence[str], labels: Sequence[str], default: int = 0
) -> Option:
    """`keys` are the core's words for `labels`."""
    definition = QgsProcessingParameterEnum(name, label, list(labels), False, default)
    return _option(definition, help_text, lambda *call: keys[QgsProcessingParameters.parameterAsEnum(*call)], keys=keys)


def choices(name: str, label: str, help_text: str, keys: Sequence[str]) -> Option:
    definition = QgsProcessingParameterEnum(name, label, list(keys), True, None, True)

    def read(
        definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[str, ...]:
        if is_unset(parameters.get(name)):
            return ()
        return tuple(keys[index] for index in QgsProcessingParameters.parameterAsEnums(definition, parameters, context))

    return _option(definition, help_text, read, keys=keys)


def text(name: str, label: str, help_text: str) -> Option:
    return _option(
        QgsProcessingParameterString(name, label, None, False, True),
        help_text,
        QgsProcessingParameters.parameterAsString,
    )


def switch(name: str, label: str, help_text: str, default: bool) -> Option:
    return _option(
        QgsProcessingParameterBoolean(name, label, default), help_text, QgsProcessingParameters.parameterAsBoolean
    )


def crs(name: str, label: str, help_text: str) -> Option:
    def read(
        definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> Any:
        return layer_crs(
            QgsProcessingParameters.parameterAsCrs(definition, parameters, context), context.transformContext()
        )

    return _option(QgsProcessingParameterCrs(name, label, None, True), help_text, read)


def field(name: str, label: str, help_text: str, layer: str, column: str = "") -> Option:
    definition = QgsProcessingParameterField(
        name, label, None, layer, QgsProcessingParameterField.DataType.Any, False, True
    )
    return _option(definition, help_text, QgsProcessingParameters.parameterAsString, column)


def file(name: str, label: str, help_text: str, patterns: str, optional: bool = False) -> Option:
    file_filter = f"{label} ({patterns});;{tr('All files')} (*.*)"
    definition = QgsProcessingParameterFile(
        name, label, QgsProcessingParameterFile.Behavior.File, "", None, optional, file_filter
    )
    return _option(definition, help_text, QgsProcessingParameters.parameterAsFile)


def files(name: str, label: str, help_text: str) -> Option:
    definition = QgsProcessingParameterMultipleLayers(name, label, QgsProcessing.SourceType.TypeFile, None, True)

    def read(
        definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> list[str]:
        return [
            path
            for path in QgsProcessingParameters.parameterAsFileList(definition, parameters.get(name), context)
            if path
        ]

    return _option(definition, help_text, read)


def date(name: str, label: str, help_text: str) -> Option:
    """The value is ISO text."""
    definition = QgsProcessingParameterDateTime(name, label, QgsProcessingParameterDateTime.Type.Date, None, True)

    def read(
        definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> str | None:
        given = parameters.get(name)
        return (
            None
            if is_unset(given)
            else QgsProcessingParameters.parameterAsDate(definition, parameters, context).toString("yyyy-MM-dd")
            or str(given)
        )

    return _option(definition, help_text, read)


def source(name: str, label: str, help_text: str, optional: bool = False) -> Option:
    def read(
        definition: QgsProcessingParameterDefinition, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> Any:
        if is_unset(parameters.get(name)) and not optional:
            raise InputError(tr("{label} is not set. Choose a layer.", label=name))
        return None if is_unset(parameters.get(name)) else Source.of(definition, parameters, context)

    return _option(QgsProcessingParameterFeatureSource(name, label, [ANY_TABLE], None, optional), help_text, read)


def sink(
    name: str, label: str, help_text: str, kind: Any, by_default: bool = True
) -> QgsProcessingParameterFeatureSink:
    definition = QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default)
    definition.setHelp(help_text)
    return definition
