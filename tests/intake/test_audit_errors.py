"""Each kind of lab error, planted in a table whose other figures are worked out here from the rules."""

import math

import pytest

from intake.tables import mw, tabbed
from rfexposure import DeviceError
from rfexposure.intake import Choices, audit_exhibit

SPHERE_CM2 = 4 * math.pi * 20**2
DIPOLE = mw(2.15)


def errors(text, **choices):
    audit = audit_exhibit(tabbed(text), Choices(**choices))
    return [finding for finding in audit.findings if finding.severity == "error"]


def named(text, **choices):
    return [(finding.source, finding.code) for finding in errors(text, **choices)]


def mpe_table(
    *, power_mw=None, gain=None, density=None, limit=824 / 1500, ratio=None, dbm=24, distance_cm=20
):
    """A wrong figure is carried forward, as in a spreadsheet."""
    power_mw, gain = power_mw or mw(dbm), gain or mw(4)
    density = density or power_mw * gain / (4 * math.pi * distance_cm**2)
    return (
        "Mode¦Frequency (MHz)¦Power (dBm)¦Power (mW)¦Gain (dBi)¦Gain (numeric)¦Distance (cm)¦"
        "Power density (mW/cm2)¦Limit (mW/cm2)¦Ratio\n"
        "BLE¦2402-2480¦10¦10.00¦0¦1.00¦20¦0.0020¦1.000¦0.0020\n"
        f"LTE B5¦824-849¦{dbm}¦{power_mw:.2f}¦4¦{gain:.2f}¦{distance_cm}¦{density:.4f}¦{limit:.3f}¦"
        f"{ratio or density / limit:.4f}\n"
    )


RIGHT_DENSITY = mw(28) / SPHERE_CM2


def test_the_table_that_errors_are_planted_in_is_right():
    audit = audit_exhibit(tabbed(mpe_table()))
    assert (audit.checked, audit.findings) == (10, [])


@pytest.mark.parametrize(
    ("planted", "code"),
    [
        ({"density": RIGHT_DENSITY / DIPOLE}, "erp-as-eirp"),
        ({"density": RIGHT_DENSITY * DIPOLE}, "eirp-as-erp"),
        ({"density": mw(24) / SPHERE_CM2}, "gain-omitted"),
        ({"density": mw(24) * 4 / SPHERE_CM2}, "dbi-as-numeric"),
        ({"gain": 4}, "dbi-as-numeric"),
        ({"density": 24 * mw(4) / SPHERE_CM2}, "dbm-as-mw"),
        ({"power_mw": 24}, "dbm-as-mw"),
        ({"power_mw": 10 ** (24 / 20)}, "wrong-db-conversion"),
        ({"power_mw": 199.53}, "wrong-db-conversion"),
        ({"gain": 2.0}, "wrong-db-conversion"),
        ({"density": RIGHT_DENSITY * 20}, "distance-not-squared"),
        ({"density": RIGHT_DENSITY / 10}, "slipped-decimal"),
        ({"ratio": RIGHT_DENSITY / (824 / 1500) / 100}, "slipped-decimal"),
        ({"density": 0.1525}, "transposed-digits"),
        ({"density": 0.0911}, "mismatch"),
        ({"limit": 1}, "wrong-band-limit"),
        ({"limit": 699 / 1500}, "wrong-band-limit"),
        ({"limit": 849 / 1500}, "best-band-edge"),
        ({"limit": 824 / 300}, "occupational-limit"),
        ({"distance_cm": 15}, "method-out-of-range"),
    ],
)
def test_an_error_in_an_mpe_table_is_named_once(planted, code):
    assert named(mpe_table(**planted)) == [("LTE B5", code)]


def test_a_finding_gives_the_place_and_both_figures():
    (found,) = errors(mpe_table(density=mw(24) / SPHERE_CM2))
    assert (found.place, found.printed, found.right) == ("line 3", "0.0500 mW/cm²", "0.1255 mW/cm²")
    assert found.verdict_changes is False
    assert all(part in found.message for part in ("0.0500", "0.1255", "gain was left out", "does not change"))


