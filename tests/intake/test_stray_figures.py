"""Figures outside a row that change it, and figures in a sentence that only look like a source's."""

import pytest

from intake.tables import answering, at, errors, figures, questions, refusal
from intake.writers import grid, separated
from rfexposure import parse_device
from rfexposure.cli import main
from rfexposure.exhibit import render

RADIO = "The radio sends 27 dBm at 915 MHz into a 3 dBi antenna. "
TABLE = "Mode,Frequency (MHz),Conducted power (dBm),Antenna gain (dBi),Distance (cm)\nWLAN,2437,18,2,20\n\n"


@pytest.mark.parametrize(
    ("words", "distance_cm"), [("from 20 cm to 10 mm", 1), ("between 5 mm and 20 cm", 0.5)]
)
def test_each_end_of_a_range_keeps_its_unit(words, distance_cm):
    assert figures(f"{RADIO}The separation distance goes {words}.") == [at(915, 30, distance_cm)]


@pytest.mark.parametrize(
    ("words", "dbm"),
    [
        ("from 1 W to 500 mW", 30),
        *((f"1{mark}500 mW", 31.76) for mark in " \u202f\u2009'’"),
        ("12 500 W", 70.97),
    ],
)
def test_a_power_in_two_units_or_with_a_space(words, dbm):
    assert figures(f"Output power: {words}\nFrequency: 915 MHz\nGain: 0 dBi\nSeparation: 20 cm") == [
        at(915, dbm)
    ]


@pytest.mark.parametrize(
    "text",
    [
        RADIO + "Keep a minimum distance of 50 cm from metal objects.",
        RADIO + "Install it at a distance of at least 1 m from other wireless devices.",
        RADIO + "It reads tags at a distance of 8 m.",
        RADIO + "A separation distance of 20 cm cannot be maintained, as it is held in the hand.",
        "Model,Frequency (MHz),EIRP (dBm),Distance (m)\nLink,915,22,5000",
    ],
)
def test_another_distance_is_no_separation(text):
    assert [one.path for one in questions(text)] == [("distance",)]


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("For body-worn operation the minimum separation distance is 5 mm.", at(2437, 20, 0.5)),
        ("It can also be worn on a belt, 5 mm from the body.", at(2437, 20, 0.5)),
        ("Tablet mode: 5 mm.", at(2437, 20, 0.5)),
        ("Note: The beamforming gain is 3 dB.", at(2437, 23)),
        ("In Europe the duty cycle is limited to 1 %.", at(2437, 20)),
        ("Antenna,2.4 GHz,5 GHz\nPCB,2 dBi,3 dBi\nDipole,6 dBi,7 dBi", at(2437, 24)),
    ],
)
def test_what_stands_beside_a_table(note, expected):
    assert figures(TABLE + note) == [expected]


@pytest.mark.parametrize(
    "note",
    [
        "Beamforming adds 3 dB to the antenna gain.",
        "An external power amplifier with 3 dB gain follows.",
        "The reflector increases the gain by 3 dB.",
    ],
)
def test_decibels_that_nothing_explains_can_be_added(note):
    assert figures(TABLE + note, **answering(TABLE + note, "Add 3 dB to every source")) == [at(2437, 23)]


def test_a_power_beside_another_frequency_is_asked_about():
    assert [one.path for one in questions(TABLE + "It also contains a 915 MHz radio of 1 W.")] == [
        ("line", "4")
    ]


def test_radios_that_each_have_the_power_are_asked_about():
    text = (
        "Two radios each transmit 27 dBm at 915 MHz into a 3 dBi antenna at the same time. The "
        "separation is 20 cm."
    )
    assert ["multiply" in one.cause for one in questions(text)] == [True]


def test_the_command_takes_the_answer_that_it_offers(tmp_path, capsys):
    path = tmp_path / "bands.csv"
    path.write_text(
        "Mode,Frequency (MHz),EIRP (dBm),Distance (cm),Remark\nWLAN,2437,17,20,5 mm when body-worn"
    )
    assert main(["import", str(path)]) == 2
    assert "--cell '2.4=5 mm' --cell 2.5=" in capsys.readouterr().err
    assert main(["import", str(path), "--cell", "2.4=5 mm", "--cell", "2.5="]) == 0
    assert '"distance": "5 mm"' in capsys.readouterr().out


def test_a_remark_with_a_closer_distance_can_be_taken():
    text = "Mode,Frequency (MHz),EIRP (dBm),Distance (cm),Remark\nWLAN,2437,17,20,5 mm when body-worn"
    assert figures(text, **answering(text, "Take 5 mm")) == [at(2437, 17, 0.5)]


def test_power_classes_in_a_cell_of_several_lines():
    rows = grid("""Item¦Specification
        Frequency bands¦GSM850: 824-849 MHz↵PCS1900: 1850-1910 MHz
        Output power¦Class 4 (33 dBm) for GSM850↵Class 1 (30 dBm) for PCS1900
        Antenna gain¦2 dBi
        Separation distance¦20 cm""")
    assert sorted(figures(separated([rows]))) == [at((824, 849), 35), at((1850, 1910), 32)]


@pytest.mark.parametrize("names", [("Radio 1", "Radio 2"), ("The main radio", "A second radio")])
def test_two_radios_in_one_band(names):
    text = "".join(RADIO.replace("The radio", name) for name in names)
    assert figures(text, distance="20 cm") == [at(915, 30)] * 2


def test_a_gain_in_bare_decibels_takes_the_unit_that_is_answered():
    text = "Mode,Frequency (MHz),Power (dBm),Antenna gain,Distance (cm)\nBLE,2402,8,2 dB,20"
    assert figures(text, **answering(text, "dBd")) == [at(2402, 12.15)]


def test_an_answer_to_no_question_and_a_huge_number_get_a_message():
    assert "no question" in refusal(TABLE, answers={"9.x": "y"})
    assert "no column is known" in refusal("A,2412,1e400,2~5,20")


def test_the_audit_finds_results_that_an_edit_of_our_exhibit_left_stale():
    source = {"name": "Link", "frequency": "915 MHz", "power": "21.5 dBm", "gain": "2 dBi"}
    text = render(parse_device({"distance": "20 cm", "sources": [source]}), "md").decode()
    assert errors(text) == []
    (found,) = errors(text.replace("| 21.5 dBm |", "| 27 dBm |"))
    assert (found.code, found.right) == ("mismatch", "27.00 dBm")
