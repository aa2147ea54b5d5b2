"""The choice of method, the sums and the verdict."""

import pytest

from rfexposure import assess, parse_device
from support.devices import assessed, codes, device, source

# At 20 cm and 2450 MHz: the MPE limit is met at 5026.5 mW EIRP, and Pth is 3060 mW.


def methods(assessment):
    return [one.method for one in assessment.sources]


def test_an_exemption_is_preferred_to_an_evaluation_with_a_lower_ratio():
    found = assessed(source(eirp="1 W"))
    assert (methods(found), found.verdict) == (["fcc-sar-exemption"], "exempt")


def test_when_exemptions_do_not_add_up_each_takes_its_best_method():
    found = assessed(source("A", eirp="2 W"), source("B", eirp="2 W"))
    assert (methods(found), found.verdict) == (["fcc-mpe", "fcc-mpe"], "compliant")
    assert found.sums[0].text == "0.3979 (A) + 0.3979 (B) = 0.7958 ≤ 1"


def test_a_sum_exceeds_only_if_its_evaluations_do():
    pinned = source("B", eirp="2 W", method="fcc-sar-exemption")
    assert assessed(source("A", eirp="4 W"), pinned).verdict == "evaluation-required"
    assert assessed(source("A", eirp="4 W"), pinned, source("C", eirp="2 W")).verdict == "exceeds"


def test_a_missed_exemption_is_not_worded_as_a_violation():
    summary = assessed(source(eirp="100 mW"), distance="5 mm").summary
    assert "does not mean that a limit is exceeded" in summary.explanation


def test_sets_are_summed_separately_and_lone_radios_are_named():
    radios = [
        source(name, eirp=eirp, method="fcc-mpe")
        for name, eirp in zip("ABCD", ("3 W", "1 W", "3.5 W", "4 W"), strict=True)
    ]
    found = assessed(*radios, simultaneous=[["A", "B"], ["B", "C"], ["D"]])

    assert [one.total for one in found.sums] == pytest.approx([4000 / 5026.5, 4500 / 5026.5], rel=1e-4)
    assert (found.worst_case, found.worst_sum, found.transmit_alone) == (["B", "C"], 1, ["D"])
    assert codes(found) == {"transmit-alone"}


def test_a_sum_just_over_one_can_be_redone_from_its_printed_terms():
    halves = [
        source(name, power=power, gain="0 dBi", method="fcc-sar-exemption")
        for name, power in (("A", "1530 mW"), ("B", "1530.1 mW"))
    ]
    (found,) = assessed(*halves).sums
    assert sum(float(term.shown) for term in found.terms) > 1
    assert (found.shown_total, found.passes) == ("1.00003", False)


def test_a_source_with_no_method_leaves_its_sum_incomplete():
    found = assessed(
        source("A", eirp="1 W"), source("B", "500 GHz", eirp="1 W", radio="A"), source("C", eirp="1 W")
    )
    assert (found.verdict, found.complete, found.summary.margin) == ("evaluation-required", False, None)
    assert (found.sums[0].complete, found.sums[0].passes) == (False, False)


def test_a_pin_that_does_not_apply_shows_its_figures_and_clears_nothing():
    (found,) = assessed(source(eirp="1 mW", method="fcc-mpe"), distance="2 cm").sources
    assert found.ratio == pytest.approx(1 / 50.265, rel=1e-4)
    assert (found.passes, found.pinned) == (False, True)
    assert "method-does-not-apply" in codes(found)


@pytest.mark.parametrize(
    ("rules", "pins", "expected"),
    [
        (["fcc", "ised-6"], "fcc-mpe", ["fcc-mpe", "ised-eirp-exemption"]),
        (["ised-6", "fcc"], ["fcc-mpe", "ised-field"], ["ised-field", "fcc-mpe"]),
        (["fcc", "fcc-v06"], ["fcc-mpe", "fcc-erp-exemption"], ["fcc-erp-exemption", "fcc-mpe"]),
        (["ised-5", "ised-6"], ["ised-field", "ised-eirp-exemption"], ["ised-field", "ised-eirp-exemption"]),
    ],
)
def test_each_rule_set_takes_its_own_pin(rules, pins, expected):
    result = assess(parse_device(device(source(eirp="100 mW", method=pins), rules=rules, distance="30 cm")))
    assert [one.sources[0].method for one in result.assessments] == expected


def test_the_overall_verdict_is_the_worst():
    result = assess(parse_device(device(source(eirp="3 W"), rules=["fcc", "ised-6", "eu"])))
    assert [one.verdict for one in result.assessments] == ["exempt", "exceeds", "compliant"]
    assert result.verdict == "exceeds"


def test_the_one_milliwatt_exemption_is_not_held_to_the_field():
    found = assessed(source(power="1 mW", gain="40 dBi"))
    assert (found.verdict, codes(found.sources[0])) == ("exempt", set())


def test_a_source_holds_its_working_and_every_other_method():
    (found,) = assessed(
        source(frequency="900 MHz", power="20 dBm", gain="3 dBi", method="fcc-mpe"), distance="50 cm"
    ).sources
    working = {step.label: (step.formula, step.numbers, step.outcome) for step in found.working}
    assert working["Power density S"] == ("EIRP / (4πR²)", "199.5 mW / (4π × (50 cm)²)", "0.006351 mW/cm²")
    assert working["Limit at 900 MHz"] == ("f/1500", "900/1500", "0.6000 mW/cm²")
    assert {other.method: other.shown_ratio or other.reason for other in found.other_methods} == {
        "fcc-1mw": "100.0",
        "fcc-sar-exemption": "It applies only up to 40 cm, and the source is at 50 cm.",
        "fcc-erp-exemption": "0.04223",
        "evaluated": "It needs a measured SAR or power density, and none is given.",
    }


def test_equal_warnings_are_gathered():
    found = assessed(*(source(name, power="2 mW", gain="0 dBi") for name in "AB"), distance="0 mm")
    assert [(one.code, one.sources) for one in found.gathered_warnings] == [("distance-floor", ["A", "B"])]


def test_a_low_sum_of_sources_that_fail_alone_is_no_pass():
    (found,) = assessed(*(source(name, power="5 W") for name in "AB"), rules="fcc-v06", distance="60 mm").sums
    assert (found.total, found.complete, found.passes) == (0.5, False, False)


def test_no_margin_in_db_is_promised_where_rounding_can_take_it():
    found = assessed(source(frequency="2480 MHz", power="8 mW"), rules="fcc-v06", distance="5.4 mm")
    assert found.summary.margin == "The worst case uses 77.8 % of what is allowed."


@pytest.mark.parametrize(
    ("frequency", "fields", "code"),
    [
        ("2.402-2.480 MHz", {}, "check-frequency"),
        ("5925-7125 MHz", {"rules": "ised-6", "distance": "10 mm"}, "split-band"),
        ("2450 MHz", {"rules": ["fcc", "fcc-v06"]}, "one-procedure"),
    ],
)
def test_likely_slips_are_pointed_out(frequency, fields, code):
    assert code in {
        one.code for one in assessed(source(frequency=frequency, eirp="0.5 mW"), **fields).gathered_warnings
    }
    assert assessed(source(eirp="0.5 mW", gain="0 dBi")).gathered_warnings == []


def test_the_summary_draws_nothing_from_pins_that_do_not_apply():
    summary = assessed(
        *(source(name, eirp="1 W", method="fcc-mpe") for name in "AB"), distance="5 mm"
    ).summary
    assert "add up" not in summary.explanation
    assert summary.next_step.startswith("Let the method be chosen automatically")