def test_figures_that_follow_from_an_error_are_listed_as_notes():
    audit = audit_exhibit(tabbed(mpe_table(power_mw=24)))
    assert [(one.severity, one.code) for one in audit.findings] == [
        ("error", "dbm-as-mw"),
        ("note", "carried-forward"),
        ("note", "carried-forward"),
    ]


@pytest.mark.parametrize("planted", [{"density": mw(32) / SPHERE_CM2}, {"limit": 1}, {"limit": 824 / 300}])
def test_an_error_that_hides_a_failure_changes_the_verdict(planted):
    # 36 dBm at 20 cm is 0.79 mW/cm², against 0.549.
    audit = audit_exhibit(tabbed(mpe_table(dbm=32, **planted)))
    assert audit.findings[0].verdict_changes is True
    assert "The verdict changes" in audit.summary


def test_a_table_that_shows_its_own_failure_is_right():
    audit = audit_exhibit(tabbed(mpe_table(dbm=32)))
    assert [(one.severity, one.code) for one in audit.findings] == [("note", "over-limit")]


def test_a_pass_printed_beside_failing_figures_is_an_error():
    text = (
        "Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit "
        "(mW/cm2),Result\n824,36,20,0.792,0.549,PASS"
    )
    assert named(text) == [("824 MHz", "wrong-verdict")]


def test_occupational_limits_are_right_where_the_exhibit_or_the_user_declares_them():
    text = "Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit (mW/cm2)\n900,36,20,0.792,3.0"
    assert named(f"Limits for Occupational/Controlled Exposure\n\n{text}") == [
        ("900 MHz", "occupational-limit")
    ]
    assert named(f"This radio is for occupational use only.\n{text}") == []
    assert named(text, population="occupational") == []


ERP = "Mode¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦ERP (dBm)¦ERP (W)¦Distance (m)¦ERP limit (W)\n"
PTH = "Mode¦Frequency (MHz)¦Power (mW)¦Gain (dBi)¦ERP (mW)¦Distance (mm)¦Pth (mW)¦Ratio\n"
V06 = "Mode¦Frequency (MHz)¦Tune-up power (dBm)¦Gain (dBi)¦Distance (mm)¦Calculated value¦Threshold\n"
V06_MW = "SAR test exclusion\nMode¦Frequency (MHz)¦Power (mW)¦Distance (mm)¦Threshold (mW)\n"
ISED = "RSS-102\nMode¦Frequency (MHz)¦Power (mW)¦Gain (dBi)¦EIRP (mW)¦Distance (mm)¦Limit (mW)\n"
EU = "EN 62311\nMode¦Frequency (MHz)¦EIRP (W)¦Distance (m)¦S (W/m2)¦Limit (W/m2)\n"
TUNE_UP = "Mode¦Frequency (MHz)¦Measured (dBm)¦Tune-up (dBm)¦Gain (dBi)¦Distance (cm)¦S (mW/cm2)\n"


