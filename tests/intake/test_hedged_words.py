"""Words that take back a figure which would lower the exposure, or raise it with no figure of their own."""

import pytest

from intake.tables import answering, at, figures, questions, tabbed, warnings

LIST = "Frequency: 915 MHz\nOutput power: 24 dBm\nAntenna gain: 2 dBi\n{}\n"
APART = "Distance to user: 20 cm"


def table(headings, cells, note=""):
    return tabbed(f"Mode¦Frequency (MHz)¦{headings}\nWLAN¦2437¦{cells}\n{note}\n{APART}")


@pytest.mark.parametrize(
    "line",
    [
        "The LED runs at a duty cycle of 20 %.",
        "The earlier model had a duty cycle of 10 %.",
        "The duty cycle is not limited to 10 %.",
        "For example, a duty cycle of 10 % would give less.",
        "Duty cycle: 10 % (EU), unrestricted (US)",
        "An optional extension cable has a loss of 3 dB.",
        "If a cable is used, its loss of 3 dB lowers the EIRP.",
        "A cable loss of 1 dB is included.",
        "Maximum cable loss: 2 dB",
    ],
)
def test_a_figure_that_may_not_hold_lowers_nothing(line):
    assert figures(LIST.format(line) + APART) == [at(915, 26)]


def test_a_greatest_loss_is_not_taken_off():
    assert figures(table("Power (dBm)¦Gain (dBi)¦Max cable loss (dB)", "20¦2¦2")) == [at(2437, 22)]


@pytest.mark.parametrize(
    "line",
    [
        "A separation of 50 cm cannot be guaranteed.",
        "The average distance to the user is 50 cm.",
        "The maximum distance to the user is 50 cm.",
        "Keep the power supply at least 50 cm from people.",
    ],
)
def test_a_distance_that_is_not_the_least_is_asked_for(line):
    assert [one.path for one in questions(LIST.format(line))] == [("distance",)]


def test_a_note_brings_people_closer():
    text = "Radio¦Band (MHz)¦EIRP (dBm)¦Distance (cm)\nWi-Fi¦2437¦20¦50\n\n"
    assert figures(tabbed(text) + "Note: users can be 25 cm from the antenna.") == [at(2437, 20, 25)]


@pytest.mark.parametrize(
    "line",
    [
        "The new antenna has 3 dB more gain.",
        "Production units may exceed it by up to 2 dB.",
        "In boost mode the power is doubled.",
        "It has two identical modules, which transmit together.",
    ],
)
def test_words_that_raise_the_power_are_a_question(line):
    text = LIST.format(line) + APART
    (question,) = questions(text)
    assert line in question.quote
    assert figures(text, **answering(text, "Go on without it")) == [at(915, 26)]


@pytest.mark.parametrize(
    "text", [table("Power (dBm)", "20", "All powers are ERP."), table("Power (dBm)¦Type", "20¦ERP")]
)
def test_a_power_that_words_call_an_erp_is_a_question(text):
    assert figures(text, **answering(text, "ERP")) == [at(2437, 22.15)]


@pytest.mark.parametrize(
    ("headings", "cells", "note"),
    [
        ("Power per carrier (dBm)¦Gain (dBi)¦No. of carriers", "20¦2¦2", ""),
        ("H-pol power (dBm)¦V-pol power (dBm)¦Gain (dBi)", "20¦20¦2", ""),
        ("Power (dBm)¦Gain (dBi)", "20¦2", "The power shown is for one of the two chains."),
    ],
)
def test_powers_that_are_on_together_add_up(headings, cells, note):
    assert figures(table(headings, cells, note)) == [at(2437, 25.01)]


def test_a_radio_with_a_band_and_no_power_is_a_question():
    text = "Wi-Fi: 2412-2462 MHz, 20 dBm, 3 dBi. BLE: 2402-2480 MHz, same power. Separation 20 cm."
    assert ["Bluetooth" in one.cause for one in questions(text)] == [True]


def test_a_radio_that_is_only_named_is_reported():
    text = table("EIRP (dBm)", "20", "An LTE modem is also fitted.")
    assert "LTE modem" in warnings(text)["band-unassessed"]


@pytest.mark.parametrize("line", ["Amplifier output¦240 W", "Power handling¦10 W"])
def test_other_watts_are_no_transmitters(line):
    assert figures(table("EIRP (dBm)", "20") + tabbed(f"\n\nRatings\n{line}")) == [at(2437, 20)]


def test_far_more_watts_under_a_plain_label_are_a_question():
    text = table("Power (dBm)¦Gain (dBi)", "20¦2") + "\n\nOutput power: 240 W"
    assert figures(text, **answering(text, "Leave this row out")) == [at(2437, 22)]
