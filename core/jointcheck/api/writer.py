"""Public names, to be merged into the package's own list."""

__all__: list[str] = []
