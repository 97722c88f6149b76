"""Displacements between two epochs."""
