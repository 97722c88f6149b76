"""QGIS without a window, for the demo, the benchmark and the tests."""

from __future__ import annotations

import importlib.util
import json
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def import_checkout() -> None:
    """Make the checkout importable as `netadjust`, whatever its folder is called."""
    if "netadjust" not in sys.modules:
        spec = importlib.util.spec_from_file_location(
            "netadjust", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
        )
        if spec is None or spec.loader is None:
            raise ImportError(ROOT)
        sys.modules["netadjust"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["netadjust"])


@cache
def start_qgis() -> tuple[Any, ...]:
    """Start QGIS in this process, in an empty profile, with Processing and the plugin. The cache keeps them alive."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    profile = tempfile.TemporaryDirectory(prefix="netadjust-")
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = profile.name
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    import_checkout()
    plugin = sys.modules["netadjust"].classFactory(None)
    plugin.initProcessing()
    return application, plugin, profile


class Process:
    """qgis_process in a clean profile under `folder`. Without `install`, the caller puts the plugin in `plugins`."""

    def __init__(self, folder: Path, install: bool = True) -> None:
        self.plugins = folder / "profiles" / "default" / "python" / "plugins"
        self.plugins.mkdir(parents=True)
        if install:
            (self.plugins / "netadjust").symlink_to(ROOT)
        # Debian's qgis_process wrapper adds an option that the program rejects; a venv on PATH hides QGIS's bindings.
        self.program = shutil.which("qgis_process.bin") or "qgis_process"
        self.environment = {
            **os.environ,
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder),
            "PATH": "/usr/bin:/bin",
        }
        self._enabled = False

    def call(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        if not self._enabled:
            self._enabled = True
            self.call("plugins", "enable", "netadjust")
        return subprocess.run(
            [self.program, *arguments], env=self.environment, capture_output=True, text=True, check=False
        )

    def run(self, algorithm: str, **parameters: object) -> dict[str, Any]:
        """The JSON answer, with "results" and "log"."""
        done = self.call(
            "run", f"netadjust:{algorithm}", "--json", "--", *(f"{name}={value}" for name, value in parameters.items())
        )
        if done.returncode:
            raise RuntimeError(f"qgis_process failed on {algorithm}:\n{done.stdout}\n{done.stderr}")
        return json.loads(done.stdout)


def in_geopackage(path: Path, table: str) -> str:
    """A destination for one table among several in a GeoPackage."""
    escaped = str(path).replace("\\", "\\\\").replace("'", "\\'")
    return f"ogr:dbname='{escaped}' table=\"{table}\" (geom)"


def write_geopackage(table: Any, path: Path) -> None:
    from qgis.core import QgsProcessingContext, QgsProcessingUtils

    from netadjust.algorithms.layers import writing
    from netadjust.core.common.progress import Progress

    fields, context = writing.fields_of(table, str(path)), QgsProcessingContext()
    sink = QgsProcessingUtils.createFeatureSink(
        str(path), context, fields, writing.geometry_type(table), writing.crs_of(table)
    )[0]
    writing.fill_sink(sink, str(path), table, Progress())


def draw_map(layers: list[Any], title: str, path: Path, extent: Any = None) -> None:
    """A picture of `layers`, top first, with their legend. They must be in the current project."""
    from qgis.core import (
        QgsLayoutExporter,
        QgsLayoutItemLegend,
        QgsLayoutItemMap,
        QgsLegendStyle,
        QgsPrintLayout,
        QgsProject,
        QgsRectangle,
    )
    from qgis.PyQt.QtCore import QRectF, QSize
    from qgis.PyQt.QtGui import QFont

    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    if extent is None:
        extent = QgsRectangle()
        for layer in layers:
            extent.combineExtentWith(layer.extent())
        extent.scale(1.1)
    frame, legend = QgsLayoutItemMap(layout), QgsLayoutItemLegend(layout)
    frame.attemptSetSceneRect(QRectF(2, 2, 222, 206))
    frame.setCrs(layers[0].crs())
    frame.setLayers(layers)
    frame.zoomToExtent(extent)
    legend.setTitle(title)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()
    for layer in layers:
        legend.model().rootGroup().addLayer(layer)
    for style, size in (
        (QgsLegendStyle.Style.Title, 11),
        (QgsLegendStyle.Style.Subgroup, 9),
        (QgsLegendStyle.Style.SymbolLabel, 8),
    ):
        legend.setStyleFont(style, QFont("DejaVu Sans", size))
    legend.attemptSetSceneRect(QRectF(224, 4, 70, 200))
    layout.addLayoutItem(frame)
    layout.addLayoutItem(legend)
    QgsLayoutExporter(layout).renderPageToImage(0, QSize(), 130).save(str(path))
