"""Expected values are worked by hand from KDB 447498 D01 v06, 4.3.1 and 4.3.2."""

import math

import pytest

from support.devices import assessed, codes, judged, source


def excluded(frequency, distance, power="1 mW", **fields):
    return judged("fcc-v06-exclusion", frequency, distance, "fcc-v06", given={"power": power}, **fields)


@pytest.mark.parametrize(
    ("frequency", "distance", "limit_mw"),
    [
        ("1000 MHz", "10 mm", 30),
        ("4000 MHz", "50 mm", 75),
        ("1000 MHz", "80 mm", 150 + 30 * 1000 / 150),
        ("4000 MHz", "80 mm", 75 + 300),
        ("10 MHz", "5 mm", 474.34),
        ("10 MHz", "80 mm", (474.34 + 20) * 2),
        ("100 MHz", "5 mm", 47.434),
    ],
)
def test_thresholds(frequency, distance, limit_mw):
    assert excluded(frequency, distance).limit == pytest.approx(limit_mw, rel=1e-4)


def test_step_b_is_lowest_inside_a_band():
    found = excluded("100-1500 MHz", "100 mm")
    by_trial = min((150 / math.sqrt(f / 1000) + 50 * f / 150, f) for f in range(100, 1501))
    assert (found.limit, found.frequency_mhz) == pytest.approx(by_trial, rel=2e-3)


def test_a_band_across_100_mhz_is_worst_just_below_it():
    assert excluded("88-108 MHz", "50 mm").limit == pytest.approx(474.34 / 2, rel=1e-4)


@pytest.mark.parametrize(
    ("power", "distance", "frequency", "rounded", "passes", "decides"),
    [
        ("9.5 mW", "5 mm", "2480 MHz", 3.1, False, True),
        ("10.4 mW", "5 mm", "2250 MHz", 3.0, True, True),
        ("61 mW", "20 mm", "1000 MHz", 3.1, False, False),
        ("17 mW", "5.5 mm", "1000 MHz", 2.8, True, True),
        ("0.4 mW", "5 mm", "2480 MHz", 0, True, False),
    ],
)
def test_the_rounded_value_decides(power, distance, frequency, rounded, passes, decides):
    found = excluded(frequency, distance, power)
    assert (found.exclusion_value_rounded, found.passes) == (rounded, passes)
    assert ("rounding-decides" in codes(found)) == decides
    assert (float(found.shown.ratio.split()[0]) <= 1) == passes


@pytest.mark.parametrize(
    ("frequency", "distance", "body_part", "contribution", "unconfirmed"),
    [
        ("1000 MHz", "5 mm", "head-body", 2 / 7.5 / 1.6, False),
        ("1000 MHz", "5 mm", "extremity", 2 / 18.75 / 4, True),
        ("1000 MHz", "60 mm", "head-body", 0.4 / 1.6, True),
        ("1000 MHz", "60 mm", "extremity", 1 / 4, True),
        ("10 MHz", "5 mm", "head-body", 0.25 * 10 / 474.34, False),
    ],
)
def test_estimated_sar_enters_the_sum(frequency, distance, body_part, contribution, unconfirmed):
    pair = [source(name, frequency, power="10 mW") for name in "AB"]
    found = assessed(*pair, rules="fcc-v06", distance=distance, body_part=body_part)
    assert found.sums[0].total == pytest.approx(2 * contribution, rel=1e-4)
    assert ("unconfirmed-figure" in codes(found.sources[0])) == unconfirmed


def test_an_extremity_takes_7_5():
    assert excluded("1000 MHz", "10 mm", body_part="extremity").limit == pytest.approx(75)


def test_from_20_cm_the_method_is_mpe():
    one = source(power="10 mW", gain="0 dBi")
    methods = [assessed(one, rules="fcc-v06", distance=at).sources[0].method for at in ("199 mm", "200 mm")]
    assert methods == ["fcc-v06-exclusion", "fcc-mpe"]


def test_a_portable_source_is_not_asked_for_a_gain_that_cannot_help():
    assert "missing-gain" not in codes(excluded("2450 MHz", "5 mm", "100 mW"))
