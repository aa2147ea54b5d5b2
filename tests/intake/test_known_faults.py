"""One small document for each kind of table or text that was once misread."""

import pytest

from intake.tables import answering, at, figures, questions, refusal, tabbed


def one_row(headings, cells):
    return tabbed(f"Radio¦Frequency (MHz)¦{headings}¦Separation (cm)\nLink¦920¦{cells}¦25\n")


@pytest.mark.parametrize(
    ("headings", "cells", "eirp_dbm"),
    [
        pytest.param(
            "Measured (dBm)¦Tune-up (dBm)¦Maximum tune-up (dBm)¦Gain (dBi)",
            "12.7¦±1.5¦14.2¦3",
            17.2,
            id="a tolerance alone under a power's heading",
        ),
        pytest.param("Power (dBm)¦Gain (dBi)", "21¦3±1.5", 25.5, id="a gain with a tolerance"),
        pytest.param("Power (dBm)¦Gain (dBi)", "21¦1.5~4", 25, id="a range of gains"),
        pytest.param(
            "Power (dBm)¦Gain (dBi)¦Maximum cable loss (dB)¦Minimum cable loss (dB)",
            "26¦7¦2.5¦0.5",
            32.5,
            id="the least cable loss",
        ),
        pytest.param(
            "Meter reading (dBm)¦Cable loss (dB)¦Conducted power (dBm)¦Gain (dBi)",
            "13.8¦11.2¦25¦3",
            28,
            id="the loss of the test bench",
        ),
        pytest.param(
            "Measured output (dBm)¦Highest power with margin (dBm)¦Gain (dBi)",
            "24¦27¦1",
            28,
            id="a margin in the heading of the highest power",
        ),
        pytest.param(
            "Nominal power (dBm)¦Tolerance (dBm)¦Gain (dBi)", "6¦2.5¦1", 9.5, id="a tolerance headed dBm"
        ),
        pytest.param(
            "Puissance conduite (dBm)¦Tolérance (dB)¦Gain d'antenne (dBi)",
            "24¦1,5¦2",
            27.5,
            id="a French tolerance",
        ),
        pytest.param(
            "Port#1 power (dBm)¦Port#2 power (dBm)¦Directional gain (dBi)", "21¦21¦5", 29.01, id="chains"
        ),
        pytest.param("天线0功率(dBm)¦天线1功率(dBm)¦天线增益(dBi)", "18¦18¦4", 25.01, id="chains in Chinese"),
        pytest.param("天线增益(dBi)¦等效全向辐射功率(dBm)", "-2.5¦29", 29, id="an EIRP in Chinese"),
    ],
)
def test_the_cells_of_one_row(headings, cells, eirp_dbm):
    assert figures(one_row(headings, cells)) == [at(920, eirp_dbm, 25)]


@pytest.mark.parametrize(
    ("headings", "cells", "asked", "answer", "eirp_dbm"),
    [
        ("Strahlungsleistung (dBm)¦Gewinn (dBi)", "27¦-3", "radiated power", "ERP", 29.15),
        (
            "Typical output (dBm)¦Maximum power limit (dBm)¦Gain (dBi)",
            "21¦23.5¦4",
            "greatest power of the product",
            "Conducted power",
            27.5,
        ),
    ],
)
def test_a_power_in_doubt_is_asked_about(headings, cells, asked, answer, eirp_dbm):
    text = one_row(headings, cells)
    assert asked in refusal(text)
    assert figures(text, **answering(text, answer)) == [at(920, eirp_dbm, 25)]


def test_a_german_point_may_part_thousands():
    text = "Funk;Frequenz (MHz);Sendeleistung (mW);Gewinn (dBi);Abstand (cm)\nSRD;869;1.000;2;30"
    assert "1.000" in refusal(text)
    assert figures(text, **answering(text, "A comma: 1.250 is 1250")) == [at(869, 32, 30)]


def test_beamforming_adds_the_gains_as_well_as_the_powers():
    text = (
        "Mode,Frequency (MHz),Number of chains,Power per chain (dBm),Antenna gain (dBi),Distance (cm)\n"
        "HE80 beamforming,5775,2,19,4,30"
    )
    assert figures(text) == [at(5775, 19 + 3.01 + 4 + 3.01, 30)]


def test_a_length_does_not_stand_in_for_a_missing_distance():
    text = "Radio,Frequency (MHz),EIRP (dBm),Coax length (m)\nLink,920,33,5"
    assert [one.path for one in questions(text)] == [("distance",)]
    assert figures(text, distance="25 cm") == [at(920, 33, 25)]


