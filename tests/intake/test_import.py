"""What the importer takes, asks for, refuses and warns of."""

import pytest

from intake.tables import figures, mw, near, refusal, sources, tabbed, warnings
from rfexposure.intake import Choices, import_table

HEADING = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)\n"


def eirps(text, **choices):
    return [source.eirp_mw for source in sources(tabbed(text), **choices)]


@pytest.mark.parametrize(
    ("heading", "meaning", "unit", "words"),
    [
        (
            "Mode,Frequency (MHz),Power,Gain (dBi),Distance (cm)",
            "power",
            "dBm",
            "unit of the conducted power",
        ),
        (
            "Mode,Frequency (MHz),Power (dB),Gain (dBi),Distance (cm)",
            "power",
            "dBm",
            "unit of the conducted power",
        ),
        ("Mode,Frequency,Power (dBm),Gain (dBi),Distance (cm)", "frequency", "MHz", "unit of the frequency"),
        (
            "Mode,Frequency (MHz),Power (dBm),Gain (dB),Distance (cm)",
            "gain",
            "dBi",
            "unit of the antenna gain",
        ),
        ("Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance", "distance", "cm", "unit of the distance"),
    ],
)
def test_a_unit_is_asked_for_and_never_guessed(heading, meaning, unit, words):
    text = f"{heading}\nWi-Fi,2437,20,2,20"
    assert words in refusal(text)
    assert figures(text, units={meaning: unit}) == near([(2437, 2437, mw(22), 20)])


def test_a_supplied_unit_does_not_replace_a_stated_one():
    assert eirps(HEADING + "A,2437,20,0,20", units={"power": "mW"}) == pytest.approx([100])


def test_everything_missing_is_named_at_once():
    message = refusal("Mode,Power (dBm),Gain (dBi)\nA,1,1\nB,2,2")
    assert "every row: no frequency" in message
    assert "every row: no distance" in message


def test_a_missing_gain_is_never_assumed():
    text = HEADING + "BLE,2402,5,-3,20\nLTE B12,699,23,,20"
    assert eirps(text) == [pytest.approx(mw(2)), None]
    assert "LTE B12" in warnings(text)["missing-gain"]
    assert eirps(text, gain="1 dBi") == pytest.approx([mw(2), mw(24)])


def test_a_supplied_distance_that_no_row_would_take_is_refused():
    text = HEADING + "A,2437,20,0,20"
    assert "would not be used" in refusal(text, distance="5 mm")
    assert figures(text, distance="5 mm", columns={"distance (cm)": "ignore"})[0][3] == 0.5


@pytest.mark.parametrize(
    ("columns", "cells", "eirp_dbm", "warning"),
    [
        ("Measured (dBm),Tune-up (dBm)", "17.2,18", 20, None),
        ("Tune-up (dBm),Measured (dBm)", "18,19", 21, "figures-disagree"),
        ("Peak power (dBm),Tune-up average power (dBm)", "24,18", 20, "figures-disagree"),
        ("Power (dBm),Power (mW)", "10,100", 22, "figures-disagree"),
        ("Power (dBm),EIRP (dBm)", "10,15", 15, "figures-disagree"),
        ("Power (dBm),ERP (dBm)", "10,9.85", 12, None),
        ("Target power (dBm),Tolerance (dB)", "18,1.5", 21.5, None),
        ("Max tune-up power (dBm),Tolerance (dB)", "18,1", 21, None),
        ("Target (dBm),Tolerance (dB),Max tune-up (dBm)", "18,1,19", 21, None),
        ("Power including tolerance (dBm),Tolerance (dB)", "18,1", 20, None),
        ("Tolerance (dB),Tune-up power (dBm)", "1,18", 21, None),
        ("Ant 1 power (mW),Ant 2 power (mW)", "50,50", 22, None),
        ("Power (dBm),Beamforming gain (dB)", "18,3", 23, "added-gain"),
        ("Power (dBm),Cable loss (dB)", "18,1", 19, None),
        ("Power (dBm),Duty cycle (%),Average power (dBm)", "20,10,10", 12, None),
        ("Time-averaged power (dBm),Duty cycle (%)", "20,10", 22, "already-averaged"),
        ("Burst power (dBm),Frame-averaged power (dBm)", "33,24", 26, "already-averaged"),
    ],
)
def test_which_of_several_figures_is_taken(columns, cells, eirp_dbm, warning):
    text = f"Frequency (MHz),Gain (dBi),Distance (cm),{columns}\n2437,2,20,{cells}"
    assert eirps(text) == pytest.approx([mw(eirp_dbm)])
    assert list(warnings(text)) == ([warning] if warning else [])