@pytest.mark.parametrize(
    ("text", "code", "changes"),
    [
        (ERP + "A¦824-849¦23¦3¦26.00¦0.398¦0.2¦0.422", "eirp-as-erp", False),
        (ERP + "A¦824-849¦26¦4¦23.85¦0.243¦0.2¦0.422", "gain-omitted", True),
        (ERP + "A¦824-849¦23¦3¦23.85¦0.243¦0.2¦0.768", "wrong-band-limit", False),
        (ERP + "A¦824-849¦23¦3¦23.85¦0.243¦0.2¦0.435", "best-band-edge", False),
        (ERP + "A¦2412-2462¦23¦3¦23.85¦0.243¦0.2¦3.84", "distance-not-squared", False),
        (ERP + "A¦13.56¦0¦0¦-2.15¦0.00061¦0.2¦0.751", "method-out-of-range", False),
        (PTH + "A¦2480¦3.5¦0¦2.13¦5¦2.72¦0.785", "lower-power-compared", True),
        (PTH + "A¦2480¦2¦5¦3.86¦5¦2.72¦0.736", "lower-power-compared", True),
        (PTH + "A¦2480¦20¦0¦12.19¦5¦218¦0.092", "wrong-distance-threshold", True),
        (PTH + "A¦2402-2480¦2¦0¦1.22¦5¦2.79¦0.717", "best-band-edge", False),
        (PTH + "A¦902-928¦100¦0¦60.95¦200¦3060¦0.033", "wrong-band-limit", False),
        (PTH + "A¦6500¦100¦0¦60.95¦200¦3060¦0.033", "method-out-of-range", False),
        (PTH + "A¦2450¦100¦0¦60.95¦500¦3060¦0.033", "method-out-of-range", False),
        (PTH.replace("¦Ratio", "") + "A¦2480¦3.5¦0¦2.13¦5¦2.72", "lower-power-compared", True),
        (PTH.replace("¦Ratio", "") + "A¦2450¦2.9¦2.15¦2.9¦5¦3", "wrong-verdict", True),
        (V06 + "A¦2480¦11¦0¦5¦0.40¦3.0", "wrong-distance-threshold", True),
        (V06 + "A¦2480¦8¦0¦5¦2.52¦3.0", "dbm-as-mw", False),
        (V06 + "A¦2480¦8¦-3¦5¦1.00¦3.0", "lower-power-compared", False),
        (V06 + "A¦2480¦9.78¦0¦5¦2.99¦3.0", "rounding-decides", True),
        (V06 + "A¦13.56¦0¦0¦5¦0.023¦3.0", "method-out-of-range", False),
        (V06_MW + "A¦2480¦20¦5¦96", "wrong-distance-threshold", True),
        (V06_MW + "A¦2450¦20¦10¦96", "wrong-distance-threshold", True),
        (ISED + "A¦2450¦20¦0¦20¦5¦309", "wrong-distance-threshold", True),
        (ISED + "A¦2450¦5¦-3¦2.51¦5¦4", "lower-power-compared", True),
        (ISED + "A¦2412-2462¦100¦0¦100¦200¦2722", "best-band-edge", False),
        (ISED + "A¦2412¦100¦0¦100¦10¦2684", "method-out-of-range", True),
        (ISED + "A¦2480¦0.832¦0.5¦1.332¦200¦2736", "gain-added-to-mw", False),
        (EU + "A¦880-915¦1¦0.2¦1.989¦10", "wrong-band-limit", False),
        (EU + "A¦2110-2170¦1.337¦0.2¦2.569¦10", "mismatch", False),
        (TUNE_UP + "A¦2437¦18.2¦19±1¦0¦20¦0.0131", "tolerance-omitted", False),
        (TUNE_UP + "A¦2437¦18.2¦19±1¦0¦20¦0.0158", "tolerance-omitted", False),
    ],
)
def test_an_error_under_another_method_is_named(text, code, changes):
    assert [(found.code, found.verdict_changes) for found in errors(text)] == [(code, changes)]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (V06 + "A¦2480¦5¦2¦5¦1.58¦3.0", "greater-power-compared"),
        (V06 + "A¦2480¦12¦0¦5¦4.99¦7.5", "extremity-limit"),
        (ISED + "A¦915¦5¦0¦5¦5¦7", "table-entry"),
        (ERP + "A¦902-928¦23¦3¦23.85¦0.243¦0.2¦0.468", "inexact-limit"),
    ],
)
def test_common_practice_is_noted_but_is_no_error(text, code):
    assert [(one.severity, one.code) for one in audit_exhibit(tabbed(text)).findings] == [("note", code)]


RADIOS = """
Mode¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦S (mW/cm2)¦Limit (mW/cm2)¦Ratio
Wi-Fi¦2412-2462¦34¦20¦0.4997¦1¦0.4997
LTE B2¦1850-1910¦33¦20¦0.3969¦1¦0.3969
LTE B12¦699-716¦31¦20¦0.2505¦0.466¦0.5375
BLE¦2402-2480¦20¦20¦0.0199¦1¦0.0199
"""


