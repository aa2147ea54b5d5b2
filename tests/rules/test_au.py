"""Expected values are worked from ARPANSA RPS S-1 and its advisory note."""

import pytest

from support.devices import assessed, codes, judged, source


@pytest.mark.parametrize(
    ("frequency", "general_mw", "occupational_mw"),
    [("6000 MHz", 20, 100), ("5925-6001 MHz", 8, 40), ("30 GHz", 8, 40), ("57-64 GHz", 4, 20)],
)
def test_low_power_levels_whatever_the_body_part(frequency, general_mw, occupational_mw):
    general = judged("au-low-power", frequency, "0 mm", "au", body_part="extremity")
    occupational = judged("au-low-power", frequency, "0 mm", "au", population="occupational")
    assert (general.limit, occupational.limit) == (general_mw, occupational_mw)
    assert ["unconfirmed-figure" in codes(one) for one in (general, occupational)] == [True, False]


@pytest.mark.parametrize(
    ("frequency", "general", "occupational"),
    [("13.56 MHz", 6.160, 30.02), ("27-40 MHz", 2, 9.877), ("900 MHz", 4.5, 22.5), ("60 GHz", 10, 50)],
)
def test_field_levels(frequency, general, occupational):
    found = [
        judged("au-field", frequency, "1 m", "au", population=one) for one in ("general", "occupational")
    ]
    assert [one.limit for one in found] == pytest.approx([general, occupational], rel=1e-3)


def test_nothing_applies_below_10_mhz_or_to_an_implant_but_a_measurement():
    low = assessed(source(frequency="6.78 MHz", eirp="1 mW"), rules="au")
    implants = [
        assessed(source(**given), rules="au", body_part="implant")
        for given in ({"power": "1 uW", "gain": "0 dBi"}, {"evaluated": "1.9 W/kg"})
    ]
    assert [one.verdict for one in (low, *implants)] == ["evaluation-required"] * 2 + ["compliant"]
    assert "nerve stimulation" in low.sources[0].other_methods[0].reason


def test_a_sum_says_that_its_rule_is_unconfirmed():
    found = assessed(source("A", eirp="1 W"), source("B", eirp="1 W"), rules="au")
    assert (found.verdict, codes(found)) == ("compliant", {"unconfirmed-figure"})
