"""An exemption does not lift the limits. 1 mW/cm² at 20 cm is 5,027 mW, or 37.01 dBm."""

import pytest

from support.devices import assessed, codes, solved, source

V06 = {"rules": "fcc-v06", "distance": "10 cm"}


def bridge(name="A", power="27 dBm", gain="23 dBi"):
    return source(name, "5725-5850 MHz", power=power, gain=gain)


@pytest.mark.parametrize(("gain", "stated_cm"), [("23 dBi", 90), ("10.02 dBi", 21), ("10 dBi", 10)])
def test_the_manual_states_the_distance_from_which_the_field_is_within_the_limit(gain, stated_cm):
    assert solved(bridge(gain=gain), **V06).statement_distance_cm == stated_cm


def test_fields_add_up():
    pair = [bridge(name, gain="9 dBi") for name in "AB"]
    found = assessed(*pair, **V06)
    assert (found.verdict, ["field-over-limit" in codes(one) for one in found.sources]) == (
        "exempt",
        [True] * 2,
    )
    # 2 × 3,981 mW is within 1 mW/cm² from 25.2 cm.
    assert solved(*pair, **V06).statement_distance_cm == 26
    assert solved(*pair, simultaneous=[], **V06).statement_distance_cm == 10


def test_a_device_that_fails_has_no_statement():
    assert solved(bridge(power="40 dBm"), **V06).statement_distance_cm is None


def test_the_gain_offered_stops_where_the_field_is_over():
    (room,) = solved(bridge(gain="0 dBi"), **V06).sources
    assert (room.any_gain, room.allowed_gain_dbi, room.gain_limited_by) == (True, 10.01, "exposure")


def test_the_one_milliwatt_exemption_takes_any_gain():
    (room,) = solved(bridge(power="1 mW", gain="0 dBi"), distance="5 mm").sources
    assert (room.any_gain, room.allowed_gain_dbi, room.gain_limited_by) == (True, None, None)


def test_no_way_out_leads_over_the_limit():
    # The exclusion would take 27.5 dBm, or a few cm more. With 23 dBi the field allows 14.01 dBm.
    found = {one.kind: one.message for one in solved(bridge(power="28 dBm"), **V06).fixes}
    assert "to 14.01 dBm" in found["power"]
    assert "one-distance" not in found
    current = solved(bridge(), distance="10 cm")
    assert "rule-set" not in {one.kind for one in current.fixes}


def test_a_distance_that_is_offered_is_within_the_field():
    # Canada exempts 5 W at 20 cm; with k = 4 that is within 10 W/m² from 39.9 cm.
    found = solved(source(frequency="10 GHz", eirp="5 W"), rules="ised-6", distance="5 cm", reflection=4)
    assert found.manual_distance_cm == 20
    assert "at least 40 cm" in next(one.message for one in found.fixes if one.kind == "distance")


def test_an_exemption_that_needs_no_gain_says_that_the_field_is_unchecked():
    (found,) = assessed(source(power="5 mW"), rules="fcc-v06", distance="10 mm").sources
    assert found.passes
    assert "missing-gain" in codes(found)
