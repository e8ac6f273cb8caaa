"""Public names, to be merged into the package's own list."""

from jointcheck.mechanics.prying import prying_distance
from jointcheck.verbs.verifying import Verification, verify

__all__ = ["Verification", "prying_distance", "verify"]
