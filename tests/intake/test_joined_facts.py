"""What one part of a document says counts for the sources in another."""

import itertools

import pytest

from intake.tables import answering, at, figures, questions, warnings
from intake.writers import WRITERS, grid, markdown
from rfexposure.intake import import_table

BLE, WIFI, UNII = (2402, 2480), (2412, 2462), (5180, 5825)
APART = "The antenna is installed at least 25 cm from any person."


@pytest.fixture(params=["Markdown", "workbook", "ruled PDF", "unruled PDF"])
def write(request):
    return WRITERS[request.param]


def test_the_band_and_gain_come_from_the_product_table(write):
    product = grid("""
        Product name¦Soil probe
        Operating frequency¦Bluetooth LE: 2402-2480 MHz; LoRa: 902-928 MHz
        Antenna gain¦Bluetooth LE: 1.5 dBi; LoRa: 4 dBi
        Power supply¦3.6 V battery""")
    results = grid("Radio¦Conducted power (dBm)\nLoRa¦19\nBluetooth LE¦6")
    content = write(["1. Description", product, APART, "2. Output power", results])
    assert figures(content) == [at((902, 928), 23, 25), at(BLE, 7.5, 25)]


def test_of_the_antenna_options_the_highest_gain_for_the_band_counts(write):
    antennas = grid("""
        Antenna¦Frequency (MHz)¦Peak gain (dBi)
        Stub¦2400-2500¦2
        Panel¦2400-2500¦5
        Stub¦5150-5850¦7
        Panel¦5150-5850¦3.5""")
    results = grid("Mode¦Frequency (MHz)¦Conducted power (dBm)\n802.11g¦2412-2462¦18\n802.11a¦5180-5825¦15")
    content = write(["Approved antennas", antennas, "Output power", results, APART])
    assert figures(content) == [at(WIFI, 23, 25), at(UNII, 22, 25)]


def test_antenna_options_with_a_column_for_each_band(write):
    antennas = grid("Antenna¦2.4 GHz gain (dBi)¦5 GHz gain (dBi)\nStub¦2¦7\nPanel¦5¦3.5")
    results = grid("Mode¦Frequency (MHz)¦Conducted power (dBm)\n802.11g¦2412-2462¦18\n802.11a¦5180-5825¦15")
    content = write(["Output power", results, APART, "Approved antennas", antennas])
    assert figures(content) == [at(WIFI, 23, 25), at(UNII, 22, 25)]


@pytest.mark.parametrize(
    ("footnote", "marked_row"),
    [
        ("* Add 2 dB for the tune-up tolerance.", at(5745, 23, 25)),
        ("* Power per port; 2 ports transmit together.", at(5745, 24.01, 25)),
        ("* This antenna may be as close as 10 cm to the body.", at(5745, 21, 10)),
    ],
    ids=["power", "ports", "distance"],
)
def test_a_footnote_changes_the_row_that_it_marks(write, footnote, marked_row):
    table = grid("Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)\nThread¦2405¦8¦1\nWi-Fi*¦5745¦17¦4")
    assert figures(write([APART, table, footnote])) == [at(2405, 9, 25), marked_row]


def test_the_name_and_numbers_of_the_product(write):
    cover = grid("Product name¦Soil probe\nModel¦SP-40\nFCC ID¦2ZZZZ-SP40\nIC¦99999-SP40")
    table = grid("Radio¦Frequency (MHz)¦EIRP (dBm)\nLoRa¦915¦21")
    device = import_table(write([cover, APART, table])).device.to_dict()
    assert device["name"] == "Soil probe"
    assert device["identification"] == {"model": "SP-40", "fcc_id": "2ZZZZ-SP40", "ic_number": "99999-SP40"}


def test_a_modules_fcc_id_is_not_the_products():
    lines = ["Contains FCC ID: 2YYYY-MOD7", "FCC ID: 2ZZZZ-SP40", APART]
    device = import_table(markdown([*lines, grid("Radio¦Frequency (MHz)¦EIRP (dBm)\nLoRa¦915¦21")])).device
    assert device.identification.fcc_id == "2ZZZZ-SP40"


