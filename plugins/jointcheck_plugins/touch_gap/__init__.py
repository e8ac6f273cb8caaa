"""Contact (metal-touch) splices: the Honshu-Shikoku tolerances, and the 1982 study that would relax them."""

from collections.abc import Iterable
from pathlib import Path

from jointcheck import Family, Rule, Text, Topic, Variant, defined_in, hookimpl


@hookimpl
def jointcheck_checks() -> Iterable[Rule]:
    return defined_in(__name__, Rule)


@hookimpl
def jointcheck_variants() -> Iterable[Variant]:
    return defined_in(__name__, Variant)


@hookimpl
def jointcheck_families() -> Iterable[Family]:
    return defined_in(__name__, Family)


@hookimpl
def jointcheck_examples() -> Iterable[Path]:
    return Path(__file__).parent.glob("examples/*.toml")


@hookimpl
def jointcheck_topics() -> Iterable[Topic]:
    return (
        Topic("contact-share", Text("Share of bolts and covers", ja="ボルトと連結板の分担")),
        Topic("contact-bearing", Text("Bearing of the butt faces", ja="端面の支圧")),
        Topic("shortening", Text("Shortening of the joint", ja="継手の縮み量")),
        Topic("cover-stress", Text("Cover stress with the gap", ja="すきまを考慮した連結板の応力度")),
        Topic("touch-ratio", Text("Touch ratio", ja="メタルタッチ率"), detailing=True),
        Topic("touch-gap", Text("Touch gap", ja="タッチ判定すきま"), detailing=True),
        Topic("largest-gap", Text("Largest gap", ja="最大すきま"), detailing=True),
        Topic("roughness", Text("Roughness of the faces", ja="端面の表面粗さ"), detailing=True),
        Topic("squareness", Text("Squareness of the ends", ja="端面直角度"), detailing=True),
    )
