"""How results look on the map and in the attribute table."""
