"""Where the population or a source's service decides."""

import pytest

from rfexposure.rules import RULE_SETS
from support.devices import assessed, codes, judged, source


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06"])
@pytest.mark.parametrize(
    ("frequency", "service", "mw_cm2", "w_kg"),
    [
        ("5150-5850 MHz", None, 1, 1.6),
        ("1920-1930 MHz", "cellular", 1, 1.6),
        ("5150-5850 MHz", "licensed", 5, 8),
        ("4940-5250 MHz", "unlicensed", 5, 8),
    ],
)
def test_u_nii_and_unlicensed_pcs_take_the_general_limits(rules, frequency, service, mw_cm2, w_kg):
    found = [
        judged(
            method, frequency, "20 cm", rules, given=given | {"service": service}, population="occupational"
        )
        for method, given in (("fcc-mpe", {"eirp": "1 W"}), ("evaluated", {"evaluated": "1 W/kg"}))
    ]
    assert [one.limit for one in found] == [mw_cm2, w_kg]
    assert ("occupational" in codes(found[0])) == (mw_cm2 == 1)


@pytest.mark.parametrize("rules", RULE_SETS)
def test_occupational_use_is_warned_of_everywhere(rules):
    assert "occupational" in codes(assessed(source(eirp="1 mW"), rules=rules, population="occupational"))


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("given", [{"eirp": "1 uW"}, {"evaluated": "0.01 W/kg"}])
def test_no_method_applies_to_a_charger(rules, given):
    found = assessed(source(frequency="13.56 MHz", service="wireless-charger", **given), rules=rules)
    assert (found.verdict, found.sources[0].method) == ("evaluation-required", None)


def test_canadas_table_at_20_cm_is_taken_only_where_pinned_and_then_counts_in_full():
    free = assessed(source(eirp="100 mW"), rules="ised-5").sources[0]
    pinned = judged("ised-sar-exemption", "2450 MHz", "20 cm", "ised-5", given={"eirp": "100 mW"})
    assert free.method == "ised-eirp-exemption"
    assert (pinned.passes, pinned.contribution) == (True, pytest.approx(100 / 309))
