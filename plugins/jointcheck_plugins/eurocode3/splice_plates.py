"""The plate and the covers of a splice: EN 1993-1-1 6.2 and 6.3, and block tearing."""

from jointcheck import (
    Calc,
    Parameters,
    Ply,
    Quantity,
    Source,
    Splice,
    SpliceLoad,
    Text,
    constant,
    maximum,
    minimum,
    rule,
    sqrt,
)
from jointcheck_plugins.eurocode3 import bolts
from jointcheck_plugins.eurocode3.design_force import design_force
from jointcheck_plugins.eurocode3.splice_bolts import is_eccentric

_CURVE = Source(Text("EN 1993-1-1 6.3.1"), "unconfirmed")
_LINEAR = Text("Both forces together, by a linear sum", ja="両方の力の組合せ（線形和）")


def _strengths(ply: Ply) -> tuple[Quantity, Quantity]:
    return ply.fy.named(f"f_y{ply.mark}"), ply.fu.named(f"f_u{ply.mark}")


def _gross(
    ply: Ply, N: Quantity, span: Quantity | None, load: SpliceLoad, par: Parameters, calc: Calc
) -> None:
    """`span` is the longest that an outer plate is left unheld."""
    f_y, s = _strengths(ply)[0], ply.mark
    label = Text("Yield resistance of the gross section", ja="総断面の設計降伏耐力")
    calc.require(N <= calc.let(f"N_pl{s},Rd", ply.gross_area * f_y / par.gamma_M0, label))
    if span is None or not load.compression.value.any():
        return
    epsilon = sqrt(constant(235, "N/mm2") / f_y)
    with calc.when((load.compression > 0) & (span / ply.thickness > 9 * epsilon)):
        slenderness = calc.let(
            f"lambda_b{s}",
            0.6 * span * sqrt(12) / (93.9 * epsilon * ply.thickness),
            Text("Slenderness between the bolts", ja="ボルト間の細長比パラメータ"),
            source=_CURVE,
        )
        Phi = 0.5 * (1 + par.imperfection * (slenderness - 0.2) + slenderness**2)
        Phi = calc.let(f"Phi_b{s}", Phi, Text("Parameter of the buckling curve", ja="座屈曲線のパラメータ"))
        chi = minimum(1 / (Phi + sqrt(Phi**2 - slenderness**2)), 1)
        chi = calc.let(f"chi_b{s}", chi, Text("Reduction for buckling", ja="座屈による低減係数"))
        label = Text("Buckling resistance between the bolts", ja="ボルト間の設計座屈耐力")
        calc.require(N <= calc.let(f"N_b{s},Rd", chi * ply.gross_area * f_y / par.gamma_M1, label))


def _pitch(joint: Splice) -> Quantity | None:
    return joint.bolts.pitch if int(joint.bolts.rows) > 1 else None


@rule("plate-gross", Splice, Text("Plate, gross section", ja="母材の総断面"))
def plate_gross(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial > 0)
    _gross(joint.main, load.axial, _pitch(joint) if int(joint.shear_planes) == 1 else None, load, par, calc)


@rule("cover-gross", Splice, Text("Covers, gross section", ja="連結板の総断面"))
def cover_gross(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.axial > 0)
    span = _pitch(joint)
    if joint.arrangement == "butt":
        span = joint.free_length if span is None else maximum(span, joint.free_length)
    _gross(joint.covers, calc.use(design_force), span, load, par, calc)


