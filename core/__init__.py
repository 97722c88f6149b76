"""The geodesy: numpy and scipy, never QGIS."""
