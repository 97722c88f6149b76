"""Coordinate reference systems and the ellipsoid. Nothing here knows a network."""
