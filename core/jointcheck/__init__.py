"""The public API of jointcheck. Nothing else in the package is kept from one release to the next."""

from jointcheck.api.bracket import *  # noqa: F403
from jointcheck.api.company import *  # noqa: F403
from jointcheck.api.research import *  # noqa: F403
from jointcheck.api.splice import *  # noqa: F403
from jointcheck.api.study import *  # noqa: F403
from jointcheck.api.writer import *  # noqa: F403
from jointcheck.errors import FormulaError as FormulaError
from jointcheck.errors import InputError as InputError
from jointcheck.errors import NotChecked as NotChecked
from jointcheck.errors import Problem as Problem
from jointcheck.errors import Refusal as Refusal
from jointcheck.formula.functions import PI as PI
from jointcheck.formula.functions import arccos as arccos
from jointcheck.formula.functions import arcsin as arcsin
from jointcheck.formula.functions import arctan as arctan
from jointcheck.formula.functions import ceil as ceil
from jointcheck.formula.functions import choose as choose
from jointcheck.formula.functions import constant as constant
from jointcheck.formula.functions import cos as cos
from jointcheck.formula.functions import largest as largest
from jointcheck.formula.functions import ln as ln
from jointcheck.formula.functions import log10 as log10
from jointcheck.formula.functions import maximum as maximum
from jointcheck.formula.functions import minimum as minimum
from jointcheck.formula.functions import quantity as quantity
from jointcheck.formula.functions import sin as sin
from jointcheck.formula.functions import smallest as smallest
from jointcheck.formula.functions import sqrt as sqrt
from jointcheck.formula.functions import tan as tan
from jointcheck.formula.functions import total as total
from jointcheck.formula.functions import vector as vector
from jointcheck.formula.quantity import Comparison as Comparison
from jointcheck.formula.quantity import Condition as Condition
from jointcheck.formula.quantity import Quantity as Quantity
from jointcheck.formula.source import Source as Source
from jointcheck.inputs.sources import Upload as Upload
from jointcheck.model.bolts import Bolts as Bolts
from jointcheck.model.fields import Label as Label
from jointcheck.model.fields import Measure as Measure
from jointcheck.model.joint import Joint as Joint
from jointcheck.model.loads import FatigueBlock as FatigueBlock
from jointcheck.model.loads import Force as Force
from jointcheck.model.loads import Load as Load
from jointcheck.model.section import Fault as Fault
from jointcheck.model.section import Section as Section
from jointcheck.model.split_tee import SplitTee as SplitTee
from jointcheck.model.split_tee import TeeLoad as TeeLoad
from jointcheck.model.steel import Steel as Steel
from jointcheck.outline.blocks import Block as Block
from jointcheck.outline.blocks import Cell as Cell
from jointcheck.outline.blocks import Figure as Figure
from jointcheck.outline.blocks import Paragraph as Paragraph
from jointcheck.outline.blocks import Table as Table
from jointcheck.outline.drawing import Drawing as Drawing
from jointcheck.outline.plot import Plot as Plot
from jointcheck.outline.plot import Series as Series
from jointcheck.rules.calc import Calc as Calc
from jointcheck.rules.definitions import Family as Family
from jointcheck.rules.definitions import Rule as Rule
from jointcheck.rules.definitions import Topic as Topic
from jointcheck.rules.definitions import Variant as Variant
from jointcheck.rules.definitions import defined_in as defined_in
from jointcheck.rules.definitions import rule as rule
from jointcheck.rules.definitions import variant as variant
from jointcheck.rules.hooks import hookimpl as hookimpl
from jointcheck.rules.parameters import Parameters as Parameters
from jointcheck.rules.results import JointResult as JointResult
from jointcheck.rules.results import Result as Result
from jointcheck.rules.results import RuleSetResult as RuleSetResult
from jointcheck.rules.results import Unread as Unread
from jointcheck.text import Text as Text
from jointcheck.verbs.checking import Results as Results
from jointcheck.verbs.checking import check as check
from jointcheck.verbs.reporting import report as report
