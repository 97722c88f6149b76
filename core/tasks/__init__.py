"""One short function for each algorithm: read, compute, present. The toolbox and the Python API both call these."""
