"""Headings and cells whose misreading would understate a source, or refuse a sound one."""

import pytest

from intake.tables import answering, figures, mw, near, refusal, tabbed, warnings


def table(headings, cells):
    """One source at 2440 MHz and 20 cm, with a 2 dBi antenna."""
    return tabbed(f"Mode¦Frequency (MHz)¦{headings}¦Antenna gain (dBi)¦Distance (cm)\nA¦2440¦{cells}¦2¦20\n")


@pytest.mark.parametrize(
    ("headings", "cells", "power_mw"),
    [
        ("Measured (dBm)¦Tune-up limit (dBm)", "17¦19", mw(19)),
        ("Conducted power (dBm)¦Tune-up upper limit (dBm)", "17¦19", mw(19)),
        ("Average power (dBm)¦Upper limit (dBm)", "17¦19", mw(19)),
        ("Power (dBm)¦Max. allowed power with tolerance (dBm)", "17¦19", mw(19)),
        ("Power (dBm)¦Exemption limit (mW)", "17¦3060", mw(17)),
        ("Power (dBm ±2 dB)", "17", mw(19)),
        ("Power (dBm) +/- 1.5dB", "17", mw(18.5)),
        ("Power including ±2 dB tolerance (dBm)", "17", mw(17)),
        ("Power (dBm)¦Accuracy (dB)", "17¦±2", mw(19)),
        ("Power (dBm)¦Tolerance (dB)", "17¦-1/+2", mw(19)),
        ("Power (dBm)¦Tolerance (dB)", "17¦-2~+1", mw(18)),
        ("Power (W)¦Tolerance (%)", "5¦20", 6000),
        ("Power (W)", "5±10%", 5500),
        ("Measured (dBm)¦Tolerance (dB)¦Target power (dBm)", "16.5¦1¦17", mw(18)),
        ("Main power (dBm)¦Aux power (dBm)", "17¦16", mw(17) + mw(16)),
        ("Power TX1 (dBm)¦Power TX2 (dBm)", "17¦16", mw(17) + mw(16)),
        ("Power per chain (dBm)¦Number of chains", "17¦4", 4 * mw(17)),
        ("Power at antenna (dBm)¦Cable loss (dB)", "17¦1", mw(17)),
        ("Power (dBm)¦Cable loss (dB)", "17¦1", mw(16)),
        ("Burst power (dBm)¦Division factor (dB)", "33¦-9.03", mw(23.97)),
        ("Power (dBm)¦Gain (dB)", "17¦2", mw(17)),
        ("Power (dBm)¦Gain according to Pd (dBi)¦Gain according to EIRP (dBi)", "17¦20¦16", mw(17)),
        ("Power (dBm)", "17.0²", mw(17)),
        ("Power (dBm ±0.5 dB)¦Tolerance (dB)", "17¦2", mw(19)),
        ("Tune-up power (dBm)¦Tune-up tolerance (dBm)", "17¦4", mw(21)),
        ("Output power (dBm)¦Tune-up tolerance (dBm)", "3.2¦4", mw(4)),
        ("Power (W)", "0.025 05", 25.05),
    ],
)
def test_the_power_into_the_antenna(headings, cells, power_mw):
    assert figures(table(headings, cells)) == near([(2440, 2440, power_mw * mw(2), 20)])


def test_a_power_of_ten_is_no_footnote():
    assert "10²" in refusal(table("Power (mW)", "10²"))


def test_a_table_of_results_for_another_band_is_asked_about():
    text = table("Power (dBm)", "17") + tabbed("Mode¦Freq (MHz)¦ERP/EIRP (dBm)¦Limit (mW)\nB¦{}¦19¦3060")
    assert "table 2" in refusal(text.format(5180))
    assert len(figures(text.format(2440))) == 1


@pytest.mark.parametrize(
    ("after", "code", "named"),
    [
        ("Note: Directional gain = 2 dBi + 10log(2) = 5.01 dBi", "figures-disagree", "5.01 dBi"),
        ("Mode¦Power (dBm)¦Gain (dBi)\nA¦26¦2", "figures-disagree", "26 dBm"),
    ],
)
def test_a_higher_figure_elsewhere_is_told(after, code, named):
    assert named in warnings(table("Power (dBm)", "17") + tabbed(after))[code]


def test_a_loss_is_not_taken_off_a_net_gain():
    text = "Frequency (MHz),Power (dBm),Cable loss (dB),Net gain (dBi),Distance (cm)\n915,30,2,6,25"
    assert figures(text) == near([(915, 915, mw(36), 25)])


def test_a_second_gain_in_bare_decibels_is_asked_about():
    assert "Directional gain (dB)" in refusal(table("Power (dBm)¦Directional gain (dB)", "17¦5"))


def test_a_percentage_of_decibels_is_refused():
    assert "give it in dB" in refusal(table("Power (dBm)", "17±10%"))


@pytest.mark.parametrize(
    ("headings", "cells", "asked", "answer", "eirp_mw"),
    [
        ("Power per chain (dBm)", "17", "how many", "2", 2 * mw(19)),
        (
            "Power (dBm)¦Number of chains",
            "17¦2",
            "each one's or their total",
            "It is each chain's",
            2 * mw(19),
        ),
        ("Power (dBm)¦Streams", "17¦4", "each one's or their total", "It is the total", mw(19)),
        ("Power (dBm)¦Max. allowed power (dBm)", "17¦19", "greatest power", "Conducted power", mw(21)),
        ("Power (dBm)¦Radiated power (dBm)", "17¦25", "radiated power", "ERP", mw(27.15)),
        ("Average power (dBm)¦Duty cycle (%)", "17¦50", "averaged", "Apply the duty cycle", mw(19) / 2),
        ("Power (dBm)¦Booster (dB)", "17¦3", "could raise the exposure", "Tolerance", mw(22)),
    ],
)
def test_a_hint_of_more_power_is_a_question(headings, cells, asked, answer, eirp_mw):
    text = table(headings, cells)
    assert asked in refusal(text)
    assert figures(text, **answering(text, answer)) == near([(2440, 2440, eirp_mw, 20)])


def test_a_note_gives_a_nominal_power_its_tolerance_and_distance():
    text = (
        "Frequency (MHz),Nominal power (dBm),Gain (dBi)\n2440,10,2\n"
        "Note: tune-up tolerance is ±2 dB. Keep at least 8 inches (20 cm) from the body."
    )
    assert figures(text) == near([(2440, 2440, mw(14), 20)])


def test_two_ranges_in_one_cell():
    text = "Frequency (MHz),EIRP (dBm),Distance (cm)\n5180 ~ 5240 5745 ~ 5825,20,20\n2 412 ~ 2 462,20,20"
    assert figures(text) == near([(5180, 5825, 100, 20), (2412, 2462, 100, 20)])


def test_one_cell_on_each_line_with_the_units_on_their_own():
    text = "Mode|Frequency|(MHz)|EIRP|(dBm)|Distance|(cm)|BLE|2402-2480|10|20|LoRa|915|20|25"
    assert figures(text.replace("|", "\n")) == near([(2402, 2480, 10, 20), (915, 915, 100, 25)])


def test_a_range_with_to_after_a_numbered_name():
    text = "Mode Frequency (MHz) EIRP (dBm) Distance (cm)\nWLAN 2412-2462 20 20\nBT 4.0 2402 to 2480 10 20"
    assert figures(text) == near([(2412, 2462, 100, 20), (2402, 2480, 10, 20)])
