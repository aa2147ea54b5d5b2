"""Antennas, services and grants survive every form of the exhibit."""

import pytest

from rfexposure import parse_device, solve
from rfexposure.exhibit import render
from rfexposure.intake import audit_exhibit, import_table
from support.devices import device, source
from support.exhibit_files import FORMS

GRANT = {"fcc_id": "XMR2022RM520NGL", "max_gain": "4 dBi", "min_distance": "25 cm"}
CELLULAR = {"radio": "WWAN", "power": "25 dBm", "gain": "5 dBi", "service": "cellular", "antenna": "Main, 4G"}
TRACKER = device(
    source("B2", "1850-1910 MHz", **CELLULAR, grant=GRANT),
    source("B30", "2305-2315 MHz", **CELLULAR),
    source("BLE", power="4 dBm", gain="1 dBi", grant={"max_gain": "1.58 x"}),
    source("Pager", "915 MHz", erp="3 mW", service="licensed", antenna="Whip"),
    source("Tag", "433 MHz", erp="1 mW"),
    rules=["fcc", "ised-6"],
    distance="22 cm",
)


def permits(raw):
    return [[one.get(key) for key in ("antenna", "service", "grant")] for one in raw["sources"]]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("device_file", [True, False])
def test_they_are_read_back(form, device_file):
    imported = import_table(render(parse_device(TRACKER), form, device_file=device_file))
    assert permits(imported.device.to_dict()) == permits(TRACKER)
    assert not {one.code for one in imported.warnings} & {"edited-exhibit", "unclear-exhibit", "row-skipped"}
    assert imported.device.to_dict() == TRACKER or not device_file


@pytest.mark.parametrize("form", FORMS)
def test_the_audit_takes_no_granted_figure_for_a_sources_own(form):
    audit = audit_exhibit(render(parse_device(TRACKER), form))
    assert [one.message for one in audit.findings if one.severity == "error"] == []


def test_an_edit_of_the_table_counts():
    text = render(parse_device(TRACKER), "md").decode().replace("| 4 dBi", "| 3 dBi")
    imported = import_table(text)
    assert imported.device.sources[0].grant.max_gain == "3 dBi"
    assert "edited-exhibit" in {one.code for one in imported.warnings}


def test_the_exhibit_has_the_facts_and_the_same_figures_but_no_advice():
    text = render(parse_device(TRACKER), "md").decode()
    for words in ("that the module's grant allows", "over the cap of 23.98 dBm", "−1.02", "each antenna"):
        assert words in text
    assert "certification body" not in text
    assert all(
        one.text in text for answers in solve(parse_device(TRACKER)).answers for one in answers.statements
    )


def test_another_markets_part_holds_no_grant():
    part = render(parse_device(TRACKER), "md", part="ised-6")
    assert b"XMR" not in part
    assert import_table(part).device.sources[0].grant is None
