"""The ways in which a sentence, or a label with its value, states one figure of a source."""

import pytest

from intake.tables import answering, at, figures, questions

BLE = (2402, 2480)


def listed(lines):
    """Says all but the power of a source at 915 MHz and 20 cm, with a 2 dBi antenna."""
    return f"Frequency: 915 MHz\n{lines}\nAntenna gain: 2 dBi\nSeparation distance: 20 cm\n"


def beside_20_dbm(lines):
    return listed(f"Output power: 20 dBm\n{lines}")


@pytest.mark.parametrize(
    "lines",
    [
        "Output power: 20 dBm +/-1 dB",
        "Output power: 20 dBm with a tolerance of ±1 dB",
        "Output power: 20 dBm (tolerance 1 dB)",
        "Output power: 20 dBm\nTune-up tolerance: +/- 1.0 dB",
        "Output power: 20 dBm\nTolerance: -2/+1 dB",
        "Output power: 20 dBm\nTolerance: +1 dB / -3 dB",
        "Output power: 20 dBm\nTolerance (dB): 1",
        "Output power: 20 dBm plus 1 dB tune-up",
        "Measured power: 19.4 dBm\nManufacturing tolerance: 20±1 dBm",
        "The nominal power is 20 dBm, and production variation is within 1 dB.",
        "The nominal power is 20 dBm. Allow 1 dB for production spread.",
        "The nominal power is 20 dBm, to which 1 dB is added.",
        "Its output is 20 dBm, and may be up to 1 dB higher in production.",
        "Power: 100 mW ±26%",
        "Power: 100 mW\nTolerance: 26 %",
    ],
)
def test_a_tolerance_is_added(lines):
    assert figures(listed(lines)) == [at(915, 21 + 2)]


@pytest.mark.parametrize(
    "lines", ["Output power: 20 dBm + 1 dB = 21 dBm", "Output power: 21 dBm including a tolerance of ±1 dB"]
)
def test_a_tolerance_is_not_added_twice(lines):
    assert figures(listed(lines)) == [at(915, 21 + 2)]


@pytest.mark.parametrize(
    "lines",
    [
        "Output power: 19 dBm to 21 dBm",
        "Output power: 19~21dBm",
        "Output power: adjustable from 2 to 21 dBm",
        "Output power: 20 dBm typ., 21 dBm max.",
        "Output power (typ/max): 20/21 dBm",
        "Output power: 21 dBm max, 20 dBm typical",
        "Output power: 14 dBm (EU), 17 dBm (US), 21 dBm with booster",
        "The default power is 14 dBm, but the installer can raise it to 21 dBm.",
        "The measured power was 19.4 dBm, and the tune-up limit is 21 dBm.",
    ],
)
def test_of_several_powers_the_greatest_counts(lines):
    assert figures(listed(lines)) == [at(915, 21 + 2)]


@pytest.mark.parametrize(
    "lines",
    [
        "Output power: up to +21 dBm",
        "Output power: < 21 dBm",
        "Output power: ≤21dBm",
        "The output power does not exceed 21 dBm.",
        "The output power is limited to 21 dBm by firmware.",
        "Firmware caps the transmitter at 21 dBm.",
    ],
)
def test_a_ceiling_is_the_power(lines):
    assert figures(listed(lines)) == [at(915, 21 + 2)]


@pytest.mark.parametrize(
    "lines",
    [
        "TX = 21dBm",
        "Pout = 0.126 W",
        "P = 125.9 mW",
        "Conducted power: 125,9 mW",
        "Max. RF power: -9 dBW",
        "RF output: 126mW (21dBm) peak",
    ],
)
def test_a_power_under_any_symbol_and_unit(lines):
    assert figures(listed(lines)) == [at(915, 21 + 2)]


@pytest.mark.parametrize(
    "lines",
    [
        "Measurement uncertainty: ±1 dB",
        "The limit of 15.247(b) is 30 dBm.",
        "The margin is 10 dB.",
        "This is 10 dB below the limit.",
        "Supply: 12 V, 5 W",
        "Spurious emissions are below -36 dBm.",
        "The output is adjustable in 1 dB steps.",
        "Power accuracy over temperature is included.",
        "Receiver sensitivity: -120 dBm\nLink budget: 140 dB",
    ],
)
def test_a_figure_that_is_beside_the_point_changes_nothing(lines):
    assert figures(beside_20_dbm(lines)) == [at(915, 20 + 2)]


@pytest.mark.parametrize(
    "lines",
    [
        "Output power: 20 dBm per port, 2 ports",
        "Output power: 2 x 100 mW",
        "Output power: 20 dBm per chain (2x2 MIMO)",
    ],
)
def test_chains_add_up(lines):
    assert figures(listed(lines)) == [at(915, 23.01 + 2)]


@pytest.mark.parametrize(
    ("lines", "less_db"),
    [
        ("The protocol allows a duty cycle of at most 50 %.", 3.01),
        ("Duty cycle: 10 to 50 %", 3.01),
        ("Duty cycle: <50%", 3.01),
        ("Cable loss: 1 dB", 1),
        ("Cable loss: 1 to 3 dB", 1),
    ],
)
def test_a_plain_label_lowers_the_power_by_the_least_that_it_allows(lines, less_db):
    assert figures(beside_20_dbm(lines)) == [at(915, 20 + 2 - less_db)]


