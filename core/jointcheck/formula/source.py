"""Where a figure or a formula comes from, and how well that is established."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from jointcheck.text import Text

Evidence = Literal["confirmed", "derived", "unconfirmed"]
Origin = Literal["input", "default", "table", "parameter", "step", "constant"]


@dataclass(frozen=True, slots=True)
class Source:
    """`confirmed` was seen in the publication that `reference` names, `derived` follows from
    confirmed figures or from statics, and `unconfirmed` has still to be read in the book."""

    reference: Text
    evidence: Evidence
