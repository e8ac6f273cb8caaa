"""Compression carried by ends in contact: J1.4, J7, M2.6 and M4.4."""

from jointcheck import Calc, Parameters, Splice, SpliceLoad, Text, rule
from jointcheck_plugins.aisc.forces import design_force
from jointcheck_plugins.aisc.group import unit_system
from jointcheck_plugins.aisc.strength import available


@rule("largest-gap", Splice, Text("Largest gap between the ends", ja="端面の最大すきま"))
def largest_gap(joint: Splice, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    assert joint.contact is not None
    gap, system = joint.contact.largest_gap, unit_system(joint.bolts)
    accepted, shimmed = par.entry("accepted_gap", system), par.entry("shimmed_gap", system)
    calc.needs(
        (gap <= accepted) | (gap > shimmed),
        Text(
            "A gap of {gap} needs a study of the contact area, and steel shims if that is too small. Name the "
            "study under [checked_elsewhere] as largest-gap, or close the gap to {accepted}.",
            ja="すきま {gap} には接触面積の検討を要し、不足する場合は鋼製のシムを入れる。その検討書を "
            "[checked_elsewhere] の largest-gap に記すか、すきまを {accepted} 以下にすること。",
        ).format(gap=gap, accepted=accepted),
    )
    calc.require(gap <= accepted)


@rule("contact-share", Splice, Text("Force left to the bolts and covers", ja="ボルトと連結板が受け持つ力"))
def contact_share(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    assert joint.contact is not None
    calc.applies(load.compression > 0)
    calc.use(design_force)
    if not par.has("contact_tension_share"):
        calc.assume(
            Text(
                "The ends are milled, and the contract calls for their full contact to be inspected in "
                "fabrication and erection.",
                ja="端面は切削仕上げとし、製作時と架設時に全面の密着を検査することを契約図書に定めるものとする。",
            )
        )
        calc.note(
            Text(
                "The bolts and covers are checked for $P_d$, and slip for the same share of the service force.",
                ja="ボルトと連結板は $P_d$ に対して照査する。すべりは使用時の作用力に同じ割合を乗じて照査する。",
            )
        )
        return
    calc.assume(
        Text(
            "The ends are milled, sawn or equally finished.",
            ja="端面は切削、のこ切断またはこれと同等の仕上げとする。",
        )
    )
    calc.note(_COLUMN if joint.contact.column else _OTHER_MEMBER)


@rule("contact-bearing", Splice, Text("Bearing of the ends", ja="端面の支圧"))
def contact_bearing(joint: Splice, load: SpliceLoad, par: Parameters, calc: Calc) -> None:
    calc.applies(joint.contact is not None)
    calc.applies(load.compression > 0)
    nominal = 1.8 * joint.main.fy.named("F_y") * joint.main.gross_area
    label = Text("Available bearing strength of the ends", ja="端面の設計支圧耐力")
    calc.require(load.compression <= calc.let("R_pb", available(nominal, "contact", par), label))


_COLUMN = Text(
    "In a column the bolts and covers need only hold the parts in place, and take none of the compression.",
    ja="柱の継手では、ボルトと連結板は部材の位置を保持できればよく、圧縮力を受け持たない。",
)
_OTHER_MEMBER = Text(
    "The bolts and covers are checked for a tension of $P_d$. The clause's other case, a transverse load of 2 % "
    "of the compression, may be less; it needs the member's length and is not used.",
    ja="ボルトと連結板は引張力 $P_d$ に対して照査する。規定のもう一方（圧縮力の 2 % の横荷重）はこれより小さい場合があるが、"
    "部材長を要するため用いない。",
)
