"""How much wider than the thread a hole may be."""

from jointcheck import AnchorBracket, Block, Calc, Parameters, Quantity, Table, Text, rule

_IN_TENSION = Text("Hole clearance in tension", ja="引張力に対する孔の余裕")
_IN_SHEAR = Text("Hole clearance in shear", ja="せん断力に対する孔の余裕")


def clearance(joint: AnchorBracket, calc: Calc) -> Quantity:
    return calc.let(
        "c",
        joint.hole - joint.anchors.diameter,
        Text("Clearance over the thread", ja="ねじ径に対する孔の余裕"),
    )


def _small_thread(c: Quantity, par: Parameters, calc: Calc) -> None:
    """The study rules the widest hole out, and says nothing between that and the usual one."""
    with calc.when(c >= par.widest_clearance, printed=False):
        calc.state(c >= par.widest_clearance)
        calc.require(False, _RULED_OUT.format(c=par.widest_clearance, d=par.least_thread_for_wide_hole))
    with calc.when(c < par.widest_clearance, printed=False):
        _within(c, par.usual_clearance, _NOT_STUDIED, calc)


def _within(c: Quantity, limit: Quantity, reason: Text, calc: Calc) -> None:
    calc.needs(c <= limit, reason.format(c=c, limit=limit))
    calc.require(c <= limit)


@rule("clearance-in-tension", AnchorBracket, _IN_TENSION)
def in_tension(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    c = calc.use(clearance)
    if (joint.anchors.diameter < par.least_thread_for_wide_hole).holds:
        _small_thread(c, par, calc)
    else:
        _within(c, par.widest_clearance, _NOT_STUDIED, calc)


@rule("clearance-in-shear", AnchorBracket, _IN_SHEAR)
def in_shear(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.may_shear)
    c = calc.use(clearance)
    if joint.base_plate.holes_filled:
        _within(c, par.widest_clearance, _NOT_STUDIED, calc)
        with calc.when(c > par.usual_clearance, printed=False):
            calc.warn(_UNTESTED)
    else:
        calc.needs(c <= par.widest_clearance, _NOT_STUDIED.format(c=c, limit=par.widest_clearance))
        _within(c, par.usual_clearance, _MAY_RUPTURE, calc)


@rule("clearance-in-tension", AnchorBracket, _IN_TENSION)
def standard_in_tension(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    calc.require(calc.use(clearance) <= par.banded("clearance_in_tension", by=joint.anchors.diameter))


@rule("clearance-in-shear", AnchorBracket, _IN_SHEAR)
def standard_in_shear(joint: AnchorBracket, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.may_shear)
    calc.require(calc.use(clearance) <= par.banded("clearance_in_shear", by=joint.anchors.diameter))


_STANDARD, _TENDER = Text("standard drawing", ja="標準図"), Text("tender drawing", ja="発注図")
_PRACTICE = (
    (Text("NEXCO"), Text("+3 to M36, +2 above", ja="M36 以下 +3、それより太径 +2"), _STANDARD, "+6", _TENDER),
    (Text("Metropolitan Expressway", ja="首都高速道路"), "+5", _TENDER, "+10", _TENDER),
    (Text("Nagoya Expressway", ja="名古屋高速道路"), "+5", _STANDARD, "+3", _STANDARD),
    (Text("MLIT Kanto", ja="関東地方整備局"), "+5", _TENDER, "+5", _TENDER),
    (Text("MLIT Tohoku", ja="東北地方整備局"), "+3", _TENDER, "+4", _TENDER),
    (Text("Tokyo", ja="東京都"), "+3", _TENDER, "+3", _TENDER),
    (Text("Saitama", ja="埼玉県"), "+5", _TENDER, "—", "—"),
)


def _practice() -> list[Block]:
    source = Text("Taken from", ja="出典")
    header = [
        Text("Owner", ja="発注者"),
        Text("Tension", ja="引張力"),
        source,
        Text("Shear", ja="せん断力"),
        source,
    ]
    caption = Text("Owners' clearance over the thread, in mm", ja="発注者ごとのねじ径に対する孔の余裕（mm）")
    return [Table(caption, header, _PRACTICE, "lcccc")]


@rule("owners-practice", AnchorBracket, Text("Owners' practice", ja="各発注者の孔径の例"))
def owners_practice(calc: Calc) -> None:
    calc.note(
        Text(
            "A tender drawing is one instance, not a rule.", ja="発注図の値は一つの実例であり、規定ではない。"
        )
    )
    calc.show(_practice)


_RULED_OUT = Text(
    "On a thread under {d} the clearance must be less than {c}, or the nut and washer sink into the hole.",
    ja="ねじ径 {d} 未満では、ナットと座金が孔に落ち込まないよう、余裕を {c} 未満とすること。",
)
_NOT_STUDIED = Text(
    "A clearance of {c} has not been studied for this thread. Reduce it to {limit}, or make a detailed study.",
    ja="このねじ径に対する余裕 {c} は検討されていない。{limit} 以下にするか、詳細に検討すること。",
)
_MAY_RUPTURE = Text(
    "With a clearance of {c}, the anchor that bears first must be shown not to rupture before the others bear. "
    "Show that, reduce the clearance to {limit}, or fill the holes and set base_plate.holes_filled = true.",
    ja="余裕 {c} では、片利きしたアンカーが他のアンカーの効く前に破断しないことを示す必要がある。これを検証するか、"
    "余裕を {limit} 以下にするか、孔を充填して base_plate.holes_filled = true とすること。",
)
_UNTESTED = Text(
    "The shear relies on filled holes. Filling is proposed but has not been tested: check the filler's bearing.",
    ja="せん断力の分担は孔の充填を前提としている。充填は提案の段階で実験による確認がないため、充填材の支圧を検討すること。",
)
