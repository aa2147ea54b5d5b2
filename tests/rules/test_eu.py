"""Expected values are worked by hand from EN 62479 and 1999/519/EC."""

import pytest

from support.devices import assessed, codes, judged, source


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
    assert ("unconfirmed-figure" in codes(found)) == (limit_mw != 20)


@pytest.mark.parametrize(
    ("frequency", "w_m2", "v_m"), [("100 MHz", 2, 28), ("900 MHz", 4.5, 41.25), ("5 GHz", 10, 61)]
)
def test_field_levels(frequency, w_m2, v_m):
    general = judged("eu-field", frequency, "1 m", "eu", given={"eirp": "30 W"})
    occupational = judged("eu-field", frequency, "1 m", "eu", population="occupational")
    assert (general.limit, general.field_limit_v_m, general.field_v_m) == pytest.approx((w_m2, v_m, 30))
    assert (occupational.limit, occupational.field_limit_v_m) == (pytest.approx(5 * w_m2), None)


def test_low_power_ratios_add_up():
    found = assessed(source("A", eirp="12 mW"), source("B", eirp="12 mW"), rules="eu", distance="5 mm")
    assert (found.total, found.verdict) == (pytest.approx(1.2), "evaluation-required")
