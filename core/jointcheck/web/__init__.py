"""The workbench: a page served to this computer alone. It holds no rule, and keeps nothing between requests."""
