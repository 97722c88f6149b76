"""Diagnosis gross errors, and saying what can be known about them."""
