"""Joints, bolts, steel and loads as the user describes them."""
