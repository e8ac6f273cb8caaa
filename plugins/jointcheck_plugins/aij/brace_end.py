"""Capacity design of a brace end (保有耐力接合): the joint must not break before the brace has yielded."""

from jointcheck import Calc, Parameters, Ply, Quantity, Splice, Text, minimum, rule
from jointcheck_plugins.aij import strength
from jointcheck_plugins.aij.splice import cover_net_area, plate_net_area

Mode = tuple[Text, Quantity]


def is_brace_end(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is None and par.flag("brace_end"))
    calc.assume(
        Text(
            "In the AIJ rules, the plate is a flat-bar brace that has to yield before its joint breaks. "
            "For any other splice, set brace_end = false.",
            ja="建築学会の指針では、母材を平鋼の筋かいとし、保有耐力接合として検定する。"
            "それ以外の継手では brace_end = false とする。",
        )
    )


def _factor(failure: str, joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    if par.has("connection_factor"):
        return par.connection_factor
    family = joint.main.steel.family or ""
    calc.needs(
        par.has("connection_factors", failure, family),
        Text(
            "No connection factor is listed for this steel. Set connection_factor under this rule set's [parameters].",
            ja="この鋼種の接合部係数は表にない。この基準の [parameters] に connection_factor を与えること。",
        ),
    )
    return par.entry("connection_factors", failure, family)


def yield_force(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    F = strength.base_strength(joint.main.steel, joint.main.thickness, par, calc)
    return calc.let("N_y", joint.main.gross_area * F, Text("Yield force of the brace", ja="筋かいの降伏軸力"))


def _needed(failure: str, joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    return _factor(failure, joint, par, calc) * calc.use(yield_force)


def bolt_rupture(joint: Splice, calc: Calc) -> Mode:
    b, name = joint.bolts, Text("Shear rupture of the bolts", ja="ボルトのせん断破断")
    return name, calc.let("P_u1", 0.6 * b.count * joint.shear_planes * b.shank_area * b.fu, name)


def net_rupture(joint: Splice, calc: Calc) -> list[Mode]:
    modes = []
    for ply, area in zip(joint.plies, (plate_net_area, cover_net_area), strict=True):
        name = Text("Rupture of the net section of the {ply}", ja="{ply}の有効断面の破断").format(
            ply=ply.name
        )
        modes.append((name, calc.let(f"P_u2{ply.mark}", calc.use(area) * ply.fu, name)))
    return modes


def shear_areas(joint: Splice, calc: Calc) -> list[Quantity]:
    label = Text("Area of two planes in shear ({ply})", ja="2 つのせん断面の断面積（{ply}）")
    return [
        calc.let(f"A_v{ply.mark}", 2 * ply.shear_length * ply.total_thickness, label.format(ply=ply.name))
        for ply in joint.plies
    ]


def tear_out(joint: Splice, calc: Calc) -> list[Mode]:
    modes = []
    for ply, A_v in zip(joint.plies, calc.use(shear_areas), strict=True):
        name = Text("Tear-out at the end of the {ply}", ja="{ply}のはしぬけ破断").format(ply=ply.name)
        modes.append((name, calc.let(f"P_u3{ply.mark}", 0.5 * joint.bolts.per_row * A_v * ply.fu, name)))
    return modes


def _torn_block(ply: Ply, A_v: Quantity, calc: Calc) -> Mode:
    """The block between the outer lines tears out, or the two strips outside them do."""
    b, t = ply.bolts, ply.total_thickness
    assert b.gauge is not None
    between = calc.let(
        f"A_e{ply.mark},i",
        (b.per_row - 1) * (b.gauge - b.hole) * t + 0.5 * A_v,
        Text("Equivalent area, inner block ({ply})", ja="中抜け破断の等価断面積（{ply}）").format(
            ply=ply.name
        ),
    )
    outside = calc.let(
        f"A_e{ply.mark},o",
        (2 * ply.edge_distance - b.hole) * t + 0.5 * (b.per_row - 1) * A_v,
        Text("Equivalent area, outer strips ({ply})", ja="外抜け破断の等価断面積（{ply}）").format(
            ply=ply.name
        ),
    )
    name = Text("Block tear of the {ply}", ja="{ply}のちぎれ破断").format(ply=ply.name)
    return name, calc.let(f"P_u4{ply.mark}", minimum(between, outside) * ply.fu, name)


def block_tear(joint: Splice, calc: Calc) -> list[Mode]:
    if int(joint.bolts.per_row) == 1:
        return []
    return [_torn_block(ply, A_v, calc) for ply, A_v in zip(joint.plies, calc.use(shear_areas), strict=True)]


def _weakest(modes: list[Mode]) -> Quantity:
    return minimum(*(force for _, force in modes))


@rule("bolt-shear", Splice, Text("Shear rupture of the bolts", ja="ボルトの破断"))
def brace_bolts(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.use(is_brace_end)
    calc.require(calc.use(bolt_rupture)[1] >= _needed("bolts", joint, par, calc))


@rule("bearing", Splice, Text("Tear-out", ja="はしぬけ破断"))
def brace_tear_out(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.use(is_brace_end)
    calc.require(_weakest(calc.use(tear_out)) >= _needed("plate", joint, par, calc))


@rule("block-shear", Splice, Text("Block tear", ja="ちぎれ破断"))
def brace_block_tear(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.applies(int(joint.bolts.per_row) > 1)
    calc.use(is_brace_end)
    calc.require(_weakest(calc.use(block_tear)) >= _needed("plate", joint, par, calc))


@rule("brace-net-section", Splice, Text("Net-section ratio of the brace", ja="筋かいの有効断面積比"))
def brace_net_section(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.use(is_brace_end)
    plate = joint.main
    F = strength.base_strength(plate.steel, plate.thickness, par, calc)
    ratio = calc.use(plate_net_area) / plate.gross_area
    r_n = calc.let("r_n", ratio, Text("Net area over gross area", ja="全断面積に対する有効断面積の比"))
    calc.require(r_n >= _factor("plate", joint, par, calc) * F / plate.fu)


@rule("brace-capacity", Splice, Text("Capacity design of the brace end", ja="筋かい端部の保有耐力接合"))
def brace_capacity(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.use(is_brace_end)
    bolts, plates = (
        calc.use(bolt_rupture),
        [*calc.use(net_rupture), *calc.use(tear_out), *calc.use(block_tear)],
    )
    N_pu = calc.let(
        "N_pu", _weakest(plates), Text("Ultimate strength of the plates", ja="鋼板の破断で決まる最大耐力")
    )
    jN_u = calc.let(
        "jN_u", minimum(bolts[1], N_pu), Text("Ultimate strength of the joint", ja="接合部の最大耐力")
    )
    for name, force in (bolts, *plates):
        with calc.when(force <= jN_u, printed=False):
            calc.note(
                Text("Governing failure mode: {mode}.", ja="最大耐力を決める破壊形式：{mode}").format(
                    mode=name
                )
            )
    # The factor is higher for the bolts, so they can fail the check without being the weakest part.
    calc.require(N_pu >= _needed("plate", joint, par, calc), Text("Failure in the plates", ja="鋼板の破断"))
    calc.require(
        bolts[1] >= _needed("bolts", joint, par, calc), Text("Failure in the bolts", ja="ボルトの破断")
    )
