"""Structural analysis that no design code owns."""
