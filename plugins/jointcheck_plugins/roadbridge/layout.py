"""Holes, spacing and edge distances, for tees and splices under both editions."""

from jointcheck import BoltPattern, Calc, Parameters, Quantity, Splice, SplitTee, Text, minimum, rule

_KINDS = (SplitTee, Splice)
_AT_LEAST = Text("{what}, least", ja="{what}の最小値")
_AT_MOST = Text("{what}, greatest", ja="{what}の最大値")


class _BySize:
    """Tables by bolt size. A size that one lacks leaves that limit open, and the others are still checked."""

    def __init__(self, size: str, par: Parameters) -> None:
        self._size, self._par = size, par
        self._missing: dict[str, None] = {}

    def limit(self, table: str, *row: str) -> Quantity | None:
        if self._par.has(table, *row, self._size):
            return self._par.entry(table, *row, self._size)
        if self._par.has(supplied := f"untabulated_{table}"):
            return self._par.entry(supplied)
        self._missing[supplied] = None
        return None

    def report(self, calc: Calc) -> None:
        reason = Text(
            "The standard's table has no entry for {size}. Agree the limit with the owner, and set {names} "
            "under this rule set's [parameters].",
            ja="基準の表に {size} の値がない。発注者と協議して定め、この基準の [parameters] に {names} を与えること。",
        )
        calc.needs(not self._missing, reason.format(size=self._size, names=Text.join(self._missing)))


@rule("hole", _KINDS, Text("Bolt holes", ja="ボルト孔の径"))
def hole(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    d, d_0 = joint.bolts.diameter, joint.bolts.hole
    standard, oversize = d + par.hole_clearance, d + par.oversize_clearance
    with calc.when(d_0 <= standard, printed=False):
        calc.require(d_0 <= standard, Text("Standard hole", ja="標準孔"))
    with calc.when(d_0 > standard, printed=False):
        calc.require(d_0 <= oversize, Text("Oversize hole", ja="拡大孔"))
        calc.warn(
            Text(
                "The hole of {d_0} is above the standard {standard}. An oversize hole is only for where erection needs it.",
                ja="孔径 {d_0} は標準の {standard} より大きい。拡大孔は施工上やむを得ない場合に限る。",
            ).format(d_0=d_0, standard=standard)
        )


@rule("spacing", _KINDS, Text("Bolt spacing", ja="ボルトの中心間隔"))
def spacing(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    pattern, tables = BoltPattern.of(joint), _BySize(joint.bolts.size, par)
    calc.applies(bool(pattern.spacings))
    least = None if par.flag("tight_spacing") else tables.limit("least_spacing")
    if least is None:
        least = par.tightest_spacing * joint.bolts.diameter
    for what, distance in pattern.spacings:
        calc.require(distance >= least, _AT_LEAST.format(what=what))
    t = pattern.outer_thickness
    if pattern.pitch is not None:
        most, tabulated = par.pitch_over_thickness * t, tables.limit("greatest_spacing")
        most = most if tabulated is None else minimum(tabulated, most)
        calc.require(pattern.pitch <= most, _AT_MOST.format(what=pattern.spacings[0][0]))
    if pattern.gauge is not None:
        most = minimum(par.gauge_over_thickness * t, par.greatest_gauge)
        calc.require(pattern.gauge <= most, _AT_MOST.format(what=pattern.spacings[-1][0]))
    tables.report(calc)


@rule("edge-distance", _KINDS, Text("Edge distances", ja="縁端距離"))
def edge_distance(joint: SplitTee | Splice, par: Parameters, calc: Calc) -> None:
    """A rule set without `greatest_edge` has no upper limit."""
    tables = _BySize(joint.bolts.size, par)
    for margin in BoltPattern.of(joint).margins:
        least = tables.limit("least_edge", margin.finish or par.choice("tee_edges"))
        if least is not None:
            calc.require(margin.distance >= least, _AT_LEAST.format(what=margin.label))
        if par.has("greatest_edge"):
            most = minimum(par.edge_over_thickness * margin.thickness, par.greatest_edge)
            calc.require(margin.distance <= most, _AT_MOST.format(what=margin.label))
    tables.report(calc)
