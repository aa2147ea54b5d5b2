"""Reports as labs write them. At 20 cm, S = EIRP / 5026.5 and E = √(30 EIRP) / 0.2."""

# A table's heading cannot be wrapped.
# ruff: noqa: E501

import pypdfium2
import pytest
from reportlab.platypus import PageBreak

from intake.tables import at, errors, figures
from intake.writers import grid, pdf
from rfexposure.intake import audit_exhibit

# Each: the report, a right figure in it, a wrong one, and the error's code.
REPORTS = {
    "working in prose": (
        """SAR test exclusion, KDB 447498 D01 v06
The worst channel is 2440 MHz, with an output power of 7.78 dBm (6.00 mW).
(6.00 mW / 5 mm) x √2.440 GHz = 1.87 < 3.0""",
        "1.87",
        "0.0187",
        "slipped-decimal",
    ),
    "a power density worked in a sentence": (
        """The link sends 200 mW into an antenna of numeric gain 2 at 2440 MHz, 20 cm from the user.
S = 200 × 2 / (4 × π × 20²) = 0.0796 mW/cm²""",
        "0.0796",
        "0.00796",
        "slipped-decimal",
    ),
    "a conversion in a sentence": (
        """Assessed under EN 62479. The band is 2402-2480 MHz and the antenna gain is 0 dBi.
The greatest output power is 5.00 dBm (3.16 mW), below the level of 20 mW.""",
        "3.16",
        "5.00",
        "dbm-as-mw",
    ),
    "a power from a field strength, with mistyped units": (
        """Exclusion under KDB 447498 D01 v06
E = 100.00 dBuV/m = 0.1 V/m, d = 3 m, gt = 1
Pt = (E x d)² / (30 x gt) = (0.1x3)² / (30x1) = 0.003 W = 3.00 mW
Highest channel: 2450 MHz, 3.00 mW output power
(3.00 mW / 5 mm) * [√2.450 (GHz)] = 0.94 mW < 3.0""",
        "0.94",
        "0.0094",
        "slipped-decimal",
    ),
    "a tolerance alone under a power's heading": (
        """Frequency (MHz),Measured (dBm),Tune-up (dBm),Maximum tune-up (dBm),Gain (dBi),Distance (cm),S (mW/cm2)
2440,16.5,±1.5,18,2,20,0.01989""",
        "0.01989",
        "0.01408",
        "tolerance-omitted",
    ),
    "a duty cycle's formula is no sum of ratios": (
        """Radio,Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2)
Link,2440,20,20,0.01989

Two uplink slots and a part of a third in each frame of ten give a duty cycle of:
(2+0.5)/10 = 25.0%""",
        "0.01989",
        "0.1989",
        "slipped-decimal",
    ),
    "a field strength with its EIRP beside it": (
        """Frequency (MHz),Highest level (dBµV/m),Highest level (dBm),S at 20 cm (mW/cm2),Limit (mW/cm2)
903,95.23,0.00,1.99E-04,0.602""",
        "1.99E-04",
        "1.99E-05",
        "slipped-decimal",
    ),
    "a numeric gain under a heading in dBi": (
        """Antenna gain: 7.00 dBi
Radio,Frequency (MHz),Conducted power (dBm),Gain (linear) (dBi),Distance (cm),E-field (V/m),E-field limit (V/m)
Fast,2440,13,5.01,20,8.66,61
Slow,2440,10,5.01,20,6.13,61""",
        "6.13",
        "2.74",
        "gain-omitted",
    ),
    "a gain whose unit only the text tells": (
        """RSS-102 Issue 5, exemption by EIRP at a separation of 20 cm
Antenna gain: 4.00 dBi
Radio,Frequency (MHz),Antenna gain,Tune-up power (dBm),Calculated result (W),Exemption limit (W)
Link,2402,4.00,16.0,0.1000,2.676""",
        "0.1000",
        "0.0398",
        "gain-omitted",
    ),
    "a band that only the product's description gives": (
        """Frequency range: Thread: 2405-2480 MHz, Wireless M-Bus: 868-870 MHz
Radio,EIRP (dBm),Distance (m),E-field (V/m),Limit (V/m)
Thread,10,0.2,2.74,61
Wireless M-Bus,20,0.2,8.66,40.5""",
        "40.5",
        "61",
        "wrong-band-limit",
    ),
    "fields added as they are, which errs on the safe side": (
        """Radio,Frequency (MHz),EIRP (dBm),Distance (cm),E-field (V/m),E-field limit (V/m)
Thread,2405,10,20,2.74,61
Wi-Fi,2462,20,20,8.66,61

Simultaneous transmission: 2.74 + 8.66 = 11.40 < 61 V/m""",
        "11.40",
        "9.40",
        "wrong-sum",
    ),
    "a table and a gain for each radio, and a sum in a note": (
        """Exposure is taken to occur no nearer than 20 cm from the antenna.

Bluetooth: antenna gain = 3 dBi (numeric 2)
Frequency (MHz),Output power (dBm),Output power (mW),Power density (mW/cm2),Limit (mW/cm2)
2402,10.00,10.00,0.0040,1

Wi-Fi: antenna gain = 0 dBi (numeric 1)
Frequency (MHz),Output power (dBm),Output power (mW),Power density (mW/cm2),Limit (mW/cm2)
2437,20.00,100.00,0.0199,1

Note: both transmit simultaneously, so 0.0040 + 0.0199 = 0.0239 < 1""",
        "0.0239",
        "0.0209",
        "wrong-sum",
    ),
}


