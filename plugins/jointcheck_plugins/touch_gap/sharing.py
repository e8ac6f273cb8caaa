"""The design premise: bolts and covers carry their share of the compression, and contact the rest."""

from jointcheck import Calc, Parameters, Ply, Quantity, Splice, SpliceLoad, Steel, Text, rule


def plate_area(joint: Splice, calc: Calc) -> Quantity:
    return calc.let("A_B", joint.main.gross_area, Text("Area of the plate", ja="母材の断面積"))


def cover_area(joint: Splice, calc: Calc) -> Quantity:
    return calc.let("A_S", joint.covers.gross_area, Text("Area of the covers", ja="連結板の断面積"))


def slip_factor(joint: Splice, par: Parameters, calc: Calc) -> Quantity:
    bolts = joint.bolts
    if bolts.slip_factor is not None:
        return bolts.slip_factor
    surface = bolts.surface or "blasted"
    calc.needs(
        par.has("slip_factor", surface),
        Text(
            "No slip factor is known for these faying surfaces. Give bolts.slip_factor.",
            ja="この接合面の処理に対するすべり係数の規定がない。bolts.slip_factor を与えること。",
        ),
    )
    mu = par.entry("slip_factor", surface)
    calc.assume(
        Text(
            "No slip factor is given: {mu} is taken.", ja="すべり係数の入力がないため、{mu} とする。"
        ).format(mu=mu)
    )
    return mu


def allowable_stress(ply: Ply, par: Parameters, calc: Calc) -> Quantity:
    if par.has("allowable_stress"):
        return par.allowable_stress
    family, unlisted = ply.steel.family or "", _UNLISTED.format(ply=ply.name)
    calc.needs(par.has("allowable_by_steel", family), unlisted)
    if ply.steel.given_fy is not None:
        calc.needs(ply.fy >= Steel(grade=ply.steel.grade).fy(ply.thickness), unlisted)
    return par.banded("allowable_by_steel", family, by=ply.thickness)


def compression(load: SpliceLoad, calc: Calc) -> Quantity:
    calc.applies(load.compression > 0)
    return load.compression


def bolted_force(load: SpliceLoad, par: Parameters, calc: Calc) -> Quantity:
    return calc.let(
        "C_b",
        par.bolted_share * calc.use(compression),
        Text("Compression on the bolts and covers", ja="ボルトと連結板が分担する圧縮力"),
    )


@rule(
    "bolt-share",
    Splice,
    Text("Slip of the bolts under their share", ja="分担力に対するボルトのすべり"),
    topic="slip",
)
def bolt_share(joint: Splice, par: Parameters, load: SpliceLoad, calc: Calc) -> None:
    bolts, C_b = joint.bolts, calc.use(bolted_force)
    calc.needs(
        bolts.system == "JIS" and bolts.slot is None,
        Text(
            "The rule covers Japanese high-strength bolts in round holes only. Check the slip under another code.",
            ja="丸孔に用いる JIS・JSS の高力ボルトが対象である。すべりは他の基準で照査すること。",
        ),
    )
    rho_a = calc.let(
        "rho_a",
        calc.use(slip_factor) * bolts.design_tension / par.slip_safety_factor,
        Text("Allowable force per bolt and face", ja="1 ボルト 1 摩擦面当たりの許容力"),
    )
    C_a = calc.let(
        "C_a",
        par.banded("row_reduction", by=bolts.rows) * bolts.count * joint.shear_planes * rho_a,
        Text("Allowable force on the bolt group", ja="ボルト群の許容力"),
    )
    calc.require(C_b <= C_a)
    if int(bolts.rows) > 8 and bolts.surface != "zinc-rich":
        calc.warn(_MANY_ROWS)


@rule(
    "cover-share",
    Splice,
    Text("Covers under their share", ja="分担力に対する連結板の応力度"),
    topic="cover-gross",
)
def cover_share(joint: Splice, par: Parameters, load: SpliceLoad, calc: Calc) -> None:
    sigma = calc.let(
        "sigma_Sn",
        calc.use(bolted_force) / calc.use(cover_area),
        Text("Nominal stress in the covers", ja="連結板の公称応力度"),
    )
    calc.require(sigma <= allowable_stress(joint.covers, par, calc))


def plate_stress(load: SpliceLoad, calc: Calc) -> Quantity:
    return calc.let(
        "sigma_B",
        calc.use(compression) / calc.use(plate_area),
        Text("Stress in the plate", ja="母材の応力度"),
    )


@rule("plate-gross", Splice, Text("Plate in compression", ja="母材の圧縮応力度"))
def plate_compression(joint: Splice, par: Parameters, load: SpliceLoad, calc: Calc) -> None:
    calc.require(calc.use(plate_stress) <= allowable_stress(joint.main, par, calc))


@rule("other-forces", Splice, Text("Tension and shear", ja="引張力とせん断力"), topic="interaction")
def other_forces(load: SpliceLoad, calc: Calc) -> None:
    calc.applies((load.tension > 0) | (load.shear > 0))
    calc.not_checked(
        Text(
            "These rules cover compression only. Check the tension and shear as on a friction splice, and "
            "name that calculation under [checked_elsewhere] as other-forces.",
            ja="圧縮力だけが対象である。引張力とせん断力は摩擦接合継手として別途照査し、"
            "[checked_elsewhere] の other-forces にその計算書を記すこと。",
        )
    )


_MANY_ROWS = Text(
    "The reduction for more than 8 bolts in line is meant for faces with inorganic zinc-rich paint.",
    ja="1 線上 9 本以上の低減係数は、無機ジンクリッチペイントを塗装した接触面に対するものである。",
)
_UNLISTED = Text(
    "No allowable stress is tabulated for the steel of the {ply}. Set the parameter allowable_stress.",
    ja="{ply}の鋼材に対する許容応力度の表がない。係数 allowable_stress を与えること。",
)
