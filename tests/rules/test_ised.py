"""Expected values are worked by hand from RSS-102's tables and formulas."""

import pytest

from support.devices import assessed, codes, judged, source


def table(frequency, distance, rules="ised-5", **fields):
    return judged("ised-sar-exemption", frequency, distance, rules, **fields)


@pytest.mark.parametrize(
    ("rules", "frequency", "distance", "limit_mw"),
    [
        ("ised-5", "13.56 MHz", "0 mm", 71),
        ("ised-5", "375 MHz", "10 mm", (101 + 70) / 2),
        ("ised-5", "2450 MHz", "14.9 mm", 7),
        ("ised-5", "2450 MHz", "15 mm", 15),
        ("ised-5", "2450 MHz", "20 cm", 309),
        ("ised-5", "700-1000 MHz", "50 mm", 130),
        ("ised-5", "6000 MHz", "50 mm", 106 - 200 / 2300 * (290 - 106)),
        ("ised-6", "2450 MHz", "5 mm", 3),
        ("ised-6", "835 MHz", "35 mm", 129),
    ],
)
def test_sar_exemption_table(rules, frequency, distance, limit_mw):
    assert table(frequency, distance, rules).limit == pytest.approx(limit_mw)


def test_distance_is_interpolated_only_when_asked():
    assert table("2450 MHz", "7.5 mm").limit == 4
    assert table("2450 MHz", "7.5 mm", interpolate_distance=True).limit == pytest.approx(5.5)
    assert table("2450 MHz", "2 mm", interpolate_distance=True).limit == 4
    assert table("2450 MHz", "90 mm", interpolate_distance=True).limit == 309


@pytest.mark.parametrize(
    ("fields", "limit_mw"),
    [
        ({"body_part": "extremity"}, 10),
        ({"population": "occupational"}, 20),
        ({"body_part": "extremity", "population": "occupational"}, 20),
        ({"body_part": "implant", "population": "occupational"}, 1),
    ],
)
def test_other_uses_rest_on_unconfirmed_factors(fields, limit_mw):
    found = table("2450 MHz", "5 mm", **fields)
    assert (found.limit, codes(found)) == (limit_mw, {"unconfirmed-figure"})


@pytest.mark.parametrize(
    ("frequency", "distance", "interpolate", "warnings"),
    [
        ("2450 MHz", "25 mm", False, set()),
        ("2450 MHz", "27 mm", False, set()),
        ("2450 MHz", "27 mm", True, {"unconfirmed-figure"}),
        ("2440 MHz", "5 mm", False, {"unconfirmed-figure"}),
        ("5850 MHz", "5 mm", False, {"unconfirmed-figure", "extrapolated"}),
    ],
)
def test_issue_6_says_when_it_reads_unchecked_cells(frequency, distance, interpolate, warnings):
    assert codes(table(frequency, distance, "ised-6", interpolate_distance=interpolate)) == warnings


def test_the_greater_of_p_and_eirp_is_compared():
    values = [
        table("2450 MHz", "5 mm", given={"power": "2 mW", "gain": gain}).value for gain in ("0.5 x", "3 x")
    ]
    assert values == pytest.approx([2, 6])


@pytest.mark.parametrize(
    ("frequency", "limit_w"),
    [
        ("19.9 MHz", 1),
        ("20 MHz", 4.49 / 20**0.5),
        ("47.9 MHz", 4.49 / 47.9**0.5),
        ("40-48 MHz", 0.6),
        ("299.9 MHz", 0.6),
        ("300 MHz", 0.0131 * 300**0.6834),
        ("6000 MHz", 5),
        ("300 GHz", 5),
    ],
)
def test_eirp_exemption_and_its_steps(frequency, limit_w):
    assert judged("ised-eirp-exemption", frequency, "20 cm", "ised-6").limit == pytest.approx(1000 * limit_w)


@pytest.mark.parametrize(
    ("frequency", "general", "occupational"),
    [
        ("15 MHz", 2, 10),
        ("25 MHz", 8.944 / 5, 44.72 / 5),
        ("60 MHz", 1.291, 6.455),
        ("900 MHz", 0.02619 * 900**0.6834, 0.6455 * 30),
        ("24 GHz", 10, 50),
        ("200 GHz", 13.34, 66.6),
    ],
)
def test_field_limits(frequency, general, occupational):
    found = [
        judged("ised-field", frequency, "1 m", "ised-6", population=who)
        for who in ("general", "occupational")
    ]
    assert [one.limit for one in found] == pytest.approx([general, occupational])


def test_exempt_sources_are_weighted_in_a_sum():
    found = assessed(
        source("BLE", eirp="2 mW"), source("UWB", "8 GHz", eirp="0.5 mW"), rules="ised-5", distance="5 mm"
    )
    assert [one.contribution for one in found.sources] == pytest.approx([0.25 * 0.5, 0.1 * 0.5])
    assert (found.total, found.verdict) == (0.5, "exempt")


def test_the_power_density_exemption_is_unconfirmed_only_in_issue_6():
    found = [judged("ised-ipd-exemption", "8 GHz", "0 mm", rules) for rules in ("ised-5", "ised-6")]
    assert [codes(one) for one in found] == [set(), {"unconfirmed-figure"}]


def test_table_12_is_mentioned_where_it_might_help():
    found = assessed(source(frequency="7 GHz", eirp="2 mW"), rules="ised-6", distance="5 mm")
    assert found.verdict == "evaluation-required"
    assert "absorbed-power-density" in codes(found.sources[0])


@pytest.mark.parametrize("given", [{"eirp": "1 uW"}, {"evaluated": "0.01 W/kg"}])
def test_nothing_applies_below_10_mhz(given):
    found = assessed(source(frequency="6.78 MHz", **given), rules="ised-6")
    assert (found.verdict, found.total, found.sources[0].method) == ("evaluation-required", None, None)
    assert any("nerve stimulation" in other.reason for other in found.sources[0].other_methods)