@pytest.mark.parametrize(("text", "right", "wrong", "code"), REPORTS.values(), ids=REPORTS)
def test_only_the_wrong_figure_is_an_error(text, right, wrong, code):
    assert errors(text) == []
    (error,) = errors(text.replace(right, wrong))
    assert error.code == code


def test_working_is_given_its_right_result():
    (error,) = errors(REPORTS["working in prose"][0].replace("1.87", "0.187"))
    assert (error.place, error.printed) == ("line 3", "0.187")
    assert float(error.right) == pytest.approx(6 / 5 * 2.44**0.5, abs=0.005)


def test_swapped_headings_are_one_finding_and_change_no_verdict():
    text = """Radio,Frequency (MHz),EIRP (dBm),Distance (cm),Limit of E (V/m),Calculated E (V/m)
Thread,2405,10,20,2.74,61
Wi-Fi,2462,20,20,8.66,61"""
    (finding,) = audit_exhibit(text).findings
    assert finding.code == "swapped-headings"
    assert not finding.verdict_changes


def test_two_bands_with_each_others_frequencies_do_not_fit_their_limits():
    text = """Band,Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit (mW/cm2)
LTE 2,{},27,20,0.0997,1.000
LTE 13,{},27,20,0.0997,0.518"""
    assert errors(text.format(1850, 777)) == []
    assert {(one.source, one.code) for one in errors(text.format(777, 1850))} == {
        ("LTE 2", "wrong-band-limit"),
        ("LTE 13", "wrong-band-limit"),
    }


EU_REPORT = """Assessment under EN 62311
Antenna gain: 3.5 dBi
The antenna is at least 20 cm from the body.

Frequency (MHz),{} (dBm),E-field (V/m),Limit (V/m)
2405,10,2.74,61
2475,20,{},61"""


def test_an_eu_output_power_may_be_the_eirp_so_a_gain_in_no_result_is_a_note():
    findings = audit_exhibit(EU_REPORT.format("Output power", 8.66)).findings
    assert {one.severity for one in findings} == {"note"}
    assert all("gain" in one.message for one in findings)


def test_a_conducted_power_needs_its_gain():
    found = errors(EU_REPORT.format("Conducted power", 8.66))
    assert [one.code for one in found] == ["gain-omitted"] * 2
    # 3.5 dB is 1.496 times the field.
    assert [float(one.right.split()[0]) for one in found] == pytest.approx([4.10, 12.96], abs=0.01)


def test_the_importer_adds_the_gain_that_the_audit_excuses():
    assert figures(EU_REPORT.format("Output power", 8.66)) == [at(2405, 13.5), at(2475, 23.5)]


def test_a_finding_in_a_pdf_has_its_page_and_box():
    table = grid("Radio¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦S (mW/cm2)\nLink¦2440¦23¦20¦0.00397")
    content = pdf(["The results are overleaf.", PageBreak(), table])
    (error,) = errors(content)
    assert (error.code, error.page) == ("slipped-decimal", 2)

    page = pypdfium2.PdfDocument(content)[1]
    left, top, right, bottom = error.box
    height = page.get_height()
    assert page.get_textpage().get_text_bounded(left, height - bottom, right, height - top) == "0.00397"
