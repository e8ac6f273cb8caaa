"""What every kind of joint has."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from jointcheck.formula.quantity import Quantity
from jointcheck.model.fields import Label, Parts, read_text
from jointcheck.model.loads import FatigueBlock, Force, Load
from jointcheck.model.section import Fault, Section, fields_of
from jointcheck.outline.blocks import Block
from jointcheck.text import Text

FORMAT = 1
MOST_BOLTS = 2000
MOST_LOAD_CASES = 1000
LOADS = Label(Text("Load cases", ja="荷重ケース"))
FATIGUE = Label(Text("Fatigue loads", ja="疲労荷重"))


def _one_or_more(typed: object) -> object:
    return [part.strip() for part in typed.split(",")] if isinstance(typed, str) else typed


RuleSetNames = Annotated[tuple[str, ...], BeforeValidator(_one_or_more)]


class Joint(Section):
    """The base of a kind of joint. A kind sets `KIND` and `TITLE`, and adds its tables."""

    KIND: ClassVar[str]
    TITLE: ClassVar[Text]
    SIZED: ClassVar[tuple[str, ...]] = ()
    """The keys that sizing tries when none is named: plate thicknesses, and keys with choices."""

    format: Annotated[Literal[1], Label(Text("Format version", ja="書式の版"))] = 1
    kind: Annotated[str, Label(Text("Kind of joint", ja="継手の種類"))]
    name: Annotated[str, Label(Text("Name", ja="名称"))] = ""
    note: Annotated[str, Label(Text("Note", ja="備考"))] = ""
    rulesets: Annotated[RuleSetNames, Label(Text("Governing rule sets", ja="適用基準"))] = ()
    compare: Annotated[RuleSetNames, Label(Text("Rule sets for reference", ja="参考とする基準"))] = ()
    parameters: Annotated[dict[str, dict[str, Any]], Label(Text("Parameters", ja="係数の指定"))] = Field(
        default_factory=dict
    )
    checked_elsewhere: Annotated[
        dict[str, Annotated[str, BeforeValidator(read_text)]], Label(Text("Checked elsewhere", ja="別途照査"))
    ] = Field(default_factory=dict)
    loads: Annotated[Sequence[Load], LOADS] = ()

    def faults(self) -> Iterable[Fault]:
        """What makes this joint impossible. Like a check, it has to work on arrays."""
        return ()

    def assumptions(self) -> Iterable[Text]:
        """The defaults that were taken, for the document."""
        return ()

    def properties(self) -> Iterable[Quantity]:
        """Strengths and areas that follow from the inputs, for the document's list of materials."""
        return ()

    def figures(self) -> Iterable[Block]:
        """The dimensioned drawing."""
        return ()

    def steel_volume(self) -> Quantity | None:
        """What sizing minimises. A kind without it cannot be sized."""
        return None

    def cases(self, load: Any) -> Iterable[Load]:
        """The cases to check for one entry, after factoring: itself, or each of its signs."""
        return (load,)

    @property
    def is_loaded(self) -> bool:
        """Whether any entry states a force, be it zero. A row left blank does not."""
        return any(load.model_fields_set - Load.model_fields.keys() for load in self.loads)

    def load_entries(self) -> list[tuple[str, Load]]:
        """Each entry with the name of its case. An entry without a name is a case of its own."""
        return [(load.name or f"#{number}", load) for number, load in enumerate(self.loads, 1)]

    def fatigue_blocks(self) -> list[tuple[str, FatigueBlock]]:
        blocks: Sequence[FatigueBlock] = getattr(self, "fatigue", ())
        return [(block.name or f"ΔT{number}", block) for number, block in enumerate(blocks, 1)]


def all_faults(joint: Joint) -> Iterator[Fault]:
    """The faults of the loads, then those of the joint's own kind."""
    seen: set[tuple[str, str, str | None]] = set()
    for number, (name, load) in enumerate(joint.load_entries(), 1):
        in_parts = bool(load.parts())
        if in_parts:
            yield from _faults_of_parts(load, f"loads[{number}]")
        slots = {(name, "parts" if in_parts else load.level, only) for only in load.only_for or (None,)}
        if slots & seen:
            yield Fault(True, f"loads[{number}].name", _REPEATED.format(name=name))
        seen |= slots
    yield from joint.faults()


def _faults_of_parts(load: Load, key: str) -> Iterator[Fault]:
    yield Fault(load.level == "factored", f"{key}.level", _FACTORED_PARTS)
    for field in fields_of(type(load)):
        force = getattr(load, field.name)
        if isinstance(field.about, Force) and isinstance(force, Quantity) and not isinstance(force, Parts):
            yield Fault(abs(force) > 0, f"{key}.{field.key}", _MIXED.format(force=force))


_REPEATED = Text(
    'Another entry is also named "{name}", at the same level and for the same rule sets. Rename one of them.',
    ja="同じ名前「{name}」、同じ荷重係数の区分、同じ適用基準の荷重が他にもあります。どちらかの名前を変えてください。",
)
_FACTORED_PARTS = Text(
    'Dead and live parts are factored by each rule set. Remove level = "factored", or give the factored total.',
    ja='死荷重と活荷重の内訳には各基準が係数を乗じます。level = "factored" を消すか、係数込みの合計を与えてください。',
)
_MIXED = Text(
    "{force} is one number, but other forces of this entry are in parts. Give it as { dead = …, live = … } too.",
    ja="{force} は合計値ですが、この荷重の他の力には内訳があります。これも { dead = …, live = … } で与えてください。",
)
