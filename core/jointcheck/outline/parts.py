"""A whole document: the facts on its cover, and its blocks in named parts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from jointcheck.outline.blocks import Block
from jointcheck.text import Language

PartName = Literal[
    "heading",
    "summary",
    "revisions",
    "conditions",
    "drawing",
    "comparison",
    "variants",
    "checks",
    "studies",
    "not_checked",
    "unconfirmed",
    "versions",
]


@dataclass(frozen=True, slots=True)
class Cover:
    """Shown as typed. What is empty is left blank, to be filled in by hand."""

    title: str
    subject: str = ""
    project: str = ""
    client: str = ""
    contractor: str = ""
    date: str = ""
    revision: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""


@dataclass(frozen=True, slots=True)
class Part:
    """A template picks parts by name. In a set of joints, a name recurs in each chapter."""

    name: PartName
    blocks: Sequence[Block]


@dataclass(frozen=True, slots=True)
class Outline:
    """`parts` can be read only once, so that a large set never has to be held whole."""

    language: Language
    cover: Cover
    parts: Iterable[Part]
