"""All that knows QGIS."""
