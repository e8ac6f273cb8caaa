"""A tee's bolts and flange in tension: 6.13.2.10 and 6.13.2.11."""

from jointcheck import (
    Calc,
    Parameters,
    Quantity,
    Source,
    SplitTee,
    TeeLoad,
    Text,
    choose,
    constant,
    maximum,
    minimum,
    rule,
    sqrt,
    variant,
)

_PRYING = Source(
    Text(
        "AASHTO LRFD 6.13.2.10.4, as taken over by the Korean bridge code KDS 24 14 31 (secondary)",
        ja="AASHTO LRFD 6.13.2.10.4。これを採用した韓国の橋梁基準 KDS 24 14 31 による（二次資料）",
    ),
    "confirmed",
)
_WITH_SHEAR = Source(Text("AASHTO LRFD 6.13.2.11"), "unconfirmed")


def prying_ratio(joint: SplitTee, calc: Calc) -> Quantity:
    bolts = joint.bolts
    b_f = calc.let(
        "b_f",
        bolts.to_web_face - joint.tee.fillet.named("f"),
        Text("Bolt centre to the toe of the fillet", ja="ボルト中心からすみ肉の止端までの距離"),
    )
    t = joint.tee.flange_thickness
    if joint.support.kind == "stiffened-plate":
        t = calc.let(
            "t_p",
            minimum(t, joint.mating_thickness.named("t_m")),
            Text("Thinner of the connected parts", ja="接合される板のうち薄い方の板厚"),
        )
    return calc.let(
        "r_q",
        maximum(3 * b_f / (8 * bolts.edge_distance) - t**3 / constant(328_000, "mm3"), 0),
        Text("Prying force over the applied tension", ja="てこ反力係数"),
        source=_PRYING,
    )


def nominal_tension(joint: SplitTee, par: Parameters, calc: Calc) -> Quantity:
    label = Text("Nominal tensile resistance of a bolt", ja="ボルト 1 本当たりの公称引張耐力")
    return calc.let(
        "T_n", par.tension_coefficient * joint.bolts.shank_area * joint.bolts.fu.named("F_ub"), label
    )


def _phi(par: Parameters) -> Quantity:
    return par.entry("resistance_factors", "bolt").named("phi_b")


def tensile_resistance(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> Quantity:
    bolts, T_n = joint.bolts, calc.use(nominal_tension)
    if (load.shear > 0).holds.any():
        coefficient = par.entry("threaded_shear", "threads" if bolts.threads_in_shear_plane else "shank")
        V_u = calc.let(
            "V_u", load.shear / bolts.count, Text("Shear per bolt", ja="ボルト 1 本当たりのせん断力")
        )
        R_n = calc.let(
            "R_n",
            coefficient * bolts.shank_area * bolts.fu.named("F_ub"),
            Text("Nominal shear resistance of a bolt", ja="ボルト 1 本当たりの公称せん断耐力"),
        )
        T_n = calc.let(
            "T'_n",
            choose(
                V_u / R_n <= par.negligible_shear,
                T_n,
                T_n * sqrt(maximum(1 - (V_u / (_phi(par) * R_n)) ** 2, 0)),
            ),
            Text("Nominal tensile resistance beside that shear", ja="せん断力を考慮した公称引張耐力"),
            source=_WITH_SHEAR,
        )
    return calc.let(
        "T_r",
        _phi(par) * T_n,
        Text("Factored tensile resistance of a bolt", ja="ボルト 1 本当たりの設計引張耐力"),
    )


def direct_tension(joint: SplitTee, load: TeeLoad, calc: Calc) -> Quantity:
    calc.applies(load.tension > 0)
    return calc.let(
        "P_u",
        load.tension / joint.bolts.count,
        Text("Direct tension per bolt", ja="ボルト 1 本当たりの作用引張力"),
    )


def bolt_force(load: TeeLoad, calc: Calc) -> Quantity:
    P_u = calc.use(direct_tension)
    return P_u + calc.let("Q_u", calc.use(prying_ratio) * P_u, Text("Prying force", ja="てこ反力"))


@rule("bolt-tension", SplitTee, Text("Bolts in tension, with prying", ja="てこ作用を考慮したボルトの引張"))
def bolt_tension(load: TeeLoad, calc: Calc) -> None:
    calc.require(calc.use(bolt_force) <= calc.use(tensile_resistance))


@rule("interaction", SplitTee, Text("Bolts in tension with shear", ja="引張とせん断を受けるボルト"))
def interaction(load: TeeLoad, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    calc.require(calc.use(bolt_force) <= calc.use(tensile_resistance))


@rule(
    "flange-bending",
    SplitTee,
    Text("Bending of the flange, by the AISC Manual", ja="フランジの曲げ（AISC 設計便覧による）"),
    topic="flange",
)
def flange_bending(joint: SplitTee, load: TeeLoad, par: Parameters, calc: Calc) -> None:
    P_u = calc.use(direct_tension)
    calc.assume(
        Text(
            "AASHTO's prying formula does not check the flange. The model of the AISC Manual, Part 9, is "
            "used for that, with AASHTO's loads and bolt resistance.",
            ja="AASHTO のてこ反力の式はフランジを照査しない。フランジは AISC 設計便覧 第9編のモデルにより、"
            "AASHTO の荷重とボルトの耐力を用いて照査する。",
        )
    )
    T_r = calc.use(tensile_resistance)
    strip = calc.variant("prying", "aisc-360-22", "delta")
    b_, rho, p, delta = (strip[name] for name in ("b_prime", "rho", "p", "delta"))
    phi_f = par.entry("resistance_factors", "flexure").named("phi_f")
    T_0 = calc.let(
        "T_0",
        phi_f * p * joint.tee.fu.named("F_u") * joint.tee.flange_thickness**2 / (4 * b_),
        Text("Tension that the flange carries without prying", ja="てこ反力なしでフランジが負担できる引張力"),
    )
    # The hinge at the bolt line needs a prying force, and gets no more than the bolt can spare.
    P_r = calc.let(
        "P_r",
        minimum((1 + delta) * T_0, maximum((T_r + rho * T_0) / (1 + rho), T_0)),
        Text("Resistance of the flange per bolt", ja="ボルト 1 本当たりのフランジの設計耐力"),
    )
    calc.require(P_u <= P_r)


@variant(
    "prying",
    "aashto-2020",
    SplitTee,
    Text("AASHTO LRFD, factored", ja="AASHTO LRFD、設計耐力"),
    basis="design",
    source=_PRYING,
    home="aashto-2020",
)
def factored(par: Parameters, calc: Calc) -> None:
    r_q = calc.export("prying_ratio", calc.use(prying_ratio))
    label = Text(
        "Factored resistance per bolt, with prying", ja="てこ作用を考慮したボルト 1 本当たりの設計耐力"
    )
    calc.let("F_d", _phi(par) * calc.use(nominal_tension) / (1 + r_q), label)