@pytest.mark.parametrize(
    "lines",
    [
        "Duty cycle: >98%",
        "Duty cycle: >10%",
        "Duty cycle: typically 1 %, continuous in test mode",
        "The duty cycle is 1 % in sleep mode and 100 % during updates.",
        "The duty cycle is 10 %, but no credit is taken for it.",
        "The band's duty cycle limit in Europe is 1 %.",
        "Humidity: 50 %",
        "Cable loss: up to 3 dB",
        "Cable loss: 0.5 dB/m",
        "Cable loss: 0.3 dB per metre",
        "The cable loss of 1.5 dB is ignored.",
        "The cable loss of 1 dB was entered as an offset in the analyzer.",
    ],
)
def test_nothing_else_lowers_it(lines):
    assert figures(beside_20_dbm(lines)) == [at(915, 20 + 2)]


def test_a_loss_that_a_power_includes_is_not_taken_off():
    assert figures(listed("Output power: 20 dBm (cable loss of 1 dB included)")) == [at(915, 20 + 2)]


@pytest.mark.parametrize(
    ("lines", "gain_dbi"),
    [
        ("Antenna: PCB, 3 dBi", 3),
        ("Antenna: PCB(3dBi)", 3),
        ("Antenna gain (dBi): 3", 3),
        ("Antenna gain: 3 dBic", 3),
        ("The antenna has a numeric gain of 2.", 3.01),
        ("G = 2.0 (numeric)", 3.01),
        ("Gain: 0.85 dBd", 3),
        # The highest counts.
        ("Antenna gain: 2±1 dBi", 3),
        ("Antenna gain: 1 to 3 dBi", 3),
        ("Antenna gain: 1.5/3/2 dBi", 3),
        ("Antenna gain: 3 dBi max, 1 dBi average", 3),
        ("Antenna gain: 1 dBi average, 3 dBi peak", 3),
        ("Antennas: whip (2 dBi), Yagi (5 dBi)", 5),
        ("Antenna 1: 1 dBi\nAntenna 2: 3 dBi\nOnly one antenna transmits at a time.", 3),
        ("Antennas of up to 3 dBi may be used.", 3),
        ("The antenna gain must not exceed 3 dBi.", 3),
        ("Maximum permitted antenna gain: 3 dBi", 3),
        # A receiver's does not.
        ("Antenna gain: 3 dBi\nGNSS antenna gain: 5 dBi", 3),
        ("Antenna gain: 3 dBi\nLNA gain: 15 dB", 3),
        # A dash that stands alone is no minus.
        ("Antenna gain:-3dBi", -3),
        ("Antenna gain - 3 dBi", 3),
        ("Chip antenna – 3 dBi", 3),
    ],
)
def test_the_gain(lines, gain_dbi):
    text = f"Frequency: 2402-2480 MHz\nConducted power: 20 dBm\n{lines}\nSeparation distance: 20 cm"
    assert figures(text) == [at(BLE, 20 + gain_dbi)]


@pytest.mark.parametrize(
    ("line", "distance_cm"),
    [
        ("Install the unit no closer than 20 cm to anyone.", 20),
        ("Operate it with a minimum distance of 20cm between the radiator & your body.", 20),
        ("R = 25cm", 25),
        ("r: 0.3m", 30),
        ("Evaluated at 25 cm.", 25),
        ("Distance: 200 mm", 20),
        ("Test separation distance: ≤5 mm", 0.5),
        ("The device is worn on the body (5 mm).", 0.5),
        ("The minimum test separation distance is <5mm, so 5 mm is used.", 0.5),
        ("People stay 30 cm or more away.", 30),
        ("A gap of 8 inches (20 cm) is kept from the user.", 20),
        ("Exposure is assessed 20 cm from the antenna.", 20),
        ("Separation from user: > 20 cm", 20),
        ("Mobile device (>20 cm separation)", 20),
        ("Device category: Mobile (20 cm)", 20),
        ("Mindestabstand zum Körper: 25 cm", 25),
        ("The prediction distance is 25 cm.", 25),
        ("MPE distance: 20 cm", 20),
        ("The antenna is 20 cm from the user. The cable is 150 cm long.", 20),
        ("Typical operating distance: 50 cm\nMinimum distance to user: 20 cm", 20),
    ],
)
def test_the_separation(line, distance_cm):
    assert figures(f"Frequency: 2402-2480 MHz\nEIRP: 20 dBm\n{line}") == [at(BLE, 20, distance_cm)]


@pytest.mark.parametrize(
    "line",
    [
        "The antenna is 30 cm long.",
        "Mount it 200 cm above the floor.",
        "Keep it 30 cm from other antennas.",
        "Keep it at least 30 cm from metal objects.",
        "Keep the device at least 15 cm from pacemakers.",
        "Range: 50 m",
        "The field was measured at a distance of 3 m.",
        "The user can read tags at up to 50 cm.",
        "The detection distance for a person is 5 m.",
        "Viewing distance: 50 cm",
        "Separation between Wi-Fi and BT antennas: 25 cm",
    ],
)
def test_another_distance_leaves_the_separation_to_be_asked(line):
    text = f"Frequency: 2402-2480 MHz\nEIRP: 20 dBm\n{line}"
    assert [one.path for one in questions(text)] == [("distance",)]
    assert figures(text, distance="5 mm") == [at(BLE, 20, 0.5)]


def test_an_unusual_distance_under_no_plain_label_is_only_offered():
    text = "Frequency: 2402-2480 MHz\nEIRP: 20 dBm\nExposure is assessed 25 cm from the antenna."
    assert figures(text, **answering(text, "25 cm")) == [at(BLE, 20, 25)]
