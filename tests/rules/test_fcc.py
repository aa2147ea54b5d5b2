"""Expected values are worked by hand from 47 CFR 1.1307(b)(3) and 1.1310."""

import math

import pytest

from support.devices import assessed, codes, judged, source


@pytest.mark.parametrize(
    ("frequency", "distance", "limit_mw", "at_mhz"),
    [
        ("2450 MHz", "5 mm", 2.744, 2450),
        ("2402-2480 MHz", "5 mm", 2.717, 2480),
        ("698-716 MHz", "20 cm", 2040 * 0.698, 698),
        ("1500 MHz", "40 cm", 3060, 1500),
        ("300 MHz", "30 cm", 612, 300),
    ],
)
def test_pth(frequency, distance, limit_mw, at_mhz):
    found = judged("fcc-sar-exemption", frequency, distance)
    assert (found.limit, found.frequency_mhz) == pytest.approx((limit_mw, at_mhz), rel=2e-4)


def test_pth_closer_than_5_mm_is_taken_at_5_mm():
    found = judged("fcc-sar-exemption", "2450 MHz", "0 mm")
    assert found.limit == pytest.approx(2.744, rel=2e-4)
    assert "distance-floor" in codes(found)


def test_an_extremity_has_more_room_only_while_portable():
    near = judged("fcc-sar-exemption", "2450 MHz", "5 mm", body_part="extremity")
    far = judged("fcc-sar-exemption", "2450 MHz", "20 cm", body_part="extremity")
    assert (near.limit, far.limit) == pytest.approx((2.5 * 2.744, 3060), rel=2e-4)
    assert (codes(near), codes(far)) == ({"unconfirmed-figure"}, set())


@pytest.mark.parametrize(
    ("frequency", "metres", "limit_w"),
    [
        ("1 MHz", 50, 1920 * 50**2),
        ("1.34 MHz", 50, 1920 * 50**2),
        ("10-20 MHz", 5, 3450 * 5**2 / 20**2),
        ("30 MHz", 2, 3.83 * 4),
        ("300 MHz", 1, 3.83),
        ("900 MHz", 0.2, 0.0128 * 0.04 * 900),
        ("60 GHz", 0.01, 19.2e-4),
    ],
)
def test_erp_thresholds(frequency, metres, limit_w):
    found = judged("fcc-erp-exemption", frequency, f"{metres} m")
    assert found.applicable
    assert found.limit == pytest.approx(1000 * limit_w)


@pytest.mark.parametrize(
    ("frequency", "general", "occupational"),
    [
        ("1.34 MHz", 100, 100),
        ("2 MHz", 45, 100),
        ("10 MHz", 1.8, 9),
        ("146 MHz", 0.2, 1),
        ("900 MHz", 0.6, 3),
        ("100 GHz", 1, 5),
    ],
)
def test_mpe_limits(frequency, general, occupational):
    limits = [
        judged("fcc-mpe", frequency, "1 m", population=who).limit for who in ("general", "occupational")
    ]
    assert limits == pytest.approx([general, occupational])


@pytest.mark.parametrize("reflection", [1, 2.56, 4])
def test_ground_reflection_multiplies_the_field(reflection):
    found = judged("fcc-mpe", "2450 MHz", "1 m", given={"eirp": "10 W"}, reflection=reflection)
    assert found.value == pytest.approx(reflection * 10_000 / (4 * math.pi * 100**2))
    assert found.min_distance_cm == pytest.approx(math.sqrt(reflection * 10_000 / (4 * math.pi)))


@pytest.mark.parametrize(
    ("method", "frequency", "distance", "reason"),
    [
        ("fcc-1mw", "99 kHz", "0 mm", "not wholly inside"),
        ("fcc-sar-exemption", "299-310 MHz", "5 mm", "not wholly inside"),
        ("fcc-sar-exemption", "5925-6425 MHz", "5 mm", "not wholly inside"),
        ("fcc-sar-exemption", "2450 MHz", "40.01 cm", "up to 40 cm"),
        ("fcc-erp-exemption", "13.56 MHz", "3.51 m", "λ/2π"),
        ("fcc-erp-exemption", "200-400 MHz", "20 cm", "λ/2π"),
        ("fcc-erp-exemption", "2450 MHz", "0 mm", "λ/2π"),
        ("fcc-mpe", "2450 MHz", "19.99 cm", "from 20 cm"),
        ("fcc-mpe", "2450 MHz", "0 mm", "from 20 cm"),
        ("fcc-mpe", "101 GHz", "1 m", "not wholly inside"),
        ("evaluated", "2450 MHz", "5 mm", "needs a measured"),
    ],
)
def test_outside_its_range_a_method_clears_nothing(method, frequency, distance, reason):
    found = judged(method, frequency, distance)
    assert (found.applicable, found.passes, found.verdict) == (False, False, "evaluation-required")
    assert reason in found.reason


@pytest.mark.parametrize("distance", ["0 mm", "30 cm"])
def test_an_implant_has_only_the_1_mw_exemption(distance):
    verdicts = [
        assessed(
            source(frequency="403 MHz", power=power, gain="-20 dBi"), body_part="implant", distance=distance
        ).verdict
        for power in ("1 mW", "1.1 mW")
    ]
    assert verdicts == ["exempt", "evaluation-required"]


def test_occupational_limits_are_questioned_and_change_the_sums_clause():
    radios = [source(name, eirp="10 W") for name in "AB"]
    found = assessed(*radios, population="occupational")
    assert (found.verdict, codes(found)) == ("compliant", {"occupational"})
    assert found.sums[0].citation.clause == "47 CFR 1.1310"
    assert assessed(*radios).sums[0].citation.clause == "47 CFR 1.1307(b)(3)(ii)(B)"


def test_worn_nfc_beside_another_radio_is_pointed_to_v06():
    found = assessed(source("NFC", "13.56 MHz", eirp="0.01 mW"), source("BLE", eirp="2 mW"), distance="5 mm")
    assert [("see-fcc-v06" in codes(one)) for one in found.sources] == [True, False]


def test_wireless_chargers_are_said_not_to_be_covered():
    found = assessed(source(frequency="110-205 kHz", power="5 W", gain="0 dBi"))
    assert found.verdict == "evaluation-required"
    assert "wireless-charger" in codes(found.sources[0])
