"""Sweeps and sizing: the same checks on arrays of candidates."""
