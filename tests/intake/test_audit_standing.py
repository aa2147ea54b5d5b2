"""The audit says that a verdict stands only where nothing that it saw, or passed over, tells against it."""

import pytest
from PIL import Image as Pictures
from reportlab.platypus import Image, PageBreak

from intake.writers import pdf
from rfexposure.intake import Choices, audit_exhibit
from support.reports import TABLE

HEADING = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),S (mW/cm2),Limit (mW/cm2)\n"
# At 20 cm, 30 dBm is 0.1989 mW/cm². The limit is f/1500 at 900 MHz, and 1 at 2,412 MHz.
GOOD = f"{HEADING}LoRa,900,27,3,20,0.1989,0.600\n"
OVER = f"{HEADING}LoRa,900,37,3,20,1.989,0.600\n"
TWO = f"{HEADING}Wi-Fi,2412,33,3,20,0.792,1.000\nLoRa,900,30,3,20,0.397,0.600\n\n"
SUM = "Simultaneous transmission: 0.792/1.000 + 0.397/0.600 = 1.454"
# 0.4997 + 0.5053 is 1.005.
NARROW = f"{HEADING}Wi-Fi,2412,31,3,20,0.500,1.000\nLoRa,900,28.83,3,20,0.303,0.600\n\n"
ROUNDED = "Simultaneous transmission: 0.5 + 0.5 = 1.0"
V06 = "KDB 447498 D01 v06\n\nMode,Frequency (MHz),Power (mW),Distance (mm),Result,Limit\n"
LISTED = "47 CFR 1.1310\nFrequency: 2412 MHz\nConducted power: 100 mW\nAntenna gain: 2 dBi\nDistance: 20 cm\n"
WORKING = "S = 100 × 1.58 / (4π × 20²) = 0.031 mW/cm²"

STANDINGS = {
    "all is right": (GOOD, "stands"),
    "a row with no result, under its limit": (f"{GOOD}LoRa,915,17,3,20,,\n", "stands"),
    "a row over its limit": (OVER, "fails"),
    "that, admitted": (f"{OVER}\nThe device complies at 40 cm. It fails at 20 cm.", "fails"),
    "that, beside the rule's own words": (f"{OVER}\nA device complies if S is under the limit.", "fails"),
    "that, called compliant": (f"{OVER}\nThe device complies with 47 CFR 1.1310.", "falls"),
    "a sum over 1": (f"{TWO}{SUM}", "fails"),
    "that, under 1": (f"{TWO}{SUM} < 1", "falls"),
    "that, passed": (f"{TWO}{SUM}. The result is PASS.", "falls"),
    "a sum that is rounded down to 1": (f"{NARROW}{ROUNDED}", "falls"),
    "a sum that is rounded up to 1": (
        NARROW.replace("28.83,3,20,0.303", "28.74,3,20,0.297") + ROUNDED,
        "stands",
    ),
    "no sum, where one would fail": (f"{TWO}The device complies.", "unknown"),
    "radios that never transmit together": (f"{TWO}They cannot transmit simultaneously.", "stands-in-part"),
    "a mistyped term": (f"{TWO}Simultaneous: 0.0792/1.000 + 0.397/0.600 = 0.741 < 1", "unknown"),
    "an empty result": (f"{GOOD}LoRa,915,37,3,20,,0.610\n", "unknown"),
    "an empty result and limit": (f"{GOOD}LoRa,915,37,3,20,-,-\n", "unknown"),
    "every row low by one factor": (
        f"{HEADING}802.11b,2412,36,3,20,0.431,1.000\n802.11g,2437,35,3,20,0.342,1.000\n",
        "unknown",
    ),
    "a duty cycle that is not stated": (f"{HEADING}GSM850,824,35,3,20,0.157,0.549\n", "unknown"),
    "a limb that is not declared": (f"{V06}WLAN,2450,20,5,6.26,7.5\n", "unknown"),
    "a band with no row": (f"Operating frequency: 2412-2462 MHz\n\n{GOOD}", "stands-in-part"),
}


@pytest.mark.parametrize(("text", "standing"), STANDINGS.values(), ids=STANDINGS)
def test_whether_the_verdict_stands(text, standing):
    audit = audit_exhibit(text)
    assert (audit.standing, audit.has_errors) == (standing, standing == "falls")
    assert audit.headline.endswith("; the verdict stands.") == (standing == "stands")


def test_a_failing_or_open_verdict_ranks_above_one_that_stands_in_part():
    names = ("that, under 1", "a sum over 1", "an empty result", "a band with no row", "all is right")
    ranks = [audit_exhibit(STANDINGS[name][0]).severity for name in names]
    assert ranks == sorted(set(ranks), reverse=True)


def test_a_page_that_is_a_picture_is_listed_as_not_checked(tmp_path):
    Pictures.new("RGB", (43, 60), "grey").save(path := tmp_path / "page.png")
    audit = audit_exhibit(pdf([TABLE[:2], PageBreak(), Image(str(path), 430, 600)]))
    assert (audit.standing, ["page 2" in one for one in audit.unchecked]) == ("stands-in-part", [True])


def test_a_row_that_the_reviewer_leaves_out_is_not_checked_and_the_headline_owns_to_it():
    audit = audit_exhibit(f"{GOOD}LoRa,915,37,3,20,0.1989,0.610\n", Choices(skip_lines=["3"]))
    assert (audit.standing, audit.unchecked) == ("stands-in-part", ["Line 3: the reviewer left it out."])
    assert "with 1 correction by the reviewer" in audit.headline


def test_a_right_result_from_wrong_numbers_is_noted():
    assert audit_exhibit(LISTED + WORKING).findings == []
    (finding,) = audit_exhibit(LISTED + WORKING.replace("= 100", "= 10000")).findings
    assert (finding.severity, finding.source) == ("note", "Working")


@pytest.mark.parametrize(
    ("printed", "typed", "is_the_reviewers"),
    [("0.031 mW/cm²", "20 mW/cm²", True), ("0.031 mW/cm²", "0.031 W/m²", True), ("S =", "Pd =", False)],
)
def test_in_a_corrected_line_only_the_changed_figure_is_the_reviewers(printed, typed, is_the_reviewers):
    line = WORKING if is_the_reviewers else WORKING.replace("0.031", "0.31")
    audit = audit_exhibit(LISTED + line, Choices(cells={"6": {"0": line.replace(printed, typed)}}))
    assert [one.corrected for one in audit.errors] == [is_the_reviewers]


def test_an_average_power_is_held_against_the_declared_one_with_its_duty_cycle():
    # 33 dBm for one slot in eight is 0.249 W, or 0.496 W/m² at 20 cm.
    declared = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Duty cycle (%)\nGSM 900,880,{},0,12.5\n\n"
    results = "Mode,Average EIRP (W),Distance (cm),S (W/m2),Limit (W/m2)\nGSM 900,0.249,20,0.496,4.40\n"
    assert audit_exhibit(declared.format(33) + results).findings == []
    assert [one.code for one in audit_exhibit(declared.format(36) + results).findings] == [
        "tolerance-omitted"
    ]
