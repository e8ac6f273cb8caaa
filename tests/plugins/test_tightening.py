import pytest

import jointcheck
from joints import checked, starter


def tightening(name, **changes):
    return (
        jointcheck.check(starter(name, **changes), compare=[])
        .joints[0]
        .variant("tightening", "standard-tension")
    )


@pytest.mark.parametrize(
    ("name", "d", "design"), [("split-tee", 30, 379), ("splice", 22, 205), ("long-connection", 30, 379)]
)
def test_every_kind_with_preloaded_bolts_gives_tensions_and_torque(name, d, design):
    values = tightening(name, bolts__torque_coefficient=0.15).values
    assert values["design_tension"].to("kN") == design
    assert values["standard_tension"].to("kN") == pytest.approx(1.1 * design)
    assert values["torque"].to("N*m") == pytest.approx(0.15 * d * 1.1 * design)


def test_no_torque_is_guessed():
    assert "torque" not in tightening("splice").values


def test_anchors_are_not_preloaded():
    variants = jointcheck.check(starter("anchor-bracket")).joints[0].variants
    assert "tightening" not in {each.topic for each in variants}


def test_a_foreign_bolt_has_its_own_preload_and_a_warning():
    result = tightening("splice", bolts__grade="10.9")
    assert result.values["design_tension"].to("kN") == pytest.approx(212.1)
    assert result.warnings


def test_a_preload_whose_standard_tension_yields_the_bolt_is_flagged():
    assert not tightening("splice", bolts__preload=240).warnings
    assert tightening("splice", bolts__preload=250).warnings


@pytest.mark.parametrize("name", ["split-tee", "long-connection"])
@pytest.mark.parametrize(
    ("method", "status"), [("torque", "ok"), ("turn-of-nut", "ng"), ("yield-point", "ng")]
)
def test_jssc_allows_the_torque_method_only(name, method, status):
    assert checked(starter(name, bolts__tightening=method), "jssc-1994")["tightening"].status == status
