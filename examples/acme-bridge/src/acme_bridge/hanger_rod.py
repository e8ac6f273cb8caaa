"""A new kind of joint: a round rod in tension."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from jointcheck import (
    PI,
    Block,
    Calc,
    Drawing,
    Fault,
    Figure,
    Force,
    Joint,
    Label,
    Load,
    Measure,
    Parameters,
    Quantity,
    Section,
    Steel,
    Text,
    rule,
)

TENSION = Force("T", Text("Tension on the rod", ja="ロッドの引張力"), at_least=0)


class Rod(Section):
    diameter: Annotated[Quantity, Measure("d", Text("Diameter of the rod", ja="ロッドの径"))]
    length: Annotated[Quantity, Measure("L", Text("Length of the rod", ja="ロッドの長さ"))]
    steel: Annotated[Steel, Label(Text("Steel", ja="鋼種"))]

    @property
    def fy(self) -> Quantity:
        return self.steel.fy(self.diameter)


class RodLoad(Load):
    tension: Annotated[Quantity, TENSION] = TENSION.zero()


class HangerRod(Joint):
    KIND: ClassVar[str] = "hanger-rod"
    TITLE: ClassVar[Text] = Text("Hanger rod", ja="吊りロッド")

    rod: Annotated[Rod, Label(Text("Rod", ja="ロッド"))]
    loads: Annotated[tuple[RodLoad, ...], Label(Text("Load cases", ja="荷重ケース"))] = ()

    def faults(self) -> Iterator[Fault]:
        rod = self.rod
        yield from rod.steel.faults("rod.steel", rod.diameter)
        stubby = Text(
            "The rod is shorter than it is thick. Give more than {d}.",
            ja="長さが径より短くなっています。{d} より大きくしてください。",
        )
        yield Fault(rod.length <= rod.diameter, "rod.length", stubby.format(d=rod.diameter))

    def properties(self) -> Iterator[Quantity]:
        yield self.rod.fy

    def steel_volume(self) -> Quantity:
        return PI * self.rod.diameter**2 / 4 * self.rod.length

    def figures(self) -> Iterator[Block]:
        length, d = self.rod.length.to("mm"), self.rod.diameter.to("mm")
        drawing = Drawing(length, d)
        drawing.rectangle((0, 0), (length, d), fill="light")
        drawing.dimension((0, d), (length, d), 8, "$L$ = {}")
        drawing.dimension((0, 0), (0, d), 8, "$d$ = {}")
        yield Figure(self.TITLE, drawing)


@rule("rod-tension", HangerRod, Text("Rod in tension", ja="ロッドの引張"))
def rod_tension(joint: HangerRod, load: RodLoad, par: Parameters, calc: Calc) -> None:
    A = calc.let("A", PI * joint.rod.diameter**2 / 4, Text("Area of the rod", ja="ロッドの断面積"))
    T_a = calc.let(
        "T_a", A * joint.rod.fy / par.rod_safety_factor, Text("Allowable tension", ja="許容引張力")
    )
    calc.require(load.tension <= T_a)
