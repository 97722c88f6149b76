"""Sparse normal equations: factor, solve, and the entries of the inverse that statistics need."""
