"""Public names, to be merged into the package's own list."""

from jointcheck.model.splice import Splice, SpliceLoad
from jointcheck.model.splice_contact import Contact
from jointcheck.model.splice_parts import Ply

__all__ = ["Contact", "Ply", "Splice", "SpliceLoad"]
