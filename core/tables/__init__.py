"""Tables with geometry, the values in their cells, and the catalogue of our columns."""
