"""Drawings and plots. Each is laid out once, as a sheet, which is then written as PNG or SVG."""
