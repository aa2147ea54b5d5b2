"""What the page offers for an antenna must hold when it is typed in as the gain."""

import pytest

from rfexposure import assess, parse_device, solve
from support.exhibit_devices import BLE, device, source


def offers(*sources, rules="fcc", distance="20 cm"):
    return solve(parse_device(device(rules, distance, *sources))).answers[0].gain_offers


def test_a_radiated_power_gets_no_figure():
    [offer] = offers(source("A", "902-928 MHz", eirp="30 dBm", gain="2 dBi"))
    assert (offer.allowed_gain_dbi, offer.any_gain) == (None, False)
    assert "conducted power" in offer.gain_reason


def test_several_antennas_get_the_gain_of_each():
    mimo = source("A", "2450 MHz", "25 dBm", ["3 dBi", "3 dBi"])
    assert offers(mimo | {"grant": {"max_gain": "4 dBi"}})[0].allowed_gain_dbi == 4
    # 1 mW/cm² at 20 cm is 37.01 dBm EIRP, and two correlated antennas add 3.01 dB.
    assert offers(mimo)[0].allowed_gain_dbi == pytest.approx(9.00, abs=0.011)


def test_an_exemption_that_ignores_the_gain_offers_no_absurd_one():
    [offer] = offers(source("A", BLE, "-1 dBm", service="unlicensed"), distance="0 mm")
    assert (offer.allowed_gain_dbi, offer.any_gain) == (None, True)


def test_gains_that_wait_for_one_another_get_one_figure():
    [offer] = offers(source("A", "2450 MHz", "25 dBm"), source("B", "1900 MHz", "25 dBm"))
    assert offer.sources == ["A", "B"]
    assert offer.allowed_gain_dbi == pytest.approx(9.00, abs=0.011)


def test_no_fix_takes_another_market_over_the_limit():
    sources = (
        source("US", "902-928 MHz", "30 dBm", "4.5 dBi", rules=["fcc"]),
        source("EU", "169 MHz", "40 dBm", "5 dBi", rules=["eu"]),
    )
    fixes = solve(parse_device(device("fcc eu", "5 mm", *sources))).answers[0].fixes
    assert fixes
    assert not [one for one in fixes if one.kind == "distance" and "eu" in one.fails_in and one.changes]


def test_the_answer_and_the_next_step_name_a_grant_that_is_not_kept():
    close = source("A", BLE, "2 dBm", "1 dBi", grant={"min_distance": "20 cm"})
    summary = assess(parse_device(device("fcc", "5 mm", close))).assessments[0].summary
    assert summary.answer == "No SAR test is needed, but it is outside the module's grant."
    assert "grant" in summary.next_step
