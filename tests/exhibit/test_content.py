"""What the exhibit says. Figures come from the filings behind the examples, or from the rules by hand."""

import hashlib
import json
import subprocess
import sys

import pytest
from hypothesis import given

import rfexposure.exhibit
from rfexposure import DeviceError, __version__, assess, parse_device
from rfexposure.exhibit import render
from support.exhibit_devices import BLE, DEVICES, NAMES, device, source
from support.exhibit_files import FORMS, TEXT_FORMS, exhibit
from support.strategies import devices


def result_row(found, name: str) -> list[str]:
    tables = (table for table in found.tables if "Ratio" in table[0])
    return next(row for table in tables for row in table if row[0] == name)


def statement(raw: dict, part: str | None = None) -> str:
    return exhibit(raw, "html", part).text.split("Statement for the user manual")[-1]


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_the_table_of_sources_has_the_customary_columns(form):
    # Filed: 25.0 dBm, 316.23 mW, 2.0 dBi, −0.15 dBd, ERP 24.85 dBm and 305.49 mW, Pth 1424 mW.
    assert result_row(exhibit(DEVICES["booster"], form), "UL 698-716") == [
        *("UL 698-716", "698–716", "25.00", "316.2", "2.00", "−0.15", "24.85", "305.5", "20", "316.2"),
        *("1424", "698", "0.2221", "Exempt"),
    ]
    # Filed: 22 dBm, 158.49 mW, 4.7 dBi, numeric 2.95, 0.0930 mW/cm² against 1.0.
    assert result_row(exhibit(DEVICES["gateway"], form), "802.11n-HT20") == [
        *("802.11n-HT20", "2412–2462", "22.00", "158.5", "4.70", "2.951", "467.7", "20", "0.09305"),
        *("1.000", "2412", "0.09305", "Complies"),
    ]


def test_a_small_value_keeps_its_digits():
    # 10^−2.05 mW / (4π × 400 cm²), which the filing prints as 0.000002.
    assert "0.000001773" in result_row(exhibit(DEVICES["terminal"], "html"), "NFC")


@pytest.mark.parametrize(("name", "filed"), [("tracker", 0.724), ("booster", 0.233), ("gateway", 0.622)])
def test_a_sum_can_be_redone_from_its_printed_terms(name, filed):
    _, *terms, total = exhibit(DEVICES[name], "html").table_with("Worst source")
    for *_, working, term in terms:
        value, _, limit, _ = working.split()
        assert float(value) / float(limit) == pytest.approx(float(term), rel=1e-3)
    assert sum(float(row[-1]) for row in terms) == pytest.approx(float(total[-1]), abs=1e-4)
    assert float(total[-1]) == pytest.approx(filed, abs=1e-3)


def test_a_term_that_is_not_the_ratio_shows_its_own_working():
    rows = {row[0]: row for row in exhibit(DEVICES["portable"], "html").table_with("Worst source")}
    assert rows["BLE"][3].startswith("Estimated SAR: 1.254 / 7.5 = 0.1672 W/kg")
    assert rows["RFID"][3].endswith("0.25 × 0.2257")


def test_a_ratio_just_over_one_does_not_read_as_one():
    row = result_row(exhibit(device("eu", "5 mm", source("A", BLE, "20.008 mW", "0 dBi")), "html"), "A")
    assert row[-2:] == ["1.0004", "Not exempt"]


def test_v06_shows_both_exclusion_values():
    found = exhibit(DEVICES["rounding"], "html")
    assert result_row(found, "BLE")[-5:-2] == ["2.992", "3.1", "3.0"]
    assert "Rounding decides" in found.text


@pytest.mark.parametrize("form", FORMS)
def test_only_what_was_applied_is_printed(form):
    gateway, booster = (exhibit(DEVICES[name], form).text for name in ("gateway", "booster"))
    assert "180/f²" in gateway
    assert "(i)(B)" in booster
    assert not [text for text in ("(i)(A)", "(i)(B)", "(i)(C)", "900/f²", "RSS-102") if text in gateway]
    assert not [text for text in ("180/f²", "3450/f²", "Table 1 ") if text in booster]


def test_occupational_limits_replace_the_general_ones():
    text = exhibit(DEVICES["site"], "html", "eu").text
    assert "Reference levels for occupational exposure" in text
    assert "general public" not in text


def test_a_measured_sar_brings_the_sar_limits_alone():
    text = exhibit(device("fcc", "5 mm", source("A", BLE, evaluated="1 W/kg")), "html").text
    assert "SAR limits" in text
    assert "180/f²" not in text


def test_derived_powers_show_their_working():
    text = exhibit(DEVICES["gateway"], "md").text + exhibit(DEVICES["logger"], "md").text
    assert "1122 × 4/8) mW = 27.49 dBm" in text
    assert "(0.05578 V/m × 3 m)² / 30" in text
    assert "Directional gain, uncorrelated" in exhibit(DEVICES["markets"], "md").text