@pytest.mark.parametrize(
    ("ending", "found"),
    [
        ("Sum of the ratios: 0.4997/1 + 0.2505/0.466 = 1.037", []),
        ("Sum of the ratios: 0.4997/1 + 0.3969/1 = 0.897 < 1", [("sum-not-worst", True)]),
        ("The worst sum\n= 0.4997 (Wi-Fi) + 0.3969 (LTE)\n= 0.8966\n< 1", [("sum-not-worst", True)]),
        ("Sum: 0.4997 + 0.3969 = 0.897\nSum: 0.4997 + 0.5375 = 1.037", []),
        ("Sum of the ratios: 0.4997 + 0.5375 = 0.937", [("wrong-sum", True)]),
        ("Wi-Fi, BLE and LTE transmit together.\nSum: 0.5375 + 0.0199 = 0.557", [("sum-not-worst", True)]),
        ("Wi-Fi cannot transmit together with LTE.\nSum: 0.5375 + 0.0199 = 0.557", []),
        ("Total¦¦¦¦¦¦1.0571", []),
        ("Total¦¦¦¦¦¦0.9165", [("sum-not-worst", True)]),
        ("Total¦¦¦¦¦¦0.7000", [("wrong-sum", True)]),
        ("\nWi-Fi ratio¦WWAN ratio¦Sum¦Limit\n0.4997¦0.3969¦0.8966¦1", [("sum-not-worst", True)]),
        ("\nTogether\nRadio¦Ratio\nWi-Fi¦0.4997\nWWAN¦0.3969\nSum¦0.8966", [("sum-not-worst", True)]),
    ],
)
def test_sums(ending, found):
    assert [(one.code, one.verdict_changes) for one in errors(RADIOS + ending)] == found
    assert audit_exhibit(tabbed(RADIOS + ending)).checked > audit_exhibit(tabbed(RADIOS)).checked


def test_a_sum_that_is_not_the_worst_names_the_worse_row():
    (found,) = errors(RADIOS + "Sum of the ratios: 0.4997/1 + 0.3969/1 = 0.897 < 1")
    assert "LTE B12" in found.cause
    assert float(found.right) == pytest.approx(0.4997 + 0.5375, abs=1e-3)


def test_a_row_error_changes_the_verdict_through_the_sum():
    text = RADIOS.replace("0.466¦0.5375", "1¦0.2505").replace(
        "¦33¦20¦0.3969¦1¦0.3969", "¦20¦20¦0.0199¦1¦0.0199"
    )
    found = errors(text + "Sum: 0.4997 + 0.2505 = 0.750")
    assert [(one.source, one.verdict_changes) for one in found] == [("LTE B12", True), ("Sum", True)]


def test_a_sum_that_takes_the_lower_power():
    text = PTH.replace("¦Ratio", "") + "Wi-Fi¦2437¦100¦6¦242.66¦200¦3060\nLTE¦699¦200¦0¦121.91¦200¦1426\n"
    assert named(text + "The ratio: 242.66/3060 + 200/1426 = 0.220") == []
    assert named(text + "The ratio: 242.66/3060 + 121.91/1426 = 0.165") == [("Sum", "lower-power-compared")]


def test_a_gain_with_no_unit_leaves_the_rest_to_be_checked():
    text = (
        "Frequency (MHz),Power (dBm),Gain (dB),Distance (cm),S (mW/cm2),Limit (mW/cm2)\n900,20,3,20,0.0199,1"
    )
    assert named(text) == [("900 MHz", "wrong-band-limit")]
    assert any("unit of the antenna gain" in line for line in audit_exhibit(text).unchecked)
    assert [code for _, code in named(text, units={"gain": "dBi"})] == ["wrong-band-limit", "gain-omitted"]


def test_nothing_read_is_not_nothing_found():
    for text in (
        "The device complies.",
        "Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)\n2437,20,2,20",
    ):
        with pytest.raises(DeviceError, match="nothing could be checked"):
            audit_exhibit(text)


def test_what_could_not_be_checked_is_listed_and_can_be_supplied():
    text = "Mode,Frequency (MHz),EIRP (mW),S (mW/cm2),Limit (mW/cm2)\nA,2437,100,0.199,1\nB,2437,lots,0.1,1"
    audit = audit_exhibit(text)
    assert (audit.checked, audit.findings) == (1, [])
    assert "could not be checked" in audit.summary
    assert any("S (mW/cm2)" in line and "no distance" in line for line in audit.unchecked)
    assert any("Line 3" in line and "lots" in line for line in audit.unchecked)
    assert named(text, distance="20 cm") == [("A", "slipped-decimal")]
