"""The audit holds an exhibit to the rules of its own market, with their exceptions."""

import pytest

from intake.tables import tabbed
from rfexposure import parse_device
from rfexposure.audit import audit_exhibit
from rfexposure.exhibit import render
from support.devices import device, source


def errors(text):
    audit = audit_exhibit(tabbed(text) if isinstance(text, str) else text)
    return [(one.code, one.verdict_changes) for one in audit.findings if one.severity == "error"]


# 40 dBm at 20 cm is 1.989 mW/cm²: within the occupational 5, over the general 1.
UNII = (
    "Evaluated under 47 CFR 1.1310 for occupational use.\n{}\n\n"
    "Mode¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦Power density (mW/cm2)¦Limit (mW/cm2)¦Result\n"
    "Link¦5745¦40¦20¦1.989¦5¦Pass\n"
)


@pytest.mark.parametrize(
    "said",
    [
        "It is an unlicensed device.",
        "It is not licensed.",
        "The lab is licensed by the state.",
        "Part 90 does not apply.",
        "Part 101 isn't used.",
        "The UHF radio is licensed under Part 90. The link is a Part 15E device.",
    ],
)
def test_a_unii_band_cannot_take_the_occupational_limit(said):
    assert errors(UNII.format(said)) == [("general-only", True)]


def test_a_licensed_source_in_that_band_can():
    assert errors(UNII.format("It is licensed under Part 101.")) == []


@pytest.mark.parametrize("standard", ["ARPANSA RPS S-1", "EN 62311"])
def test_the_fccs_limit_does_not_clear_another_markets_exhibit(standard):
    # At 900 MHz the FCC allows 6 W/m² and these allow 4.5; 34 dBm at 20 cm is 5.0.
    found = errors(
        f"Assessed to {standard}.\n\n"
        "Mode¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦Power density (W/m2)¦Limit (W/m2)¦Result\n"
        "Link¦900¦34¦20¦4.997¦6.0¦Pass\n"
    )
    assert [changes for _, changes in found] == [True]


@pytest.mark.parametrize("form", ["html", "docx", "md"])
def test_our_own_exhibit_of_a_short_pulse_has_no_error(form):
    pulsed = source(eirp="1000 W", duty_cycle="0.01 %", method="eu-field")
    assert errors(render(parse_device(device(pulsed, rules="eu")), form)) == []
