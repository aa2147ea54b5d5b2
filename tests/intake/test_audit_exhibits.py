"""Right exhibits raise no error, and one wrong figure in each is named. S = EIRP / 5026.5 at 20 cm."""

# A table's heading cannot be wrapped.
# ruff: noqa: E501

import pytest

from rfexposure.intake import audit_exhibit

# Each: the exhibit, a right figure in it, a wrong one, and the error's code.
EXHIBITS = {
    "a tune-up limit": (
        """Frequency (MHz),Measured (dBm),Tune-up limit (dBm),Gain (dBi),Distance (cm),S (mW/cm2)
2437,18.1,20,3,20,0.0397""",
        "0.0397",
        "0.0256",
        "tolerance-omitted",
    ),
    "dBm and mW under one heading": (
        """Frequency (MHz),Tune-up (dBm),Max tune-up power (dBm),Max tune-up power (mW),Distance (mm)
2402,1±1,2,1.585,5""",
        "1.585",
        "1.259",
        "wrong-db-conversion",
    ),
    "two chains": (
        """Frequency (MHz),Chain 0 power (dBm),Chain 1 power (dBm),Total power (dBm),Gain (dBi),R (cm),S (mW/cm2)
5180,17,15,19.12,6,20,0.0647""",
        "0.0647",
        "0.0397",
        "chain-omitted",
    ),
    "time slots that only the name states": (
        """Band,Frequency (MHz),Gain (dBi),Power (dBm),Average EIRP (mW),S at 20 cm (mW/cm2),Limit (mW/cm2),Ratio
GPRS 850 (1 slot),824.2,2,33,395.3,0.0786,0.549,0.143
LTE B12,699.7,2,24,398.1,0.0792,0.466,0.170
WLAN,2412,3,20,199.5,0.0397,1.0,0.040
Simultaneous: 0.170 + 0.040 = 0.210 < 1""",
        "0.170 + 0.040 = 0.210",
        "0.143 + 0.040 = 0.183",
        "sum-not-worst",
    ),
    "the parts of the 5 GHz band, unnamed": (
        """Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit (mW/cm2)
2412-2462,30,20,0.199,1
5180-5240,27,20,0.100,1
5745-5825,33,20,0.397,1
WLAN 2.4GHz + WLAN 5GHz = 0.199 / 1 + 0.397 / 1 = 0.596 < 1""",
        "0.397 / 1 = 0.596",
        "0.100 / 1 = 0.299",
        "sum-not-worst",
    ),
    "a total under the power densities": (
        """Mode,Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit (mW/cm2)
Ant 1,2437,23,20,0.0397,1
Ant 2,2437,25,20,0.0629,1
Total,,,,0.1026,1""",
        "0.1026",
        "0.0926",
        "wrong-sum",
    ),
    "a sum in a merged cell, with its limit": (
        """Mode,Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit (mW/cm2),Ratio,Sum of ratios,Limit of ratios
WLAN,2412,30,20,0.199,1,0.199,0.262,1
BT,2402,25,20,0.063,1,0.063,,""",
        "0.262",
        "0.162",
        "wrong-sum",
    ),
    "a percentage of the limit": (
        """Frequency (MHz),EIRP (mW),Distance (cm),S (mW/cm2),Limit (mW/cm2),% of limit
900,1000,20,0.199,0.6,33.2%""",
        "33.2%",
        "3.32%",
        "slipped-decimal",
    ),
    "another market's limit": (
        """RSS-102 Issue 6
Frequency (MHz),EIRP (mW),Distance (cm),S (W/m2),Limit (W/m2)
2402,100,20,0.199,5.35""",
        "5.35",
        "10",
        "wrong-band-limit",
    ),
    "the radio service's power limit": (
        """Frequency (MHz),Power (dBm),Power (mW),Power limit (dBm),Gain (dBi),Distance (cm)
2440,17,50.12,30,2,20""",
        "50.12",
        "17",
        "dbm-as-mw",
    ),
}


def errors(text):
    return [finding for finding in audit_exhibit(text).findings if finding.severity == "error"]


@pytest.mark.parametrize(("text", "right", "wrong", "code"), EXHIBITS.values(), ids=EXHIBITS)
def test_only_the_wrong_figure_is_an_error(text, right, wrong, code):
    assert errors(text) == []
    assert [finding.code for finding in errors(text.replace(right, wrong))] == [code]


def test_a_tenth_of_an_exclusion_value_is_given_both_causes():
    # 2.51 mW / 5 mm × √2.441 = 0.785, and 50 mm gives a tenth of it.
    text = "Frequency (MHz),Power (dBm),Distance (mm),Calculated value,Limit\n2441,4,5,0.0785,3.0"
    (finding,) = errors(text)
    assert "50 mm" in finding.cause
    assert "slipped decimal" in finding.cause
