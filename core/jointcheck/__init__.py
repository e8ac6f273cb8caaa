"""The public API of jointcheck."""
