"""The public API of jointcheck. Nothing else in the package is kept from one release to the next."""

from importlib import import_module
from typing import TYPE_CHECKING

from jointcheck.errors import FormulaError, InputError, NotChecked, Problem, Refusal
from jointcheck.formula.functions import (
    PI,
    arccos,
    arcsin,
    arctan,
    ceil,
    choose,
    constant,
    cos,
    largest,
    ln,
    log10,
    maximum,
    minimum,
    quantity,
    sin,
    smallest,
    sqrt,
    tan,
    total,
    vector,
)
from jointcheck.formula.quantity import Comparison, Condition, Quantity
from jointcheck.formula.source import Source
from jointcheck.inputs.sources import Upload
from jointcheck.mechanics.anchor_group import AnchorGroup
from jointcheck.mechanics.cones import nearest_spacing, projected_cones
from jointcheck.mechanics.cracked_section import cracked_section
from jointcheck.mechanics.prying import prying_distance
from jointcheck.mechanics.rigid_plate import rigid_plate
from jointcheck.mechanics.spring_splice import SpringSplice
from jointcheck.model.bolt_pattern import BoltPattern
from jointcheck.model.bolts import Bolts
from jointcheck.model.bracket import AnchorBracket
from jointcheck.model.bracket_loads import BracketCase
from jointcheck.model.fields import Label, Measure
from jointcheck.model.joint import Joint
from jointcheck.model.loads import FatigueBlock, Force, Load
from jointcheck.model.long_connection import LongConnection
from jointcheck.model.section import Fault, Section
from jointcheck.model.splice import Splice, SpliceLoad
from jointcheck.model.splice_contact import Contact
from jointcheck.model.splice_parts import Ply
from jointcheck.model.split_tee import SplitTee, TeeLoad
from jointcheck.model.steel import Steel
from jointcheck.outline.blocks import Block, Cell, Figure, Heading, Paragraph, Table
from jointcheck.outline.drawing import Drawing
from jointcheck.outline.plot import Plot, Series
from jointcheck.rules.calc import Calc
from jointcheck.rules.definitions import Family, Rule, Topic, Variant, defined_in, rule, variant
from jointcheck.rules.hooks import hookimpl
from jointcheck.rules.parameters import Parameters
from jointcheck.rules.results import JointResult, Result, RuleSetResult, Unread
from jointcheck.text import Text
from jointcheck.verbs.checking import Results, check

if TYPE_CHECKING:
    from jointcheck.study.anchor_map import AnchorMap, AnchorRoom
    from jointcheck.study.sizing import Candidate, Obstacle, Sizing
    from jointcheck.study.sweeps import RuleSetSweep, Sweep
    from jointcheck.verbs.anchor_mapping import anchor_map, anchor_study
    from jointcheck.verbs.creating import new
    from jointcheck.verbs.describing import schema
    from jointcheck.verbs.diffing import Revision, diff
    from jointcheck.verbs.exporting import export
    from jointcheck.verbs.listing import Catalogue, rulesets
    from jointcheck.verbs.reporting import report
    from jointcheck.verbs.sweeping import size, sweep
    from jointcheck.verbs.verifying import Verification, verify
    from jointcheck.web.server import serve
else:
    # These are imported when first used, so that `check` starts quickly.
    _ON_DEMAND = {
        "study.anchor_map": ("AnchorMap", "AnchorRoom"),
        "study.sizing": ("Candidate", "Obstacle", "Sizing"),
        "study.sweeps": ("RuleSetSweep", "Sweep"),
        "verbs.anchor_mapping": ("anchor_map", "anchor_study"),
        "verbs.creating": ("new",),
        "verbs.describing": ("schema",),
        "verbs.diffing": ("Revision", "diff"),
        "verbs.exporting": ("export",),
        "verbs.listing": ("Catalogue", "rulesets"),
        "verbs.reporting": ("report",),
        "verbs.sweeping": ("size", "sweep"),
        "verbs.verifying": ("Verification", "verify"),
        "web.server": ("serve",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _ON_DEMAND.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)


__all__ = [
    "PI",
    "AnchorBracket",
    "AnchorGroup",
    "AnchorMap",
    "AnchorRoom",
    "Block",
    "BoltPattern",
    "Bolts",
    "BracketCase",
    "Calc",
    "Candidate",
    "Catalogue",
    "Cell",
    "Comparison",
    "Condition",
    "Contact",
    "Drawing",
    "Family",
    "FatigueBlock",
    "Fault",
    "Figure",
    "Force",
    "FormulaError",
    "Heading",
    "InputError",
    "Joint",
    "JointResult",
    "Label",
    "Load",
    "LongConnection",
    "Measure",
    "NotChecked",
    "Obstacle",
    "Paragraph",
    "Parameters",
    "Plot",
    "Ply",
    "Problem",
    "Quantity",
    "Refusal",
    "Result",
    "Results",
    "Revision",
    "Rule",
    "RuleSetResult",
    "RuleSetSweep",
    "Section",
    "Series",
    "Sizing",
    "Source",
    "Splice",
    "SpliceLoad",
    "SplitTee",
    "SpringSplice",
    "Steel",
    "Sweep",
    "Table",
    "TeeLoad",
    "Text",
    "Topic",
    "Unread",
    "Upload",
    "Variant",
    "Verification",
    "anchor_map",
    "anchor_study",
    "arccos",
    "arcsin",
    "arctan",
    "ceil",
    "check",
    "choose",
    "constant",
    "cos",
    "cracked_section",
    "defined_in",
    "diff",
    "export",
    "hookimpl",
    "largest",
    "ln",
    "log10",
    "maximum",
    "minimum",
    "nearest_spacing",
    "new",
    "projected_cones",
    "prying_distance",
    "quantity",
    "report",
    "rigid_plate",
    "rule",
    "rulesets",
    "schema",
    "serve",
    "sin",
    "size",
    "smallest",
    "sqrt",
    "sweep",
    "tan",
    "total",
    "variant",
    "vector",
    "verify",
]
