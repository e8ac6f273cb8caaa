"""What the bolts and covers have to carry, which is not always the force in the member."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from jointcheck import (
    Calc,
    Condition,
    Parameters,
    Quantity,
    Source,
    Splice,
    SpliceLoad,
    SplitTee,
    TeeLoad,
    Text,
    choose,
    maximum,
    minimum,
    rule,
    sqrt,
)
from jointcheck_plugins.aisc.group import Bolted
from jointcheck_plugins.aisc.plies import plate_compression, plate_rupture, plate_yielding

_DESIGN_FORCE = Text("Axial force that the splice is designed for", ja="継手の設計軸方向力")
_RESULTANT = Text(
    "Force on the worst bolt, times the number of bolts", ja="最大のボルト作用力にボルト本数を乗じた力"
)
_ELASTIC = Source(
    Text("The elastic method for an eccentric bolt group", ja="偏心を受けるボルト群の弾性解法による"),
    "derived",
)


@dataclass(frozen=True)
class Axial:
    P: Quantity
    pulls: Condition
    pushes: Condition


def _replaced(force: Quantity, where: Condition, step: Callable[[], Quantity], calc: Calc) -> Quantity:
    """`force`, but where the condition holds the result of `step`, which is printed only there."""
    new = force
    if where.holds.any():
        with calc.when(where, printed=False):
            new = step()
    return new.holding(choose(where, new, force).value)


def acting_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Axial:
    """The force in the member, less what the contact faces take."""
    force = Axial(load.axial, load.tension > 0, load.compression > 0)
    if joint.contact is None:
        return force
    never = load.compression < 0
    if joint.contact.column and par.has("contact_tension_share"):
        return Axial(load.tension, force.pulls, never)
    name = "contact_tension_share" if par.has("contact_tension_share") else "contact_share"
    P = _replaced(
        force.P,
        force.pushes,
        lambda: calc.let("P_d", par.entry(name) * load.compression, _DESIGN_FORCE),
        calc,
    )
    return Axial(P, P > 0, never) if name == "contact_tension_share" else replace(force, P=P)


def _has_minimum(joint: Splice, par: Parameters) -> bool:
    return par.has("minimum_share") and (joint.member == "primary" or joint.contact is not None)


def design_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Axial:
    """For strength. AASHTO raises it towards the resistance of the member."""
    if not _has_minimum(joint, par):
        return calc.use(acting_force)
    T, C = load.tension, load.compression
    resistance = Text("Factored resistance of the member", ja="部材の設計耐力")

    def raised(P_u: Quantity, P_r: Quantity) -> Quantity:
        return calc.let("P_d", maximum(P_u, (P_u + P_r) / 2, par.minimum_share * P_r), _DESIGN_FORCE)

    def in_tension() -> Quantity:
        return raised(
            T, calc.let("P_r", minimum(calc.use(plate_yielding), calc.use(plate_rupture)), resistance)
        )

    def in_compression() -> Quantity:
        P_r = calc.let("P_r", par.member_buckling_factor * calc.use(plate_compression), resistance)
        if joint.contact is None:
            return raised(C, P_r)
        return calc.let("P_d", par.contact_share * maximum(C, P_r), _DESIGN_FORCE)

    P = _replaced(load.axial, T > 0, in_tension, calc) if joint.member == "primary" else load.axial
    return Axial(_replaced(P, C > 0, in_compression, calc), T > 0, C > 0)


def is_eccentric(joint: Splice, par: Parameters) -> bool:
    return joint.arrangement == "butt" and par.flag("eccentric_shear")


def moment(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity | None:
    """The shear crosses the butt, away from the centre of the bolt group."""
    bolts = joint.bolts
    if not is_eccentric(joint, par):
        calc.assume(
            Text(
                "The shear acts through the centre of the bolt group.",
                ja="せん断力はボルト群の図心に作用するものとする。",
            )
        )
        return None
    lever = joint.free_length + bolts.joint_length if int(bolts.rows) > 1 else joint.free_length
    label = Text(
        "Moment of the shear about the centre of the bolt group",
        ja="せん断力の偏心によるボルト群の図心まわりのモーメント",
    )
    return calc.let("M", load.shear * lever / 2, label)


def _with_shear(P: Quantity, joint: Splice, load: SpliceLoad, calc: Calc) -> Quantity:
    bolts, S = joint.bolts, load.shear
    calc.applies((P > 0) | (S > 0))

    def resultant() -> Quantity:
        if (M := calc.use(moment)) is None:
            return calc.let("P_e", sqrt(P**2 + S**2), _RESULTANT)
        calc.needs(
            int(bolts.count) > 1,
            Text(
                "One bolt cannot carry the moment of the shear. Add bolts.",
                ja="ボルト 1 本ではせん断力の偏心によるモーメントに抵抗できない。ボルトを増すこと。",
            ),
        )
        J = calc.let(
            "J",
            bolts.polar_moment,
            Text(
                "Sum of the bolts' squared distances from the centre",
                ja="図心から各ボルトまでの距離の 2 乗和",
            ),
        )
        along = P + bolts.count * M * bolts.breadth / (2 * J) if int(bolts.per_row) > 1 else P
        across = S + bolts.count * M * bolts.joint_length / (2 * J) if int(bolts.rows) > 1 else S
        return calc.let("P_e", sqrt(along**2 + across**2), _RESULTANT, source=_ELASTIC)

    return _replaced(P, S > 0, resultant, calc)


def slip_force(joint: Bolted, load: TeeLoad | SpliceLoad, calc: Calc) -> Quantity:
    """On the bolt group, in the plane of the faying surfaces."""
    if isinstance(joint, SplitTee) or isinstance(load, TeeLoad):
        calc.applies(load.shear > 0)
        return load.shear
    P, S = calc.use(acting_force).P, load.shear
    calc.applies((P > 0) | (S > 0))
    label = Text("Resultant of the axial force and the shear", ja="軸方向力とせん断力の合力")
    return _replaced(P, S > 0, lambda: calc.let("P_s", sqrt(P**2 + S**2), label), calc)


def eccentric_force(joint: Splice, load: SpliceLoad, calc: Calc) -> Quantity:
    """The same, with the moment of the shear."""
    return _with_shear(calc.use(acting_force).P, joint, load, calc)


def bolt_force(joint: Bolted, load: TeeLoad | SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    """For the strength of the bolts and their holes."""
    if isinstance(joint, SplitTee) or isinstance(load, TeeLoad):
        return calc.use(slip_force)
    if _has_minimum(joint, par):
        return _with_shear(calc.use(design_force).P, joint, load, calc)
    return calc.use(eccentric_force)


@rule("design-force", Splice, Text("Minimum design force", ja="継手の設計力"))
def minimum_force(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.member == "primary")
    axial = load.axial if joint.contact is None else load.tension
    calc.applies((axial > 0) | (load.shear > 0))
    if not par.has("minimum_share"):
        calc.note(
            Text(
                "The code sets no minimum: the joint is designed for the force that acts.",
                ja="この基準には継手の最小設計力の規定がないため、作用力に対して設計する。",
            )
        )
        return
    with calc.when(axial > 0, printed=False):
        calc.use(design_force)
        calc.note(
            Text(
                "The bolts, the covers and block shear are checked for $P_d$, and slip for the service force.",
                ja="ボルト、連結板およびブロックせん断は $P_d$ に対して、すべりは使用時の作用力に対して照査する。",
            )
        )
    with calc.when(load.shear > 0, printed=False):
        calc.assume(
            Text(
                "The minimum design force is applied to the axial force only. The shear is taken as it acts.",
                ja="最小設計力は軸方向力にのみ適用し、せん断力は作用力のままとする。",
            )
        )
