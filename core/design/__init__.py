"""Weights and design: before the survey and after it."""
