"""Public names, to be merged into the package's own list."""

from jointcheck.mechanics.anchor_group import AnchorGroup
from jointcheck.mechanics.cones import nearest_spacing, projected_cones
from jointcheck.mechanics.cracked_section import cracked_section
from jointcheck.mechanics.rigid_plate import rigid_plate
from jointcheck.model.bracket import AnchorBracket
from jointcheck.model.bracket_loads import BracketCase
from jointcheck.study.anchor_map import AnchorMap, AnchorRoom
from jointcheck.verbs.anchor_mapping import anchor_map, anchor_study

__all__ = [
    "AnchorBracket",
    "AnchorGroup",
    "AnchorMap",
    "AnchorRoom",
    "BracketCase",
    "anchor_map",
    "anchor_study",
    "cracked_section",
    "nearest_spacing",
    "projected_cones",
    "rigid_plate",
]