@pytest.mark.parametrize("form", FORMS)
def test_identification_is_printed_as_given_and_never_invented(form):
    text = exhibit(DEVICES["markets"], form).text
    assert not [value for value in DEVICES["markets"]["identification"].values() if value not in text]
    bare = exhibit(DEVICES["rounding"], form).text
    assert not [label for label in ("FCC ID", "Date", "Prepared by", "Applicant") if label in bare]


@pytest.mark.parametrize("form", FORMS)
def test_the_version_and_a_hash_of_the_inputs_are_recorded(form):
    raw = DEVICES["tracker"]
    canonical = json.dumps(raw, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
    text = exhibit(raw, form).text
    assert hashlib.sha256(canonical.encode()).hexdigest() in text
    assert f"rfexposure {__version__}" in text


@pytest.mark.parametrize("form", FORMS)
def test_radios_that_transmit_alone_are_named(form):
    text = exhibit(DEVICES["markets"], form, "eu").text
    assert "Radar" in text.split("to transmit alone" if form == "xlsx" else "with another radio:")[1][:20]


@pytest.mark.parametrize("form", TEXT_FORMS)
@pytest.mark.parametrize("name", ["exceeds", "incomplete", "rounding"])
def test_a_device_that_does_not_pass_is_said_not_to(name, form):
    text = exhibit(DEVICES[name], form).text
    assert "The device does not pass." in text
    assert "None is given, because the device does not pass." in text
    assert not [words for words in ("The device passes. ", "meets", "satisfait", "Greatest") if words in text]


@given(devices())
def test_any_device_gets_an_exhibit_that_claims_no_more_than_its_result(raw):
    assessments, text = assess(parse_device(raw)).assessments, exhibit(raw, "html").text
    passing = sum(one.passes for one in assessments)
    assert text.count("None is given, because the device does not pass") == len(assessments) - passing
    assert text.count("This equipment meets") == (0 if raw["body_part"] == "implant" else passing)
    assert ("it meets each of these rule sets" in text) == (passing == len(assessments))


def test_an_incomplete_sum_shows_no_total():
    assert exhibit(DEVICES["incomplete"], "html").table_with("Worst source")[-1][-1] == "unknown"


def test_a_pinned_method_that_does_not_apply_clears_nothing():
    found = exhibit(device("fcc", "5 cm", source("A", BLE, "1 mW", "0 dBi", method="fcc-mpe")), "html")
    assert result_row(found, "A")[-1] == "Not cleared"
    assert "A: It applies only from 20 cm" in found.text


def test_only_the_part_that_passes_gets_a_statement():
    # Issue 6 allows about 3 mW here, and the EU 20 mW.
    raw = device("eu ised-6", "5 mm", source("A", BLE, "10 mW", "0 dBi"))
    assert "at least 5 mm" in statement(raw, "eu")
    assert "None is given" in statement(raw, "ised-6")
    assert "does not show compliance (Canada: ISED, RSS-102 Issue 6)" in exhibit(raw, "html").text


@pytest.mark.parametrize(
    ("distance", "stated"),
    [("20 cm", "20 cm"), ("8 in", "21 cm"), ("12.2 mm", "13 mm"), ("2.345 m", "2.35 m")],
)
def test_the_statement_gives_the_assessed_distance_rounded_up(distance, stated):
    said = statement(device("fcc ised-6", distance, source("A", BLE, "2 mW", "0 dBi")), "ised-6")
    assert f"at least {stated} between" in said
    assert f"au moins {stated.replace('.', ',')} entre" in said


def test_the_statement_gives_each_radio_its_own_distance():
    said = statement(DEVICES["logger"], "fcc-v06")
    assert "20 cm (Wi-Fi); 50 mm (BLE)" in said
    assert "Cet appareil" not in said


def test_the_statement_names_what_it_is_limited_to():
    assert "hands, wrists, feet and ankles only" in statement(DEVICES["wrist"], "fcc")
    assert "occupational use only" in statement(DEVICES["site"], "fcc")
    assert "needs no separation" in statement(DEVICES["one-milliwatt"])
    assert "an implant has no separation" in statement(DEVICES["implant"], "fcc")


def conclusion(raw, part=None):
    return exhibit(raw, "md", part).text.partition("Conclusion")[2].partition("Statement for the user")[0]


def test_the_statement_keeps_people_from_a_field_over_the_limit():
    bridge, beacon = (
        source("Bridge", "5725-5850 MHz", "27 dBm", "23 dBi"),
        source("BLE", BLE, "1 mW", "0 dBi"),
    )
    said = statement(device("fcc-v06", "10 cm", bridge, beacon, simultaneous=[]))
    assert "90 cm (Bridge); 10 cm (BLE)" in said


def test_the_conclusion_names_only_what_was_met():
    weak, strong = (source("A", BLE, power, "0 dBi") for power in ("2 mW", "4 W"))
    evaluated, exempt = conclusion(device("fcc", "20 cm", strong)), conclusion(device("fcc", "5 mm", weak))
    assert "complies with the exposure limits of 47 CFR 1.1310" in evaluated
    assert "under the SAR-based exemption (47 CFR 1.1307(b)(3)(i)(B))" in exempt
    assert [("2.1091" in one, "2.1093" in one) for one in (evaluated, exempt)] == [
        (True, False),
        (False, True),
    ]
    for raw, used, unused in (
        (device("eu", "5 mm", weak), "EN 62479", "EN 62311"),
        (device("eu", "20 cm", strong), "EN 62311", "EN 62479"),
    ):
        said = conclusion(raw) + statement(raw)
        assert (said.count(used), unused in said) == (2, False)


def test_the_conclusion_gives_its_conditions_and_what_occupational_use_needs():
    timed = source("A", BLE, "100 W", "0 dBi", duty_cycle="10 %")
    said = conclusion(device("fcc", "20 cm", timed, population="occupational"))
    for words in ("the 10 % duty cycle is built into the radio", "are all workers", "needs a label"):
        assert words in said


def test_the_greatest_gain_comes_with_its_note():
    found = exhibit(device("fcc", "20 cm", source("A", BLE, "30 dBm", "0 dBi", method="fcc-mpe")), "html")
    # 1 W reaches 1 mW/cm² at 20 cm with a gain of 4π × 400 / 1000, and with none at 8.92 cm.
    assert found.table_with("Greatest gain")[-1] == ["A", "0.00", "7.01", "7.01", "9.0"]
    assert "No cap is checked for A" in found.text
    several = exhibit(DEVICES["markets"], "html", "fcc").text
    assert "Wi-Fi 2.4 GHz and Wi-Fi 5 GHz: The greatest gain is the antennas' combined gain" in several


@pytest.mark.parametrize("form", FORMS)
def test_each_fcc_procedure_can_be_exported_alone(form):
    raw = DEVICES["wrist"]
    assert "one filing may not mix them" in exhibit(raw, form).text
    current, older = (exhibit(raw, form, part).text for part in ("fcc", "fcc-v06"))
    assert "Two procedures" not in current + older
    assert "D04" in current
    assert "v06" not in current
    assert "D01 v06" in older
    assert not [text for text in ("D04", "1.1307", "RSS-102", "EN 62") if text in older]


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_names_stay_text(form):
    raw = DEVICES["names"] | {"sections": {"contents": False}}
    found = exhibit(raw, form)
    for table in (found.table_with("Conducted power"), found.table_with("Worst source")):
        assert [row[0] for row in table[1 : 1 + len(NAMES)]] == list(NAMES)
    assert raw["name"] in found.text
    assert raw["identification"]["notes"] in found.text
    assert f"together: {', '.join(NAMES[:-1])} and {NAMES[-1]}." in found.text
    assert not found.tags & {"script", "a", "i", "em", "code", "pre"}


@pytest.mark.parametrize("name", ["1. x", "- x", "+ x", "> x", "# x", "x^2 Pth"])
def test_a_name_opens_no_markdown_block_and_is_not_typeset(name):
    found = exhibit(device("fcc", "5 mm", source(name, "13.56 MHz", "1 W"), source("B", BLE, "0 dBm")), "md")
    assert f"\n{name}: SAR-based exemption." in found.text
    assert "ol" not in found.tags


def test_the_same_input_gives_the_same_bytes_in_another_process():
    program = (
        "import hashlib, sys; from rfexposure import parse_device; from rfexposure.exhibit import render; "
        "device = parse_device(sys.stdin.read()); "
        "print(*(hashlib.sha256(render(device, form)).hexdigest() for form in sys.argv[1:]))"
    )
    raw = DEVICES["markets"]
    other = subprocess.run(
        [sys.executable, "-c", program, *FORMS],
        input=json.dumps(raw),
        capture_output=True,
        text=True,
        check=True,
    )
    assert other.stdout.split() == [
        hashlib.sha256(render(parse_device(raw), one)).hexdigest() for one in FORMS
    ]


def test_the_public_api_refuses_what_it_does_not_know():
    assert rfexposure.exhibit.__all__ == ["render"]
    tracker = parse_device(DEVICES["tracker"])
    with pytest.raises(DeviceError, match="“pdf” is not a form"):
        render(tracker, "pdf")
    with pytest.raises(DeviceError, match="the device's rules are fcc"):
        render(tracker, "html", part="eu")


def test_a_cable_loss_stands_between_the_gain_and_the_eirp():
    lossy = {"name": "A", "frequency": "915 MHz", "power": "30 dBm", "gain": "3 dBi", "cable_loss": "3 dB"}
    found = exhibit({"distance": "1 m", "sources": [lossy | {"method": "fcc-mpe"}]}, "html")
    assert result_row(found, "A")[2:8] == ["30.00", "1000", "3.00", "1.995", "3.00", "1000"]
