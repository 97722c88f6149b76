"""From a solution to result tables, with their flags and hints."""
