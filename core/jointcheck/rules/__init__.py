"""Plugins, rule sets, and running their checks."""
