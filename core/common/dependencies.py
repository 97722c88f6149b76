"""Libraries that not every QGIS installation has."""

from __future__ import annotations

import importlib
from types import ModuleType

from .errors import DependencyError
from .language import tr


def require(module: str) -> ModuleType:
    """Import `module`, or say how to install its package."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise DependencyError(
            tr(
                "This run needs the Python package {package}, which is not installed. On Debian or Ubuntu run "
                '"sudo apt install python3-{package}". On Windows tick python3-{package} in the OSGeo4W installer. '
                'With Flatpak run "flatpak run --devel --command=pip3 org.qgis.qgis install {package} --user". '
                'Elsewhere run "python3 -m pip install {package}" with the Python of QGIS. Then restart QGIS.',
                package=module.split(".")[0],
            )
        ) from error
