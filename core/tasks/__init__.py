"""One module per tool: tables in, an Outcome out. The toolbox and the Python API both call these."""
