"""From a solution to result tables and the report."""