def test_the_gain_between_a_power_and_its_eirp_keeps_both():
    (source,) = sources("Frequency (MHz),Conducted (dBm),EIRP (dBm),Distance (mm)\n2437,10,4,5")
    assert (source.power_mw, source.eirp_mw) == pytest.approx((10, mw(4)))


def test_a_radiated_power_of_unknown_kind_is_asked_about():
    text = "Frequency (MHz),ERP/EIRP (dBm),Distance (cm)\n915,10,20"
    assert "say which" in refusal(text)
    assert eirps(text, columns={"1.2": "erp"}) == pytest.approx([mw(12.15)])


def test_merged_cells_are_filled_and_repeated_names_are_told_apart():
    text = HEADING + "GFSK,2402,1,2,20\n,2480,3,,\n,2480,4,,\n8DPSK,2402,5,1,25\n,2480,6,,"
    assert [(one.name, one.gain_dbi, one.distance_cm) for one in sources(text)] == [
        ("GFSK 2402 MHz", 2, 20),
        ("GFSK 2480 MHz", 2, 20),
        ("GFSK 2480 MHz (2)", 2, 20),
        ("8DPSK 2402 MHz", 1, 25),
        ("8DPSK 2480 MHz", 1, 25),
    ]
    assert "Gain (dBi)" in warnings(text)["merged-cell"]


def test_a_merged_value_in_the_middle_of_its_rows():
    text = HEADING + "802.11b,,1,0,20\n802.11g,2412-2462,1,0,20\n802.11n20,,1,0,20\n802.11a,,1,0,20\n"
    text += "802.11ac,5180-5240,1,0,20\n802.11ax,,1,0,20"
    assert [row[0] for row in figures(text)] == [2412] * 3 + [5180] * 3


def test_an_empty_cell_that_nothing_shows_to_be_merged_is_not_filled():
    assert "line 3 (LoRa): no frequency" in refusal(HEADING + "BLE,2402,5,0,20\nLoRa,,20,0,20")
    text = (
        "Mode,Frequency (MHz),EIRP (mW),Duty cycle (%),Distance (cm)\nGSM,824,1000,12.5,20\nLTE,699,200,,20"
    )
    assert eirps(text) == pytest.approx([125, 200])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("LTE,TBD,TBD,TBD,TBD", "not a number"),
        ("LTE,/,/,/,/", "no power"),
        ("LTE,699,23,5,0,20", "decimal comma"),
        ("LTE,23,0,20", "4 of 5 cells"),
        ("LTE;699;23;0;20", "1 of 5 cells"),
        ("LTE,Band 12,23,0,20", "not a number"),
        ("Wi-Fi,CH 100-140,23,0,20", "not a number"),
        ("Wi-Fi,2.437,20,0,20", "no frequency of Wi-Fi"),
        ('"LTE,699,23,0,x', "not a number"),
    ],
)
def test_a_row_that_cannot_be_read_stops_the_import_until_it_is_left_out(line, words):
    text = f"{HEADING}BLE,2402,5,0,20\n{line}\nZigbee,2405,10,0,20"
    assert "line 3" in refusal(text)
    assert words in refusal(text)
    assert [source.name for source in sources(text, skip_lines=["3"])] == ["BLE", "Zigbee"]


def test_a_cell_can_be_corrected():
    assert eirps(HEADING + "A,2437,TBD,0,20", cells={"2": {"3": "20"}}) == pytest.approx([100])


def test_lines_that_are_no_rows_are_reported():
    text = f"{HEADING}BLE,2402,5,0,20\nCellular,,,,\nLTE,699,23,0,20\nNote: declared by the maker,,,,"
    assert len(sources(text)) == 2
    assert all(words in warnings(text)["row-skipped"] for words in ("line 3", "Cellular", "line 5", "a note"))


