"""Nothing passes by accident, for one joint or for an array."""

import numpy as np
import pytest

import jointcheck
from jointcheck import Text, constant, sqrt
from jointcheck.rules import judgement
from jointcheck.rules.registry import registry_with
from jointcheck.rules.session import Context, Session
from jointcheck.rules.trace import Gap, Step
from joints import checked, starter

WHY = Text("why")
NAMES = {0: "absent", 1: "info", 2: "ok", 3: "not-checked", 4: "ng"}
JOINT = jointcheck.check(starter("split-tee")).joints[0].joint


def trace_of(function, thickness):
    tee = JOINT.tee.model_copy(update={"flange_thickness": JOINT.tee.flange_thickness.holding(thickness)})
    with np.errstate(all="ignore"):
        return (
            Context(Session(JOINT.model_copy(update={"tee": tee}), None, registry_with())).run(function).trace
        )


def statuses(function, *thicknesses):
    """Each thickness alone; the same as all of them in one array."""
    alone = [int(judgement.status_of(trace_of(function, each))) for each in thicknesses]
    together = judgement.status_of(trace_of(function, thicknesses))
    assert np.broadcast_to(together, len(alone)).tolist() == alone
    return [NAMES[each] for each in alone]


def mm(value):
    return constant(value, "mm")


def test_one_degenerate_candidate_spoils_no_other():
    def rule(joint, calc):
        calc.require(sqrt((joint.tee.flange_thickness - mm(20)) / mm(1)) <= 3)

    assert statuses(rule, 10, 29, 30) == ["not-checked", "ok", "ng"]


def test_a_demand_on_no_capacity_fails_and_an_infinite_capacity_passes_nothing():
    def none_left(joint, calc):
        calc.require(mm(1) <= joint.tee.flange_thickness - mm(20))

    def endless(joint, calc):
        calc.require(1 <= mm(100) / (joint.tee.flange_thickness - mm(20)))

    assert statuses(none_left, 10, 20, 21) == ["ng", "ng", "ok"]
    assert judgement.ratio_of(trace_of(none_left, (10, 20, 22))).tolist() == [np.inf, np.inf, 0.5]
    assert statuses(endless, 20, 21) == ["not-checked", "ok"]


def test_applies_needs_and_when_narrow_the_candidates():
    def rule(joint, calc):
        t = joint.tee.flange_thickness
        calc.applies(t > mm(10))
        calc.needs(t < mm(50), WHY)
        with calc.when(t > mm(40)):
            calc.not_checked(WHY)
        calc.note(WHY)
        with calc.when(t > mm(20)):
            calc.require(t >= mm(30))

    assert statuses(rule, 5, 15, 25, 35, 45, 55) == [
        "absent",
        "info",
        "ng",
        "ok",
        "not-checked",
        "not-checked",
    ]


def test_a_failure_stands_although_the_check_could_not_be_finished():
    def rule(joint, calc):
        calc.require(joint.tee.flange_thickness >= mm(20))
        calc.not_checked(WHY)

    assert statuses(rule, 10, 30) == ["ng", "not-checked"]


def test_a_derivation_carries_its_gaps_to_the_check_and_is_recorded_once():
    def derivation(joint, calc):
        calc.needs(joint.tee.flange_thickness > mm(20), WHY)
        return calc.let("x", 2 * joint.tee.flange_thickness, WHY)

    def rule(calc):
        calc.require(calc.use(derivation) + calc.use(derivation) <= mm(120))

    assert statuses(rule, 10, 30, 31) == ["not-checked", "ok", "ng"]
    assert sum(isinstance(item, Step) for item in trace_of(rule, 30)) == 1


def test_a_solver_that_is_out_of_balance_or_a_missing_root_is_not_checked():
    def unbalanced(joint, calc):
        calc.solver(WHY, [], {}, joint.tee.flange_thickness.to("mm") * 1e-9)
        calc.require(True, WHY)

    def rootless(joint, calc):
        x = calc.root("x", lambda x: (x, joint.tee.flange_thickness), WHY, between=(0, mm(20)))
        calc.require(x <= mm(100))

    assert statuses(unbalanced, 5, 50) == statuses(rootless, 5, 50) == ["ok", "not-checked"]


def test_adding_millimetres_to_kilonewtons_names_the_step():
    def rule(joint, calc):
        calc.let("nonsense", joint.tee.flange_thickness + constant(1, "kN"), WHY)

    (gap,) = (item for item in trace_of(rule, 30) if isinstance(item, Gap))
    assert "cannot add mm and kN" in str(gap.reason)
    assert 'calc.let("nonsense"' in str(gap.reason)


@pytest.mark.parametrize(("thickness", "status"), [(32, "ok"), (12, "ng")])
def test_checked_elsewhere_lifts_a_gap_and_never_a_failure(thickness, status):
    elsewhere = {"support-bending": "Sheet 4", "t-stub": "Sheet 5"}
    result = checked(
        starter("split-tee", tee__flange_thickness=thickness, checked_elsewhere=elsewhere), "en1993-2005"
    )
    assert (result["support-bending"].status, str(result["support-bending"].reason)) == (
        "info",
        "Checked elsewhere: Sheet 4",
    )
    assert result["t-stub"].status == status


def test_a_rule_set_with_no_checks_for_the_kind_is_incomplete():
    assert checked(starter("split-tee"), "hole-clearance-proposed").verdict == "incomplete"
