"""Tables that are only partly ruled, that touch another, or that hold no sources."""

import pytest
from reportlab.lib import colors

from intake.tables import at, errors, figures, questions, tabbed
from intake.writers import WRITERS, grid, markdown, pdf

APART = "The antenna is installed at least 25 cm from any person."
SOURCES = grid("""Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)
    Thread¦2405¦8¦1
    LTE Band 5¦824¦23¦-1.5
    Wi-Fi¦5745¦17¦4""")
ROWS = [at(2405, 9, 25), at(824, 21.5, 25), at(5745, 21, 25)]


def lines(kind, start, end):
    return (kind, start, end, 0.5, colors.black)


@pytest.mark.parametrize(
    "style",
    [
        [lines("LINEAFTER", (0, 0), (-1, -1)), lines("BOX", (0, 0), (-1, -1))],
        [lines("GRID", (0, 0), (-1, 0))],
        [lines("BOX", (0, 1), (-1, -1)), lines("GRID", (0, 1), (-1, 1)), lines("GRID", (0, 3), (-1, 3))],
    ],
    ids=["columns alone", "the heading alone", "every other row"],
)
def test_a_partly_ruled_table(style):
    assert figures(pdf([SOURCES, APART], ruled=False, style=style)) == ROWS


@pytest.mark.parametrize(
    "other",
    [
        """Instrument¦Model¦Serial number¦Frequency range¦Calibration due
        Power sensor¦PS-18¦40213¦50 MHz-18 GHz¦2031-05-02""",
        "Revision¦Date¦Change\n1¦2030-11-02¦First issue\n2¦2030-12-20¦Model name corrected",
        "Marketing name¦Acme field probe\nHardware¦LP-7\nFirmware¦2.4.1",
    ],
    ids=["equipment", "revisions", "versions"],
)
def test_a_table_of_something_else_stops_nothing(other):
    assert figures(markdown([SOURCES, APART, "Further details", grid(other)])) == ROWS


@pytest.mark.parametrize("last", ["GNSS2¦N/A¦N/A¦N/A", "Completed by¦A. Person¦¦"])
def test_a_row_with_nothing_to_read_is_no_source(last):
    assert figures(WRITERS["workbook"]([[*SOURCES, *grid(last)], APART])) == ROWS


@pytest.mark.parametrize("writer", ["Markdown", "workbook", "spaces", "unruled PDF"])
def test_a_sideways_table_right_under_an_upright_one(writer):
    gains = grid("Antenna¦Band (MHz)¦Peak gain (dBi)\nWhip¦902-928¦3\nChip¦2402-2480¦1")
    radios = grid("""Radio¦LoRa¦BLE
        Frequency (MHz)¦902-928¦2402-2480
        Target power (dBm)¦20¦4
        Tolerance (dB)¦±1¦±1""")
    assert figures(WRITERS[writer]([gains, radios, APART])) == [
        at((902, 928), 24, 25),
        at((2402, 2480), 6, 25),
    ]


def test_gains_below_and_above_a_frequency():
    text = "Band¦Uplink (MHz)¦Power (dBm)\nB8¦880-915¦23\nB3¦1710-1785¦23\n\n"
    text += "Gain, below 1 GHz: 2.5 dBi\nGain, above 1 GHz: 4 dBi\n" + APART
    assert figures(tabbed(text)) == [at((880, 915), 25.5, 25), at((1710, 1785), 27, 25)]


def test_a_title_names_the_band_and_the_list_gives_the_frequency():
    text = (
        "900 MHz mesh radio\nOutput power: 29 dBm\nAntenna gain: 5 dBi\nDistance: 30 cm\nFrequency: 902.4 MHz"
    )
    assert figures(text) == [at(902.4, 34, 30)]


def test_a_heading_with_broken_words():
    text = "Radio¦Frequenc y (MHz)¦Powe r (dBm)¦Gai n (dBi)¦Distanc e (cm)\nThread¦2405¦8¦1¦25"
    assert figures(tabbed(text)) == ROWS[:1]


def test_cells_out_of_reading_order_lose_no_row():
    cells = "868.1||Tune-up power|(dBm)|14.00||Antenna gain|(dBi)|1.00||868.5||17.00||1||Frequency|(MHz)"
    (question,) = questions(f"{APART}\n\n" + cells.replace("|", "\n"), frequency="868 MHz")
    assert "under no heading" in question.cause


def test_a_tolerance_in_the_text_is_not_added_to_a_power_that_has_it():
    text = "Band¦Frequency (MHz)¦Nominal power (dBm)¦Power (mW)¦Gain (dBi)\nLTE B12¦699¦23¦281.8¦0\n"
    assert figures(tabbed(f"{text}Note: the tune-up tolerance is +1.5 dB.\n{APART}")) == [at(699, 24.5, 25)]


def test_a_gain_that_another_rows_result_has_is_missed_in_an_eu_report():
    text = (
        "Assessment under EN 62311\nAntenna gain: 3.5 dBi\nThe antenna is at least 20 cm from the body.\n\n"
    )
    text += "Frequency (MHz),Output power (dBm),E-field (V/m),Limit (V/m)\n2405,10,2.74,61\n2475,20,12.96,61"
    assert [one.code for one in errors(text)] == ["gain-omitted"]