def test_bands_by_name_are_offered_from_the_presets(write):
    content = write([APART, grid("Band¦EIRP (dBm)\nLTE Band 2¦26\nLTE Band 12¦24\nBLE¦5")])
    (question,) = questions(content)
    assert "LTE Band 2" in question.quote
    assert "1850-1910 MHz" in question.quote
    assert figures(content, **answering(content, "Take the usual bands")) == [
        at((1850, 1910), 26, 25),
        at((699, 716), 24, 25),
        at(BLE, 5, 25),
    ]


def test_a_band_that_is_named_and_not_assessed_is_told_of():
    product = grid("Operating frequency¦Thread: 2405-2480 MHz; NFC: 13.56 MHz\nAntenna gain¦0 dBi")
    results = grid("Radio¦Frequency (MHz)¦EIRP (dBm)¦S (mW/cm2)\nThread¦2405¦20¦0.0127")
    assert "13.56" in warnings(markdown([product, APART, results]))["band-unassessed"]


SOURCES = grid("Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)\nThread¦2405¦8¦1\nWi-Fi¦5745¦17¦4")
ROWS = [at(2405, 9, 25), at(5745, 21, 25)]
OTHER_TABLES = {
    "Limits": """Frequency range (MHz)¦E-field (V/m)¦Power density (mW/cm2)¦Averaging time (min)
        30-300¦27.5¦0.2¦30
        300-1500¦-¦f/1500¦30
        1500-100000¦-¦1.0¦30""",
    "Measurement uncertainty": """Quantity¦Uncertainty
        Conducted power¦±0.9 dB
        Radiated emissions, 1-18 GHz¦±4.7 dB
        Temperature¦±1 °C""",
}


@pytest.mark.parametrize("writer", ["Markdown", "workbook", "ruled PDF"])
@pytest.mark.parametrize("title", OTHER_TABLES)
def test_a_table_about_something_else_stops_nothing(title, writer):
    assert figures(WRITERS[writer]([title, grid(OTHER_TABLES[title]), "Results", SOURCES, APART])) == ROWS


def test_a_table_that_cannot_be_read_is_one_question_and_can_be_left_out(write):
    unclear = grid("Radio¦Frequency (MHz)¦Setting A¦Setting B\nLink¦915.2¦27¦12\nLink¦927.8¦26¦12")
    content = write([SOURCES, APART, "Second radio", unclear])
    assert [one.path for one in questions(content)] == [("table", 2)]
    assert figures(content, **answering(content, "Leave this table out")) == ROWS


DATASHEETS = {
    "min, typ and max": """Parameter¦Min¦Typ¦Max¦Unit
        Frequency range¦902¦-¦928¦MHz
        Supply voltage¦1.8¦3.3¦3.6¦V
        Output power¦-9¦20¦22¦dBm
        Receiver sensitivity¦-¦-137¦-¦dBm
        Antenna gain¦-¦1.5¦2.5¦dBi""",
    "with conditions": """Parameter¦Conditions¦Min.¦Typ.¦Max.¦Unit
        Operating frequency¦¦902¦¦928¦MHz
        TX output power¦Low-power amplifier¦¦14¦¦dBm
        TX output power¦High-power amplifier¦¦22¦¦dBm
        TX current¦At 14 dBm¦¦45¦¦mA
        Maximum input level¦¦¦¦10¦dBm
        Peak antenna gain¦¦¦¦2.5¦dBi""",
    "a list of features": """Item¦Specification
        Frequency band¦902 to 928 MHz
        Transmit power¦Up to +22 dBm
        Sensitivity¦-137 dBm
        Range¦Up to 5 km
        Antenna¦Helical, 2.5 dBi peak
        Power consumption¦400 mW
        Dimensions¦60 x 40 x 12 mm""",
}


@pytest.mark.parametrize(
    ("name", "writer"),
    list(itertools.product(DATASHEETS, ["Markdown", "workbook", "ruled PDF", "unruled PDF"])),
)
def test_a_datasheet(name, writer):
    content = WRITERS[writer](["Radio characteristics", grid(DATASHEETS[name])])
    assert [one.path for one in questions(content)] == [("distance",)]
    modes_dbm = (16.5, 24.5) if name == "with conditions" else (24.5,)
    assert figures(content, distance="25 cm") == [at((902, 928), dbm, 25) for dbm in modes_dbm]
