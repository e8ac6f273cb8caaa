"""What every method starts from: the force's components, and the anchor group."""

from jointcheck import AnchorBracket, AnchorGroup, BracketCase, Calc, Quantity, Source, Text
from jointcheck_plugins.anchor_groups.pictures import plan_of_forces

REPORT = Source(
    Text(
        "Kitane et al., report of the working group on steel bracket design, chapter 4",
        ja="鋼製ブラケット設計法検討WG「鋼製ブラケット細部構造の設計に関する一提案」4章",
    ),
    "confirmed",
)


def force(joint: AnchorBracket, load: BracketCase, calc: Calc) -> tuple[Quantity, Quantity, Quantity]:
    x, y, z = load.components()
    F = (
        calc.let("F_x", x, Text("Force along the wall, to the right", ja="壁面に沿う水平分力（右向きが正）")),
        calc.let("F_y", y, Text("Vertical force, upward", ja="鉛直分力（上向きが正）")),
        calc.let("F_z", z, Text("Force out of the wall", ja="壁面に直角な水平分力（引抜きが正）")),
    )
    calc.show(lambda: plan_of_forces(joint, load, F))
    return F


def group(joint: AnchorBracket, calc: Calc) -> AnchorGroup:
    return AnchorGroup(joint.anchors.x, joint.anchors.y, calc.let)