TEXTS = {
    "a channel's number before its frequency": (
        "Band¦Channel (Freq. MHz)¦EIRP (dBm)¦Distance (cm)\nLTE B13¦23230 (782)¦26¦20",
        [at(782, 26)],
    ),
    "a row of totals": (
        """Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦Distance (cm)
Thread¦2405¦12¦1¦25
LTE 5¦824¦23¦2¦25
Total¦¦35¦3¦50""",
        [at(2405, 13, 25), at(824, 25, 25)],
    ),
    "two tables side by side": (
        """Radio¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦¦Radio¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)
Thread¦2405¦13¦25¦¦LTE 5¦824¦27¦30""",
        [at(2405, 13, 25), at(824, 27, 30)],
    ),
    "a field strength with its EIRP beside it": (
        """Frequency (MHz)¦Highest measured level (dBµV/m)¦Highest measured level (dBm)¦Distance (cm)
433.92¦84.00¦-11.23¦20""",
        [at(433.92, -11.23)],
    ),
    "a heading that wraps around its neighbour": (
        """\
                Lowest          Highest Conducted    Peak Gain     Separation
   Radio
            Frequency (MHz)        Power(dBm)          (dBi)      distance (cm)
NB-IoT Band 5     824                23.00              1.50           25
   Sigfox         902.2              21.40              2.50           25""",
        [at(824, 24.5, 25), at(902.2, 23.9, 25)],
    ),
    "staggered headings": (
        """\
                          Measured    Target
                                                    Maximum          Antenna       Separation
   Channel                 power      power                           gain
    Freq.      Mode                              tune-up power
    (MHz)                  (dBm)      (dBm)
                                               (dBm)      (mW)       Numeric          (cm)

    2440       GFSK         12.3      12±1      13       19.953       2.00             25""",
        [at(2440, 16.01, 25)],
    ),
    "a merged cell on a line of its own": (
        """Antenna gain: 2 dBi
Separation distance: 10 mm
Channel
Frequency
(MHz)
Conducted power
(dBm)
Conducted power
(mW)
Limit
(mW)
Verdict
Bottom 2402 5.00 3.162
20 Pass
Centre 2442 6.00 3.981
Top 2478 7.00 5.012""",
        [at(2402, 7, 1), at(2442, 8, 1), at(2478, 9, 1)],
    ),
    "limits copied from a PDF": (
        """Reference levels for the public
Frequency range
(MHz)
E-field
(V/m)
H-field
(A/m)
Power density
(W/m2
)
10–400 28 0.073 2
400–2000 - - f/200
2000–300,000 61 0.16 10

The product gives these figures.

Radio,Frequency (MHz),EIRP (dBm),Distance (cm)
DECT,1890,24,25""",
        [at(1890, 24, 25)],
    ),
    "arrows between labels and values": (
        """f  =  carrier frequency ---------->>  =  868.3  (MHz)
P  =  power at the antenna port --->>  =  13.5   (dBm)
G  =  antenna gain ---------------->>  =  -2.0   (dBi)
R  =  distance to the antenna ----->>  =  25     (cm)""",
        [at(868.3, 11.5, 25)],
    ),
    "a distance in a cell that wraps": (
        """\
   Peak antenna gain:        2.5dBi

   Installation:             The meter is fixed to a wall, with its antenna more than 30cm
                             away from the body of any user.

   Frequency      Conducted Power
     (MHz)            (dBm)
     868.95           14.00""",
        [at(868.95, 16.5, 30)],
    ),
    "a source only in sentences": (
        """Frequency band    2402 MHz to 2480 MHz
Antenna gain      0.5 dBi
Separation        5 mm

The beacon's greatest output power is 6.00 dBm (3.98 mW), which is below the low-power level of 20 mW.""",
        [at((2402, 2480), 6.5, 0.5)],
    ),
    "a numeric gain under a heading in dBi": (
        """Antenna gain: 7.00 dBi
Radio¦Frequency (MHz)¦Power (dBm)¦Gain (linear) (dBi)¦Distance (cm)
Link¦920¦12¦5.01¦25""",
        [at(920, 19, 25)],
    ),
    "a gain whose unit only the text tells": (
        """Antenna gain: 4.50 dBi
Radio¦Frequency (MHz)¦Power (dBm)¦Antenna gain¦Distance (cm)
Link¦920¦12¦4.50¦25""",
        [at(920, 16.5, 25)],
    ),
}


@pytest.mark.parametrize(("text", "expected"), TEXTS.values(), ids=TEXTS)
def test_a_layout_in_text(text, expected):
    assert figures(tabbed(text)) == expected
