"""The bolts in shear and their holes, after slip: J3.7 and J3.11."""

from jointcheck import Calc, Parameters, Quantity, Splice, SpliceLoad, TeeLoad, Text, choose, minimum, rule
from jointcheck_plugins.aisc.bolts import shear_strength
from jointcheck_plugins.aisc.forces import bolt_force, design_force
from jointcheck_plugins.aisc.group import BOLTED, Bolted, Part, group_of
from jointcheck_plugins.aisc.strength import available


@rule("bolt-shear", BOLTED, Text("Bolts in shear", ja="ボルトのせん断"))
def bolt_shear(joint: Bolted, load: TeeLoad | SpliceLoad, calc: Calc) -> None:
    force = calc.use(bolt_force)
    calc.require(force <= joint.bolts.count * calc.use(shear_strength))


@rule("bearing", BOLTED, Text("Bearing and tear-out at the holes", ja="ボルト孔の支圧と端抜け"))
def bearing(joint: Bolted, load: TeeLoad | SpliceLoad, par: Parameters, calc: Calc) -> None:
    force = calc.use(bolt_force)
    with calc.when(load.shear > 0, printed=False):
        _in_any_direction(force, joint, par, calc)
    if isinstance(joint, Splice):
        with calc.when(load.shear <= 0, printed=False):
            _along_the_member(force, joint, par, calc)


def _hole_case(across_a_long_slot: bool, par: Parameters) -> str:
    if across_a_long_slot:
        return "long-slot"
    return par.choice("hole_deformation") if par.has("hole_deformation") else "limited"


def _bearing(part: Part, case: str, d: Quantity, par: Parameters, calc: Calc) -> Quantity:
    nominal = par.entry("bearing_coefficient", case) * d * part.t * part.F_u
    label = Text(
        "Available bearing strength of a hole in the {part}", ja="{part}の孔 1 個当たりの設計支圧耐力"
    )
    return calc.let(f"r_b{part.mark}", available(nominal, "bearing", par), label.format(part=part.name))


def _tearout(part: Part, case: str, l_c: Quantity, par: Parameters) -> Quantity:
    return available(par.entry("tearout_coefficient", case) * l_c * part.t * part.F_u, "bearing", par)


def _in_any_direction(force: Quantity, joint: Bolted, par: Parameters, calc: Calc) -> None:
    group = calc.use(group_of)
    case = _hole_case(group.slot in ("long-across", "long-along"), par)
    calc.note(
        Text(
            "Every bolt is given the least clear distance in any direction, which is on the safe side.",
            ja="安全側に、全てのボルトについて、各方向のうち最小の純間隔を用いる。",
        )
    )
    if not isinstance(joint, Splice) and joint.support.kind == "stiffened-plate":
        calc.assume(
            Text(
                "The mating plate reaches at least as far beyond the bolts as the flange does.",
                ja="接合相手の板の縁端距離は、フランジの縁端距離以上とする。",
            )
        )
    spacings = ((group.pitch, group.hole_along), (group.gauge, group.hole_across))
    between = [spacing - hole for spacing, hole in spacings if spacing is not None]
    for part in group.parts:
        l_c = calc.let(
            f"l_c{part.mark}",
            minimum(part.end - group.hole_along / 2, part.side - group.hole_across / 2, *between),
            Text(
                "Least clear distance from a hole in the {part}",
                ja="{part}の孔から縁端または隣の孔までの最小の純間隔",
            ).format(part=part.name),
        )
        r_b = _bearing(part, case, joint.bolts.diameter, par, calc)
        label = Text(
            "Available tear-out strength of a hole in the {part}", ja="{part}の孔 1 個当たりの設計端抜け耐力"
        )
        r_t = calc.let(f"r_t{part.mark}", _tearout(part, case, l_c, par), label.format(part=part.name))
        calc.require(force <= joint.bolts.count * minimum(r_b, r_t), _IN.format(part=part.name))


def _along_the_member(force: Quantity, joint: Splice, par: Parameters, calc: Calc) -> None:
    group, bolts, pulls = calc.use(group_of), joint.bolts, calc.use(design_force).pulls
    case = _hole_case(group.slot == "long-across", par)
    holes = []
    for part in group.parts:
        r_b = _bearing(part, case, bolts.diameter, par, calc)
        # Under compression the end bolt bears away from the end.
        r_e = calc.let(
            f"r_e{part.mark}",
            choose(pulls, minimum(r_b, _tearout(part, case, part.end - group.hole_along / 2, par)), r_b),
            Text(
                "Bearing or tear-out at an end hole of the {part}",
                ja="{part}の端部の孔の設計耐力（支圧、端抜け）",
            ).format(part=part.name),
        )
        line = r_e
        if group.pitch is not None:
            r_i = calc.let(
                f"r_i{part.mark}",
                minimum(r_b, _tearout(part, case, group.pitch - group.hole_along, par)),
                Text(
                    "Bearing or tear-out at an inner hole of the {part}",
                    ja="{part}の中間の孔の設計耐力（支圧、端抜け）",
                ).format(part=part.name),
            )
            line = r_e + (bolts.rows - 1) * r_i
            holes.append((r_e, r_i))
        calc.require(force <= bolts.per_row * line, _IN.format(part=part.name))
    if holes:
        _bolt_by_bolt(force, holes, joint, calc)


def _bolt_by_bolt(force: Quantity, holes: list[tuple[Quantity, Quantity]], joint: Splice, calc: Calc) -> None:
    """Each bolt gives the least of its shear and its two holes. The plies end at opposite rows."""
    (r_e, r_i), (r_es, r_is) = holes
    bolts, r_v = joint.bolts, calc.use(shear_strength)
    line = minimum(r_v, r_e, r_is) + minimum(r_v, r_i, r_es)
    if int(bolts.rows) > 2:
        line = line + (bolts.rows - 2) * minimum(r_v, r_i, r_is)
    with calc.when(minimum(r_e, r_i, r_es, r_is) < r_v, printed=False):
        label = Text(
            "Sum over the bolts of the least of shear, bearing and tear-out",
            ja="各ボルトのせん断、支圧、端抜けの最小値の合計",
        )
        calc.require(
            force <= calc.let("R_g", bolts.per_row * line, label), Text("The bolt group", ja="ボルト群")
        )


_IN = Text("Holes in the {part}", ja="{part}の孔")
