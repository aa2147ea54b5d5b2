import pytest

from support.devices import assessed, codes, source


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06", "ised-5", "ised-6", "eu"])
def test_sar_limits(rules):
    limits = [
        assessed(source(evaluated="1 W/kg"), rules=rules, population=who, body_part=part).sources[0].limit
        for who in ("general", "occupational")
        for part in ("head-body", "extremity")
    ]
    assert limits == ([2, 4, 10, 20] if rules == "eu" else [1.6, 4, 8, 20])


@pytest.mark.parametrize(("rules", "value", "unit"), [("fcc", 0.5, "mW/cm2"), ("ised-6", 5, "W/m2")])
def test_power_density_takes_the_field_limit_in_its_unit(rules, value, unit):
    found = assessed(source(frequency="28 GHz", evaluated="5 W/m2"), rules=rules, distance="2 mm").sources[0]
    assert (found.value, found.unit, found.ratio, found.verdict) == (value, unit, 0.5, "compliant")


def test_power_density_in_place_of_sar_is_questioned():
    assert "sar-expected" in codes(assessed(source(evaluated="0.1 mW/cm2"), distance="5 mm").sources[0])


def test_sar_ends_at_6_ghz():
    assert assessed(source(frequency="5925-7125 MHz", evaluated="0.1 W/kg")).verdict == "evaluation-required"


@pytest.mark.parametrize("rules", ["fcc-v06", "eu"])
def test_an_implant_needs_a_measurement(rules):
    verdicts = [
        assessed(source(**given), rules=rules, body_part="implant", distance="0 mm").verdict
        for given in ({"eirp": "1 uW"}, {"evaluated": "1 W/kg"}, {"evaluated": "2.1 W/kg"})
    ]
    assert verdicts == ["evaluation-required", "compliant", "exceeds"]


@pytest.mark.parametrize(
    ("rules", "frequency", "value", "fields", "verdict", "code"),
    [
        ("fcc", "5925-7125 MHz", "1 W/m2", {}, "evaluation-required", "sar-expected"),
        (
            "fcc",
            "400 MHz",
            "1 W/m2",
            {"body_part": "implant", "distance": "1 m"},
            "evaluation-required",
            "sar-expected",
        ),
        ("eu", "8 GHz", "1 W/m2", {}, "evaluation-required", "sar-expected"),
        ("eu", "6-10 GHz", "1 W/kg", {}, "compliant", None),
        ("eu", "8 GHz", "1 W/kg", {"population": "occupational"}, "evaluation-required", None),
        ("eu", "8 GHz", "1 W/m2", {"population": "occupational"}, "compliant", None),
        ("ised-6", "28 GHz", "11 W/m2", {}, "evaluation-required", "local-limits"),
        ("ised-6", "28 GHz", "11 W/m2", {"distance": "20 cm"}, "exceeds", None),
        ("fcc", "28 GHz", "11 W/m2", {}, "exceeds", None),
        ("fcc", "2 GHz", "1.7 W/kg", {}, "exceeds", None),
    ],
)
def test_what_a_measured_value_close_to_the_body_shows(rules, frequency, value, fields, verdict, code):
    found = assessed(
        source(frequency=frequency, evaluated=value), rules=rules, **{"distance": "5 mm"} | fields
    )
    assert (found.verdict, codes(found.sources[0]) - {"split-band"}) == (verdict, {code} - {None})


def test_a_sum_exceeds_only_if_it_is_over_without_its_sars():
    sar, fields = (
        source("S", evaluated="1 W/kg", distance="5 mm"),
        [source(name, eirp="3.5 W") for name in "AB"],
    )
    assert [assessed(sar, *more).verdict for more in (fields[:1], fields)] == [
        "evaluation-required",
        "exceeds",
    ]