def _net(ply: Ply, joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    # In compression, only a normal hole counts as filled by its bolt (EN 1993-1-1 6.2.4(3)).
    open_holes = joint.bolts.hole > bolts.normal_hole(joint, par)
    calc.applies(
        load.axial > 0 if joint.bolts.slot else (load.tension > 0) | (open_holes & (load.compression > 0))
    )
    N, (f_y, f_u), s = calc.use(design_force) if ply.mark else load.axial, _strengths(ply), ply.mark
    A_net = calc.let(f"A_net{s}", ply.net_area(joint.bolts.hole_across), Text("Net area", ja="純断面積"))
    with calc.when(load.tension > 0, printed=False):
        label = Text("Rupture resistance of the net section", ja="純断面の設計破断耐力")
        calc.require(N <= calc.let(f"N_u{s},Rd", 0.9 * A_net * f_u / par.gamma_M2, label))
    with calc.when(bolts.is_slip_resistant(par) or load.compression > 0, printed=False):
        label = Text("Yield resistance of the net section", ja="純断面の設計降伏耐力")
        calc.require(N <= calc.let(f"N_net{s},Rd", A_net * f_y / par.gamma_M0, label))


@rule("plate-net", Splice, Text("Plate, net section", ja="母材の純断面"))
def plate_net(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    _net(joint.main, joint, load, par, calc)


@rule("cover-net", Splice, Text("Covers, net section", ja="連結板の純断面"))
def cover_net(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    _net(joint.covers, joint, load, par, calc)


def _shear(ply: Ply, sigma: Quantity, joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    (f_y, f_u), s = _strengths(ply), ply.mark
    sigma = calc.let(f"sigma_x{s}", sigma, Text("Stress along the member", ja="部材軸方向の応力度"))
    tau = calc.let(
        f"tau_xy{s}", load.shear / ply.gross_area, Text("Mean shear stress", ja="平均せん断応力度")
    )
    calc.require(
        sqrt(sigma**2 + 3 * tau**2) <= f_y / par.gamma_M0,
        Text("Yield of the gross section", ja="総断面の降伏"),
    )
    rupture = ply.net_area(joint.bolts.hole_across) * f_u / (sqrt(3) * par.gamma_M2)
    label = Text("Shear rupture resistance of the net section", ja="純断面の設計せん断破断耐力")
    calc.require(load.shear <= calc.let(f"V_net{s},Rd", rupture, label))


@rule("plate-shear", Splice, Text("Plate in shear", ja="母材のせん断"))
def plate_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    _shear(joint.main, load.axial / joint.main.gross_area, joint, load, par, calc)


@rule("cover-shear", Splice, Text("Covers in shear", ja="連結板のせん断"))
def cover_shear(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(load.shear > 0)
    covers = joint.covers
    sigma = calc.use(design_force) / covers.gross_area
    if is_eccentric(joint, par):
        # The moment at the first row, S × free_length / 2, over the section modulus A b / 6.
        sigma = sigma + 3 * load.shear * joint.free_length / (covers.gross_area * covers.width)
    _shear(covers, sigma, joint, load, par, calc)


def _torn_by_tension(ply: Ply, par: Parameters, calc: Calc) -> Quantity:
    """The block between the outer lines tears out, or the two strips outside them do."""
    b, (f_y, f_u), s, t = ply.bolts, _strengths(ply), ply.mark, ply.total_thickness
    assert b.gauge is not None

    def let(symbol: str, expression: Quantity, en: str, ja: str) -> Quantity:
        return calc.let(symbol, expression, Text(en + " ({ply})", ja=ja + "（{ply}）").format(ply=ply.name))

    planes = 2 * t * (ply.shear_length - (b.rows - 0.5) * b.hole_along)
    A_nv = let(f"A_nv{s}", planes, "Net area of two planes in shear", "2 つのせん断面の純断面積")
    inner = t * (b.per_row - 1) * (b.gauge - b.hole_across)
    inner = let(f"A_nt{s},i", inner, "Net area in tension between the lines", "ボルト線間の引張面の純断面積")
    outer = t * (2 * ply.edge_distance - b.hole_across)
    outer = let(
        f"A_nt{s},o", outer, "Net area in tension outside the lines", "ボルト線の外側の引張面の純断面積"
    )
    shear = f_y * A_nv / (sqrt(3) * par.gamma_M0)
    if int(b.per_row) == 2:
        least = f_u * minimum(inner, outer) / par.gamma_M2 + shear
    else:
        least = minimum(
            f_u * inner / par.gamma_M2 + shear, f_u * outer / par.gamma_M2 + (b.per_row - 1) * shear
        )
    return let(
        f"V_eff,1{s},Rd",
        least,
        "Block tearing resistance under tension",
        "引張力に対する設計ブロック破断耐力",
    )


def _torn_by_shear(ply: Ply, par: Parameters, calc: Calc) -> Quantity:
    """An L-shaped block: shear along the innermost row, tension from there to the end."""
    b, (f_y, f_u), s, t = ply.bolts, _strengths(ply), ply.mark, ply.total_thickness
    A_nt = calc.let(
        f"A_nt{s},v",
        t * (ply.shear_length - (b.rows - 0.5) * b.hole_along),
        Text("Net area in tension under shear ({ply})", ja="せん断力による引張面の純断面積（{ply}）").format(
            ply=ply.name
        ),
    )
    A_nv = calc.let(
        f"A_nv{s},v",
        t * (ply.width - ply.edge_distance - (b.per_row - 0.5) * b.hole_across),
        Text("Net area in shear under shear ({ply})", ja="せん断力によるせん断面の純断面積（{ply}）").format(
            ply=ply.name
        ),
    )
    label = Text(
        "Block tearing resistance under shear ({ply})", ja="せん断力に対する設計ブロック破断耐力（{ply}）"
    )
    resistance = 0.5 * f_u * A_nt / par.gamma_M2 + f_y * A_nv / (sqrt(3) * par.gamma_M0)
    return calc.let(f"V_eff,2{s},Rd", resistance, label.format(ply=ply.name))


@rule("block-shear", Splice, Text("Block tearing", ja="ブロック破断"))
def block_tearing(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    # A single line has no block to pull out; bearing covers its tear-out.
    T, S, lines = load.tension, load.shear, int(joint.bolts.per_row) > 1
    calc.applies(T + S > 0 if lines else S > 0)
    for ply in joint.plies:
        V_1 = V_2 = None
        if lines and T.value.any():
            with calc.when(T > 0, printed=False):
                V_1 = _torn_by_tension(ply, par, calc)
                calc.require(T <= V_1)
        if S.value.any():
            with calc.when(S > 0, printed=False):
                V_2 = _torn_by_shear(ply, par, calc)
                calc.require(S <= V_2)
        if V_1 is not None and V_2 is not None:
            with calc.when((T > 0) & (S > 0), printed=False):
                calc.require(T / V_1 + S / V_2 <= 1, _LINEAR)
