"""A checked network as arrays: its points, its observations and their kinds, and the settings of a run."""