@pytest.mark.parametrize(
    "name", ["Total", "Note 10 Wi-Fi", "Power amplifier", "Gain stage", "Result", "Sum port"]
)
def test_a_source_may_have_any_name(name):
    assert [one.name for one in sources(f"{HEADING}A,2402,5,0,20\n{name},699,23,0,20")] == ["A", name]


def test_several_tables_of_different_kinds_keep_their_order():
    text = (
        f"Short range\n{HEADING}BLE,2402,5,0,20\n\nCellular, as declared by the maker of the module.\n"
        "Band¦Gain (dBi)¦Frequency (GHz)¦Power (W)¦Distance (m)\nB12¦0¦0.7¦0.2¦0.3\n\n"
        "| Mode | Frequency (MHz) | ERP (mW) | Distance (mm) |\n|---|---|---|---|\n| **SRD** | "
        "868 | 10 | 5 |\n"
    )
    expected = [(2402, 2402, mw(5), 20), (700, 700, 200, 30), (868, 868, mw(12.15), 0.5)]
    assert figures(tabbed(text)) == near(expected)
    assert figures(tabbed(text), skip_tables=[2]) == near(expected[::2])


def test_a_second_table_with_an_unknown_power_column_stops_the_import():
    text = f"{HEADING}BLE,2402,5,0,20\n\nMode,Frequency (MHz),Level,Gain (dBi),Distance (cm)\nLTE,699,23,0,20"
    assert "table 2 at line 4" in refusal(text)
    assert eirps(text, columns={"Level": "power:dBm"}) == pytest.approx([mw(5), mw(23)])


def test_a_heading_cell_may_hold_a_line_break_and_a_name_a_separator():
    text = 'Mode,"Frequency\n(MHz)","Power\n(dBm)",Gain (dBi),Distance (cm)\n"Wi-Fi, ""b""",2437,"20,5",0,20'
    assert [(one.name, one.power_mw) for one in sources(text)] == [('Wi-Fi, "b"', pytest.approx(mw(20.5)))]


def test_rows_with_units_in_their_cells_need_no_heading():
    text = "BLE\t2402-2480 MHz\t8 dBm\t2 dBi\t20 cm\nLTE\t699 MHz\t200 mW\t0 dBi\t20 cm"
    assert figures(text) == near([(2402, 2480, 10, 20), (699, 699, 200, 20)])
    assert "Conducted power" in warnings(text)["columns-inferred"]


def test_figures_parted_by_single_spaces_must_fill_the_columns():
    heading = "Mode Frequency (MHz) Power (dBm) Gain (dBi) Distance (cm)\nBLE 2402 5 0 20\n"
    for line in ("LTE Band 12 699 23 20", "Zigbee 2 480 10 0 20", "LoRa 915 20 20", "LoRa 915 TBD 0 20"):
        assert "line 3" in refusal(heading + line)


def test_cells_on_lines_of_their_own_must_make_whole_rows():
    assert "line 11" in refusal((HEADING + "BLE,2402,5,0,20\nLTE,699,23,20").replace(",", "\n"))


NO_DISTANCE = "Mode,Frequency (MHz),Power (dBm)\nA,2437,10\n"


@pytest.mark.parametrize(
    ("text", "distance_cm"),
    [
        ("The minimum separation distance is 15 mm.", 1.5),
        ("Keep the antenna at least 25cm from all persons.", 25),
        ("Distance (cm),30", 30),
        ("Calculated with R = 0.2 m", 20),
    ],
)
def test_a_distance_stated_in_the_text(text, distance_cm):
    assert figures(f"{text}\n\n{NO_DISTANCE}")[0][3] == distance_cm
    assert "line 1" in warnings(f"{text}\n\n{NO_DISTANCE}")["from-text"]


@pytest.mark.parametrize(
    "text",
    [
        "When the separation is under 5 mm, a distance of 5 mm is applied.",
        "A mobile device is normally used so that a separation distance of 20 cm is kept.",
        "The measurement distance is 3 m.",
    ],
)
def test_a_distance_that_may_not_be_the_products_is_not_taken(text):
    assert "no distance" in refusal(f"{text}\n\n{NO_DISTANCE}")


