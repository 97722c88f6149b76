"""Records what this checkout offers and stores, for the tests that hold later versions to it.

Usage: pin_release.py FOLDER. Run it once on each release, into a new folder under tests/releases.
"""

from __future__ import annotations

import dataclasses
import inspect
import json
import os
import shutil
import sqlite3
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, NamedTuple

from headless import ROOT, in_geopackage, start_qgis

start_qgis()

from qgis import processing  # noqa: E402
from qgis.core import QgsApplication, QgsProject, QgsSettings, QgsVectorLayer  # noqa: E402

from netadjust import api  # noqa: E402
from netadjust.core.network.settings import Settings  # noqa: E402

MODEL = "robustprocedure"
MODEL_PARAMETERS = {"CUTOFF": 29.2}
MODEL_EXAMPLE = 3

_LOOPS = """from_id,to_id,observed,length_km,crew
A,B,1.0012,1,north
B,C,0.9991,1,north
C,D,1.0006,2,south
D,A,-3.0019,2,south
A,X,0.5004,1,north
B,X,-0.4993,1,north
C,X,-1.5008,1,south
D,X,-2.4996,1,south
"""
_WEIGHTED = "id,east,north,height,prior_sd_h\nA,0,0,100,2\nB,900,0,,\nC,900,900,102.003,3\nD,0,900,,\nX,450,450,,\n"
_WRONG_CONTROL = "id,east,north,height\nA,0,0,100\nB,900,0,101\nC,900,900,102.08\nD,0,900,103\nX,450,450,\n"
_STATIONS = "id,role,east,north,height\nK,fixed,500000,7000000,900\nL,,,,\nM,,,,\n"
_VECTORS = """from_id,to_id,dx,dy,dz,sx_mm,sy_mm,sz_mm,rxy,rxz,ryz
K,L,806.412,594.861,84.537,4,5,3,-0.4,-0.3,0.4
L,M,-391.227,-801.348,702.915,4,5,3,-0.5,-0.3,0.3
M,K,-415.190,206.493,-787.449,4,5,3,-0.4,-0.2,0.4
K,M,415.181,-206.484,787.455,5,6,4,-0.4,-0.3,0.4
"""
_LEVEL_FILE = """410001+?......1
110002+00000RN1 83...8+10000000
110003+00000RN1 32...8+02000000 331.08+00150000
110004+00000RN2 32...8+02100000 332.08+00120000
110005+00000RN2 574..8+04100000 83...8+10030000
"""


class Survey(NamedTuple):
    """A run whose result is stored. Its tables are CSV text, or else those of the shipped `example`."""

    algorithm: str
    parameters: dict[str, Any]
    example: int | None = None


SURVEYS = {
    "fixed": Survey("adjustlevelling", {"SIGMA_KM": 1.2}, 1),
    "free": Survey("adjustlevelling", {"POINTS": None}, 1),
    "weighted": Survey("adjustlevelling", {"POINTS": _WEIGHTED, "OBSERVATIONS": _LOOPS}),
    "plane": Survey("adjustnetwork", {}, 4),
    "gnss": Survey(
        "adjustnetwork", {"POINTS": _STATIONS, "OBSERVATIONS": _VECTORS, "CRS": "EPSG:31982", "VECTOR_FRAME": 1}
    ),
    "screened": Survey("detectoutliers", {}, 3),
    "released_control": Survey("detectoutliers", {"POINTS": _WRONG_CONTROL, "OBSERVATIONS": _LOOPS}),
}


def toolbox() -> dict[str, Any]:
    """By algorithm id: its parameters with their type and default, its outputs, and the words of its options."""
    described = {}
    for listed in QgsApplication.processingRegistry().providerById("netadjust").algorithms():
        algorithm = listed.create()
        definitions = algorithm.parameterDefinitions()
        choices = [each.name() for each in definitions if each.type() == "enum" and hasattr(algorithm, "keys_of")]
        described[algorithm.name()] = {
            "parameters": {each.name(): f"{each.type()} = {each.defaultValue()}" for each in definitions},
            "required": [each.name() for each in definitions if _is_required(each)],
            "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
            "options": {name: " ".join(algorithm.keys_of(name)) for name in choices},
        }
    return dict(sorted(described.items()))


def _is_required(definition: Any) -> bool:
    return not definition.flags() & definition.Flag.FlagOptional and definition.defaultValue() is None


