"""Prying formulas from the literature, and the findings and proposals of the JSCE tension-joint chapter."""

from collections.abc import Iterable

from jointcheck import Family, Rule, Variant, defined_in, hookimpl
from jointcheck_plugins.prying_research import findings, formulas, strip, web_weld


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(web_weld.__name__, Rule)


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return [each for module in (strip, formulas, findings) for each in defined_in(module.__name__, Variant)]


@hookimpl
def jointcheck_families() -> Iterable[Family]:
    return strip.STRIP, findings.FINDINGS