def test_each_table_takes_the_gain_that_is_stated_for_it():
    above = f"Antenna gain: 1 dBi\n{NO_DISTANCE}\nAntenna gain: 5 dBi\n{NO_DISTANCE}"
    below = f"{NO_DISTANCE}Remark: antenna gain=1dBi\n\n{NO_DISTANCE}Remark: antenna gain=5dBi"
    for text in (above, below):
        assert eirps(text, distance="20 cm") == pytest.approx([mw(11), mw(15)])


def test_of_several_figures_in_the_text_the_worst_is_taken():
    text = (
        "The antenna gain is 1 dBi for BLE and 5 dBi for Wi-Fi.\nBody distance: 5 mm\nStand distance: 20 cm"
    )
    assert figures(f"{text}\n{NO_DISTANCE}")[0][2:] == pytest.approx((mw(15), 0.5))


@pytest.mark.parametrize(
    "columns",
    [
        "Field strength (dBuV/m @3m),Distance (m)",
        "EIRP (mW),Measurement distance (m)",
        "ERP (mW),Test distance (m)",
    ],
)
def test_a_test_sites_distance_is_not_the_distance_from_people(columns):
    assert "no distance is stated" in refusal(f"Frequency (MHz),{columns}\n915,90,3")


def test_a_worksheet_that_lacks_its_frequency_is_not_dropped_beside_a_whole_one():
    sheet = "Power: 10 dBm\nGain: 0 dBi\nDistance: 20 cm\n"
    assert "line 5 to 7: no frequency" in refusal(f"{sheet}Frequency: 915 MHz\n{sheet}")


def test_a_legend_of_symbols_states_no_gain():
    text = f"G = linear antenna gain, pi = 3.14\n{NO_DISTANCE}"
    assert eirps(text, distance="20 cm") == [None]


def test_a_tolerance_stated_in_the_text_is_added():
    assert eirps(f"{HEADING}A,2437,10,0,20\nNote: the tune-up tolerance is ±1.5 dB") == pytest.approx(
        [mw(11.5)]
    )


RADIOS = HEADING + "".join(
    f"{name},{mhz},10,0,20\n"
    for name, mhz in (
        *(("802.11b", 2412), ("802.11n HT20", 2437), ("802.11a", 5180), ("BLE", 2402), ("GFSK", 2441)),
        *(("LTE B12", 699), ("GSM850", 824), ("Wi-Fi Ant 2", 2412), ("Radar", 24000)),
    )
)


def test_all_rows_transmit_together_unless_the_proposal_is_taken():
    device = import_table(RADIOS).device
    assert (len(device.radios), device.simultaneous) == (9, None)
    assert "All rows" in warnings(RADIOS)["all-together"]
    assert [source.radio_name for source in import_table(RADIOS, Choices(group=True)).device.sources] == [
        *("Wi-Fi 2.4 GHz", "Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz", "Bluetooth", "Bluetooth", "WWAN", "WWAN"),
        *("Wi-Fi 2.4 GHz Ant 2", "Radar"),
    ]


def test_rules_are_never_taken_from_the_text():
    text = f"Assessed under RSS-102 Issue 6.\n{HEADING}A,2437,10,0,20"
    assert import_table(text).device.rules == ("fcc",)
    assert "ised-6" in warnings(text)["rules-cited"]
    assert "rules-cited" not in warnings(text, rules=["ised-6"])


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"skip_lines": ["9"]}, "no row at line “9”"),
        ({"skip_tables": [2]}, "no table “2”"),
        ({"columns": {"Pwr": "power"}}, "no column “Pwr”"),
        ({"columns": {"1.3": "powr"}}, "not a known meaning"),
        ({"columns": {"1.3": "power:cm"}}, "not a known unit of power"),
        ({"distance": "20"}, "unit is missing"),
        ({"rules": ["fc"]}, "not a known rule set"),
    ],
)
def test_a_choice_that_fits_nothing_is_refused(choices, words):
    assert words in refusal(HEADING + "A,2437,10,0,20", **choices)
