"""Expected values are worked by hand from EN 62479 and 1999/519/EC."""

import math

import pytest

from support.devices import assessed, codes, judged, solved, source


@pytest.mark.parametrize(
    ("population", "body_part", "limit_mw"),
    [
        ("general", "head-body", 20),
        ("general", "extremity", 40),
        ("occupational", "head-body", 100),
        ("occupational", "extremity", 200),
    ],
)
def test_low_power_levels(population, body_part, limit_mw):
    found = judged("eu-low-power", "2450 MHz", "0 mm", "eu", population=population, body_part=body_part)
    assert found.limit == limit_mw


@pytest.mark.parametrize(
    ("frequency", "w_m2", "v_m", "workers_v_m"),
    [("100 MHz", 2, 28, 61), ("900 MHz", 4.5, 41.25, 90), ("5 GHz", 10, 61, 140)],
)
def test_field_levels(frequency, w_m2, v_m, workers_v_m):
    general = judged("eu-field", frequency, "1 m", "eu", given={"eirp": "30 W"})
    occupational = judged("eu-field", frequency, "1 m", "eu", population="occupational")
    assert (general.limit, general.field_limit_v_m, general.field_v_m) == pytest.approx((w_m2, v_m, 30))
    assert (occupational.limit, occupational.field_limit_v_m) == pytest.approx((5 * w_m2, workers_v_m))


def test_low_power_ratios_add_up():
    found = assessed(source("A", eirp="12 mW"), source("B", eirp="12 mW"), rules="eu", distance="5 mm")
    assert (found.total, found.verdict) == (pytest.approx(1.2), "evaluation-required")


@pytest.mark.parametrize(("frequency", "limit_mw"), [("10 GHz", 40), ("9-10.001 GHz", 20)])
def test_the_extremity_level_ends_at_10_ghz(frequency, limit_mw):
    assert judged("eu-low-power", frequency, "0 mm", "eu", body_part="extremity").limit == limit_mw


@pytest.mark.parametrize(("duty", "counts_as"), [("0.2 %", 0.002), ("0.1 %", 0.001), ("0.01 %", 0.001)])
def test_a_pulse_may_reach_only_1000_times_the_level(duty, counts_as):
    found = judged("eu-field", "9 GHz", "1 m", "eu", given={"eirp": "1 kW", "duty_cycle": duty})
    assert found.value == pytest.approx(1000 * counts_as / (4 * math.pi))


def test_a_lower_duty_cycle_is_no_way_out_for_a_pulse():
    (room,) = solved(
        source(frequency="9 GHz", eirp="200 kW", duty_cycle="1 %"), rules="eu", distance="1 m"
    ).sources
    assert room.max_duty_percent is None


@pytest.mark.parametrize(("eirp", "warned"), [("124 W", False), ("125 W", True)])
def test_a_field_strength_over_its_level_is_pointed_out(eirp, warned):
    # At 1 m, 61 V/m is 124.03 W and 10 W/m² is 125.7 W.
    found = judged("eu-field", "5 GHz", "1 m", "eu", given={"eirp": eirp})
    assert (found.passes, "field-strength-over" in codes(found)) == (True, warned)
