"""What a plugin defines: rules, formula variants, and the headings that they are compared under."""

from __future__ import annotations

import importlib
import pkgutil
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from jointcheck.formula.source import Source
from jointcheck.model.joint import Joint
from jointcheck.outline.blocks import Block
from jointcheck.text import Text

if TYPE_CHECKING:
    from jointcheck.rules.results import Result

Function: TypeAlias = Callable[..., Any]
"""Takes, by name, any of `joint`, `load`, `block`, `par` and `calc`."""
Kinds: TypeAlias = type[Joint] | tuple[type[Joint], ...]
Basis = Literal["design", "yield", "mean", "analysis"]
_Defined = TypeVar("_Defined")


@dataclass(frozen=True, eq=False)
class Rule:
    """A check's arithmetic. A rule set gives it a clause and its parameters."""

    id: str
    kinds: Kinds
    title: Text
    topic: str
    function: Function


@dataclass(frozen=True, eq=False)
class Variant:
    """One author's formula for the values of a family.

    `home` is the rule set whose parameters, load factors and scope it goes by.
    """

    family: str
    id: str
    kinds: Kinds
    title: Text
    basis: Basis
    source: Source
    tested_range: Text | None
    home: str | None
    function: Function


@dataclass(frozen=True)
class Topic:
    """A row of the comparison. Rules of `detailing` govern only when they fail."""

    id: str
    title: Text
    _: KW_ONLY
    detailing: bool = False


@dataclass(frozen=True, eq=False)
class Family:
    """A table of variants. `columns` maps value names to headings; `chart` names those to plot.

    The checks of the topic `beside` follow the table. Families stand in order of `place`.
    `illustrate` gets the joint and the family's results, and returns blocks to follow the table.
    """

    id: str
    title: Text
    columns: Mapping[str, Text]
    _: KW_ONLY
    note: Text | None = None
    chart: Sequence[str] = ()
    beside: str | None = None
    place: int = 0
    illustrate: Callable[[Any, Sequence[Result]], Sequence[Block]] | None = None


def rule(id: str, kinds: Kinds, title: Text, *, topic: str | None = None) -> Callable[[Function], Rule]:
    """Make a function a rule. Its topic is its id unless another is given."""
    return lambda function: Rule(id, kinds, title, topic or id, function)


def variant(
    family: str,
    id: str,
    kinds: Kinds,
    title: Text,
    *,
    basis: Basis,
    source: Source,
    tested_range: Text | None = None,
    home: str | None = None,
) -> Callable[[Function], Variant]:
    """Make a function a variant of `family`."""
    return lambda function: Variant(family, id, kinds, title, basis, source, tested_range, home, function)


def defined_in(module_name: str, kind: type[_Defined]) -> list[_Defined]:
    """Every `kind` at the top level of a module, or of a package's modules: for a hook to return."""
    modules = [sys.modules[module_name]]
    for found in pkgutil.iter_modules(getattr(modules[0], "__path__", ())):
        modules.append(importlib.import_module(f"{module_name}.{found.name}"))
    members = (member for module in modules for member in vars(module).values())
    return list(dict.fromkeys(member for member in members if isinstance(member, kind)))
