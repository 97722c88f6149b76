"""NetAdjust: geodetic network adjustment, as a QGIS Processing plugin and a Python package."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. QGIS is imported only here, so that the package also works without it."""
    from .plugin import NetAdjustPlugin

    return NetAdjustPlugin()
