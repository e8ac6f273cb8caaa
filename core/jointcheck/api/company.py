"""Public names, to be merged into the package's own list."""

from jointcheck.verbs.creating import new
from jointcheck.verbs.describing import schema
from jointcheck.verbs.diffing import Revision, diff
from jointcheck.verbs.listing import Catalogue, rulesets

__all__ = ["Catalogue", "Revision", "diff", "new", "rulesets", "schema"]
