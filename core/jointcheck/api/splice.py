"""Public names, to be merged into the package's own list."""

from jointcheck.mechanics.spring_splice import SpringSplice
from jointcheck.model.bolt_pattern import BoltPattern
from jointcheck.model.long_connection import LongConnection
from jointcheck.model.splice import Splice, SpliceLoad
from jointcheck.model.splice_contact import Contact
from jointcheck.model.splice_parts import Ply

__all__ = ["BoltPattern", "Contact", "LongConnection", "Ply", "Splice", "SpliceLoad", "SpringSplice"]
