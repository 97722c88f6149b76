"""QGIS layers and files, to and from the core's tables."""
