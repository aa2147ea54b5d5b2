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
