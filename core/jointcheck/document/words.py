"""The words and figures that several parts of a document share."""

from __future__ import annotations

from jointcheck.formula.functions import quantity
from jointcheck.formula.quantity import Comparison, Quantity
from jointcheck.formula.rounding import ratio_text
from jointcheck.formula.rows import at_row
from jointcheck.formula.source import Source
from jointcheck.formula.typeset import comparison_digits, comparison_unit, printed_number
from jointcheck.formula.units import Unit
from jointcheck.outline.blocks import Cell
from jointcheck.rules.parameter import Key, Parameter
from jointcheck.rules.results import Result
from jointcheck.rules.ruleset import RuleSet
from jointcheck.rules.trace import Lifted
from jointcheck.text import Symbol, Text

DASH = "—"
NOT_CHECKED = Text("not checked", ja="未照査")
OUTCOMES = {
    "ok": Text("OK"),
    "ng": Text("NG"),
    "not-checked": NOT_CHECKED,
    "incomplete": Text("incomplete", ja="未照査あり"),
    "info": Text("info", ja="参考"),
}
ELSEWHERE = Text("elsewhere", ja="別途照査")
EVIDENCE = {
    "confirmed": Text("confirmed", ja="確認済み"),
    "derived": Text("derived", ja="導出"),
    "unconfirmed": Text("unconfirmed", ja="未確認"),
}
CHECK = Text("Check", ja="照査項目")
RULE_SET = Text("Rule set", ja="基準")
LOAD_CASE = Text("Load case", ja="荷重ケース")
LIMIT = Text("Limit", ja="限界値")
RATIO = Text("Ratio", ja="比")
VERDICT = Text("Verdict", ja="判定")
SECTION = Text("Section", ja="節")
SOURCE = Text("Source", ja="出典")
VALUE = Text("Value", ja="値")
ITEM = Text("Item", ja="項目")
SYMBOL = Text("Symbol", ja="記号")
DEMAND = Text("Demand", ja="作用値")
YES_NO = {True: Text("yes", ja="あり"), False: Text("no", ja="なし")}
_CLAUSE = Text("Clause", ja="根拠")
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_BRACKETED = Text("{main} ({aside})", ja="{main}（{aside}）")
_LABELLED = Text("{label}: {words}", ja="{label}：{words}")


def bracketed(main: object, aside: object) -> Text:
    return _BRACKETED.format(main=main, aside=aside)


def labelled(label: object, words: object) -> Text:
    return _LABELLED.format(label=label, words=words)


def before_particle(name: Text) -> Text:
    """Japanese leaves a space between Latin letters and a particle, and none after its own."""
    ja = name.to("ja")
    return Text.plain(name.to("en"), ja + " " * ja[-1:].isascii())


def symbol_of(quantity: Quantity) -> Text:
    return Text("{symbol}").format(
        symbol=Symbol(quantity.term.symbol) if quantity.term and quantity.term.symbol else ""
    )


def figure(printed: str) -> str:
    """A printed number in running text."""
    mantissa, _, power = printed.partition("e")
    return mantissa.replace("-", "−") + (f"×10{power.translate(_SUPERSCRIPTS)}" if power else "")


def with_unit(words: str, unit: Unit) -> str:
    return f"{words} {unit.printed}".replace(" °", "°").strip()


def _is_given(quantity: Quantity) -> bool:
    return quantity.term is not None and quantity.term.origin != "step"


def number_of(quantity: Quantity, unit: Unit | None = None) -> str:
    given = _is_given(quantity)
    return figure(printed_number(float(quantity.value / (unit or quantity.unit).scale), given=given))


def amount_of(quantity: Quantity) -> str:
    return with_unit(number_of(quantity), quantity.unit)


def setting_of(parameter: Parameter, key: Key) -> Text | str:
    value = parameter.settings[key].value
    if value is None or isinstance(value, str):
        return parameter.word(value) if value else DASH
    return YES_NO[value] if isinstance(value, bool) else amount_of(parameter.quantity(key))


def row_title(parameter: Parameter, key: Key) -> Text:
    return bracketed(parameter.title, Text.join(map(parameter.word, key))) if key else parameter.title


def cited(source: Source) -> Text:
    return Text("{reference} [{evidence}]", ja="{reference}［{evidence}］").format(
        reference=source.reference, evidence=EVIDENCE[source.evidence]
    )


def basis_of(result: Result) -> Text:
    """The clause and its evidence. A clause that the source names again is given once."""
    source, clause = result.source, result.clause
    if all(clause.to(language) in source.reference.to(language) for language in ("en", "ja")):
        return labelled(_CLAUSE, cited(source))
    return Text("{clause}. {source}", ja="{clause}　{source}").format(
        clause=labelled(_CLAUSE, clause), source=labelled(SOURCE, cited(source))
    )


def name_of(ruleset: RuleSet, *, short: bool = True) -> Text:
    """A proposal is never named without saying so."""
    title = ruleset.short_title if short else ruleset.title
    if not ruleset.proposal:
        return title
    marked = bracketed(title, Text("proposal", ja="提案"))
    en, ja = title.to("en"), title.to("ja")
    return Text.plain(
        en if "propos" in en.lower() else marked.to("en"), ja if "提案" in ja else marked.to("ja")
    )


def limit_title(ruleset: RuleSet) -> Text:
    """Japanese has one word under allowable stress design, and another under limit states."""
    return Text("Limit", ja="制限値" if ruleset.combinations["default"].level == "factored" else "許容値")


def outcome_cell(outcome: str, *, elsewhere: bool = False) -> Cell:
    return Cell(ELSEWHERE if elsewhere else OUTCOMES[outcome], strong=outcome not in ("ok", "info"))


def is_elsewhere(result: Result) -> bool:
    return result.status == "info" and any(item.elsewhere for item in result._items(Lifted))


def status_cell(result: Result) -> Cell:
    return outcome_cell(result.status, elsewhere=is_elsewhere(result))


def ratio_of(result: Result | None) -> str:
    return DASH if result is None or result._worst is None else ratio_text(result.ratio)


def true_way_round(comparison: Comparison, row: int | None) -> Comparison:
    """The comparison, or its opposite if it fails. `row` picks an anchor, counted from 1."""
    if row is not None:
        comparison = comparison.mapped(lambda side: at_row(side, row - 1))
    return comparison if comparison.holds else ~comparison


def demand_and_limit(result: Result) -> tuple[str, str, Unit] | None:
    """With digits enough that a failure does not look like a tie."""
    worst = result._worst
    if worst is None:
        return None
    stated = worst.requirement.comparison
    unit = comparison_unit(stated)
    left, right = (quantity("", x / unit.scale, unit.name, Text("")) for x in (worst.demand, worst.limit))
    own = left <= right if worst.ratio <= 1 else left >= right if stated.relation in "<>" else left > right
    digits = comparison_digits(own)
    demand, limit = (
        figure(printed_number(float(x / unit.scale), digits, given=_is_given(side)))
        for x, side in zip((worst.demand, worst.limit), worst.requirement.sides, strict=True)
    )
    return demand, limit, unit


def case_of(result: Result) -> Text | None:
    case = result._entry.case
    if result.load is None:
        return None
    return named_case(result.load, case.dead_alone, case.load.caption()) if case else Text.plain(result.load)


def named_case(name: str, dead_alone: bool, caption: Text | None = None) -> Text:
    asides = [Text("dead load alone", ja="死荷重のみ")] * dead_alone + ([caption] if caption else [])
    return bracketed(name, Text.join(asides)) if asides else Text.plain(name)
