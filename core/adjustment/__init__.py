"""The engine: from a network to a solution, with its precision and tests."""