def python_api(scratch: Path) -> dict[str, Any]:
    """The public names, the shared keywords, and by function its signature and what one call of it returns."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", api.NetAdjustWarning)
        functions = {
            name: {**_signature(getattr(api, name)), **_returned(result)}
            for name, result in _one_call_of_each(scratch).items()
        }
    defaults = Settings()
    return {
        "names": sorted(api.__all__),
        "settings": {each.name: repr(getattr(defaults, each.name)) for each in dataclasses.fields(defaults)},
        "functions": functions,
    }


def _one_call_of_each(scratch: Path) -> dict[str, Any]:
    lines, dam = api.load_example("net20_two_blunders"), api.load_example("dam")
    levelling, plane = (lines.observations, lines.points), (dam.observations, dam.points)
    (scratch / "lines.csv").write_text(_LOOPS, encoding="utf-8")
    (scratch / "line.gsi").write_text(_LEVEL_FILE, encoding="utf-8")
    dates: dict[str, Any] = {"date_1": "2020-01-01", "date_2": "2021-01-01"}
    return {
        "adjust_levelling": api.adjust_levelling(*levelling),
        "adjust_network": api.adjust_network(*plane),
        "check_network": api.check_network(*levelling),
        "compare_epochs": api.compare_epochs(plane[0], dam.observations_2, dam.points, components=True, **dates),
        "detect_outliers": api.detect_outliers(*levelling),
        "export_gama": api.export_gama(*plane, output=scratch / "dam.gkf"),
        "import_gama": api.import_gama(scratch / "dam.gkf"),
        "import_level_file": api.import_level_file(scratch / "line.gsi"),
        "import_table": api.import_table(scratch / "lines.csv"),
        "load_example": dam,
        "minimax_weights": api.minimax_weights(*levelling),
        "optimise_weights": api.optimise_weights(*levelling, target=3),
        "preanalyse": api.preanalyse(*plane, target=3),
        "simulate_outliers": api.simulate_outliers(*levelling, scenarios=100),
        "suggest_observations": api.suggest_observations(*levelling),
        "variance_components": api.variance_components(*plane),
    }


def _signature(function: Any) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters.values()
    return {
        "positional": " ".join(each.name for each in parameters if each.kind == each.POSITIONAL_OR_KEYWORD),
        "required": [each.name for each in parameters if each.default is each.empty and each.kind != each.VAR_KEYWORD],
        "keywords": {each.name: repr(each.default) for each in parameters},
    }


def _returned(result: Any) -> dict[str, Any]:
    described: dict[str, Any] = {"returns": type(result).__name__}
    if isinstance(result, api.Result):
        described["attributes"] = sorted(name for name in dir(result) if not name.startswith("_"))
        described["values"] = sorted(result.values)
        described["layers"] = {name: _columns(getattr(result, name)) for name in result.layers}
    elif not isinstance(result, str):
        described["columns"] = _columns(result)
    return described


def _columns(frame: Any) -> dict[str, str]:
    return {name: {"f": "real", "i": "whole"}.get(frame[name].dtype.kind, "other") for name in frame.columns}


def example(number: int) -> dict[str, Any]:
    """A shipped example as the parameters POINTS and OBSERVATIONS."""
    outputs = dict.fromkeys(("OUTPUT_POINTS", "OUTPUT_OBSERVATIONS"), "TEMPORARY_OUTPUT")
    loaded = processing.run("netadjust:loadexample", {"EXAMPLE": number, **outputs})
    return {"POINTS": loaded["OUTPUT_POINTS"], "OBSERVATIONS": loaded["OUTPUT_OBSERVATIONS"]}


def _store(survey: Survey, path: Path, scratch: Path) -> dict[str, Any]:
    """Write the survey's result into one GeoPackage. Returns the run's figures."""
    parameters = {**({} if survey.example is None else example(survey.example)), **survey.parameters}
    for name in ("POINTS", "OBSERVATIONS"):
        if isinstance(parameters[name], str):
            table = scratch / f"{path.stem}_{name.lower()}.csv"
            table.write_text(parameters[name], encoding="utf-8")
            parameters[name] = str(table)
        parameters[f"OUTPUT_{name}"] = in_geopackage(scratch / path.name, name.lower())
    results = processing.run(f"netadjust:{survey.algorithm}", parameters)
    with sqlite3.connect(scratch / path.name) as database:
        database.execute("VACUUM INTO ?", (str(path),))
    return {name: results[name] for name in ("SIGMA0", "DOF")}


def _store_project(folder: Path) -> dict[str, Any]:
    """Write a project with every stored layer. Returns each layer's number of features and legend."""
    for setting in ("new", "saved"):  # or the file would hold the name of whoever ran this
        QgsSettings().setValue(f"core/projects/anonymize_{setting}_projects", True)
    project, layers = QgsProject(), {}
    for name in SURVEYS:
        for table in ("points", "observations"):
            layer = QgsVectorLayer(f"{folder / name}.gpkg|layername={table}", f"{name} {table}")
            project.addMapLayer(layer)
            legend = [item.label() for item in layer.renderer().legendSymbolItems()] if layer.renderer() else []
            layers[layer.name()] = {"features": layer.featureCount(), "legend": legend}
    project.write(str(folder / "project.qgz"))
    project.clear()
    return layers


def run_model(model: Any) -> dict[str, float]:
    """The heights that the stored model gives on its example, by point."""
    outputs = {each.description(): each.name() for each in model.destinationParameterDefinitions()}
    temporary = dict.fromkeys(outputs.values(), "TEMPORARY_OUTPUT")
    results = processing.run(model, {**example(MODEL_EXAMPLE), **MODEL_PARAMETERS, **temporary})
    return {point["id"]: point["height"] for point in results[outputs["Adjusted points"]].getFeatures()}


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(ROOT / "resources" / "models" / f"{MODEL}.model3", folder / "model.model3")
    with tempfile.TemporaryDirectory() as scratch:
        stored = {
            "surveys": {name: _store(each, folder / f"{name}.gpkg", Path(scratch)) for name, each in SURVEYS.items()},
            "project": _store_project(folder),
            "model": run_model(QgsApplication.processingRegistry().createAlgorithmById(f"netadjust:{MODEL}")),
        }
        for name, content in (("toolbox", toolbox()), ("api", python_api(Path(scratch))), ("stored", stored)):
            text = json.dumps(content, indent=1, ensure_ascii=False)
            (folder / f"{name}.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
    os._exit(0)  # QGIS may crash while Python takes its objects apart
