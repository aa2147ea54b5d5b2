"""Every figure ends as used, restated, aside or open, and has its place."""

import pytest
from reportlab.platypus import PageBreak

from intake.tables import tabbed
from intake.writers import WRITERS, grid, pdf, separated
from rfexposure.intake import Choices
from rfexposure.intake.importer import propose
from rfexposure.intake.ledger import ledger
from rfexposure.intake.reading import open_file, read


def ledger_of(content, **choices):
    choices = Choices(**choices)
    return ledger(propose(read(open_file(content, choices), choices), choices), choices)


def outcomes(account):
    return {item.label: item.outcome for item in account.items}


FATES = [
    ("Frequency (MHz)", "2440", "used"),
    ("Measured power (dBm)", "15.8", "aside"),
    ("Tune-up power (dBm)", "17", "used"),
    ("Tune-up power (mW)", "50.12", "restated"),
    ("Gain (dBi)", "3", "used"),
    ("Return loss (dB)", "12", "aside"),
    ("EIRP (dBm)", "20", "restated"),
    ("Distance (cm)", "25", "used"),
    ("Limit (mW/cm2)", "1.0", "aside"),
]


@pytest.mark.parametrize("writer", ["CSV", "workbook", "DOCX", "ruled PDF", "unruled PDF"])
def test_every_figure_of_a_row_has_one_outcome_a_place_and_a_reason(writer):
    headings, cells, _ = zip(*FATES, strict=True)
    (account,) = ledger_of(WRITERS[writer]([[["Radio", *headings], ["Link", *cells]]])).sources
    found = [(item.label, float(item.figure.split()[0]), item.outcome) for item in account.items]
    assert sorted(found) == sorted((heading, float(cell), outcome) for heading, cell, outcome in FATES)
    assert all(item.place == account.place and item.why for item in account.items)
    assert ("page 1" if "PDF" in writer else "2") in account.place


def test_a_figure_from_another_page_is_placed_there():
    table = grid("Radio¦Frequency (MHz)¦Power (dBm)\nLink¦2440¦17")
    pages = ["Antenna gain: 3 dBi", PageBreak(), table, PageBreak(), "Keep 25 cm from the body."]
    (account,) = ledger_of(pdf(pages)).sources
    assert {item.figure: item.place.split(",")[0] for item in account.items if item.outcome == "used"} == {
        "3 dBi": "page 1",
        "2440 MHz": "page 2",
        "17 dBm": "page 2",
        "25 cm": "page 3",
    }


def test_only_a_row_whose_result_comes_out_is_confirmed():
    # 100 mW over 4π × 400 cm² is 0.0199 mW/cm².
    text = """Radio,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),S (mW/cm2)
Right,2405,17,3,20,0.0199
Wrong,2440,17,3,20,0.0143
Silent,2480,17,3,20,-"""
    confirmed = {one.name: one.confirmed for one in ledger_of(text).sources}
    assert confirmed == {"Right": True, "Wrong": False, "Silent": False}


@pytest.mark.parametrize(
    ("columns", "outcome"),
    [({}, "open"), ({"Booster (dB)": "tolerance"}, "used"), ({"1.5": "ignore"}, "aside")],
)
def test_a_figure_is_open_until_its_question_is_answered(columns, outcome):
    text = "Radio,Frequency (MHz),EIRP (dBm),Distance (cm),Booster (dB)\nLink,920,20,25,6"
    (account,) = ledger_of(text, columns=columns).sources
    assert outcomes(account)["Booster (dB)"] == outcome


SOURCES = "Radio¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)\nThread¦2405¦9¦25\nWi-Fi¦5745¦21¦25"


def test_what_belongs_to_no_source_is_set_aside_with_its_reason():
    blocks = ["Receiver sensitivity: -97 dBm", grid(f"{SOURCES}\nTotal¦¦30¦"), grid(SOURCES)]
    found = ledger_of(separated(blocks), skip_tables=[2])
    assert [one.name for one in found.sources] == ["Thread", "Wi-Fi"]
    assert {item.outcome for item in found.elsewhere} == {"aside"}
    by_place = {item.place: item for item in found.elsewhere}
    assert by_place.keys() == {"line 1", "line 6", "line 8"}
    assert by_place["line 1"].figure == "-97 dBm"
    assert "sum" in by_place["line 6"].why
    assert "left it out" in by_place["line 8"].why


def test_a_source_that_is_told_twice_is_a_restatement():
    found = ledger_of(tabbed(f"The highest EIRP of the Wi-Fi radio is 21 dBm at 5745 MHz.\n\n{SOURCES}"))
    assert [one.name for one in found.sources] == ["Thread", "Wi-Fi"]
    assert [(item.place, item.outcome) for item in found.elsewhere] == [("line 1", "restated")]


def test_the_other_sources_are_accounted_for_while_a_table_is_open():
    unclear = grid("Radio¦Frequency (MHz)¦Setting A¦Setting B\nLink¦915.2¦27¦12")
    found = ledger_of(separated([unclear, grid(SOURCES)]))
    assert [one.name for one in found.sources] == ["Thread", "Wi-Fi"]
    assert [(item.label, item.outcome) for item in found.elsewhere if item.place == "line 1"] == [
        ("Table 1", "open")
    ]
