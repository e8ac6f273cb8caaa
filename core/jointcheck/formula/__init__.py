"""The formula language: one expression gives a value, an equation and its numbers."""
