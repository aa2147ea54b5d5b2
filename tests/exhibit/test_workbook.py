"""The workbook's formulas, recalculated by LibreOffice, against the package and against the rules."""

import copy
from typing import NamedTuple

import openpyxl
import pytest
from hypothesis import given

from rfexposure import assess, parse_device
from rfexposure.exhibit import render
from rfexposure.rules import method_ids
from support.exhibit_devices import BLE, DEVICES, NAMES, device, source
from support.exhibit_files import converted
from support.strategies import devices
from support.workbooks import assert_matches, result_of, rows_of, saved, workbook


class Change(NamedTuple):
    """An input cell changed, the same change to the device file, and whether the rules then clear it."""

    device: dict
    source: str
    heading: str
    value: object
    same_as: dict | None = None
    passes: bool | None = None
    number_format: str | None = None
    """What the spreadsheet gives the cell for what was typed."""


def alone(rules: str, distance: str, frequency: str, power: str, method: str, **more) -> dict:
    return device(rules, distance, source("A", frequency, power, "0 dBi", method=method), **more)


def moved(raw: dict, distance_cm: float, passes: bool, name: str = "A") -> Change:
    return Change(raw, name, "Distance (cm)", distance_cm, {"distance": f"{distance_cm} cm"}, passes)


TAGS, GATEWAY = DEVICES["one-milliwatt"], DEVICES["gateway"]
SPACED = TAGS | {"antenna_spacing": "2 cm"}
V06 = alone("fcc-v06", "5 mm", "2480 MHz", "9.4 mW", "fcc-v06-exclusion")
TIMED = device("fcc", "5 mm", source("A", BLE, "20 mW", "0 dBi", duty_cycle="5 %"))
PULSED = device("eu", "1 m", source("A", "9 GHz", "200 kW", "0 dBi", duty_cycle="1 %"))
CHANGES = {
    # 9.4 mW rounds to 9 and gives 2.8; 9.5 mW rounds to 10 and gives 3.1, though 2.99 unrounded.
    "v06-rounds-up": Change(V06, "A", "Declared", 9.5, {"power": "9.5 mW"}, False),
    "v06-rounds-down": Change(V06, "A", "Declared", 9.49, {"power": "9.49 mW"}, True),
    "v06-step-b": moved(V06, 8, True),
    "v06-dip": moved(alone("fcc-v06", "5 cm", "200-1400 MHz", "50 mW", "fcc-v06-exclusion"), 10, True),
    "v06-mobile": moved(V06, 20, False),
    "mpe-portable": moved(GATEWAY, 19.9, False, "Zigbee"),
    "mpe-contact": moved(GATEWAY, 0, False, "Zigbee"),
    "pth-beyond-40-cm": moved(DEVICES["booster"], 41, False, "BT"),
    # At 20 cm the band's lowest frequency is the worst; at 5 mm its highest, with 8.2 mW against 12.1.
    "pth-other-edge": moved(alone("fcc", "20 cm", "700-915 MHz", "10 mW", "fcc-sar-exemption"), 0.5, False),
    # The extremity's factor ends at 20 cm, where Pth is 3060 mW.
    "pth-extremity": moved(
        alone("fcc", "19 cm", BLE, "4 W", "fcc-sar-exemption", body_part="extremity"), 20, False
    ),
    # λ/2π is 31.8 cm at 150 MHz.
    "erp-near-field": moved(alone("fcc", "1 m", "150 MHz", "10 mW", "fcc-erp-exemption"), 30, False),
    # Issue 5 at 50 mm is lowest at 835 MHz; at 5 mm it is 7 mW at 1900 MHz.
    "ised-other-row": moved(
        alone("ised-5", "5 cm", "800-1900 MHz", "10 mW", "ised-sar-exemption"), 0.9, False
    ),
    "ised-beyond-20-cm": moved(alone("ised-6", "5 cm", BLE, "1 mW", "ised-sar-exemption"), 21, False),
    "ised-eirp-portable": moved(alone("ised-6", "20 cm", BLE, "1 mW", "ised-eirp-exemption"), 19, False),
    "pin-comes-into-range": moved(alone("fcc", "5 cm", BLE, "1 mW", "fcc-mpe"), 20, True),
    "1mw-sum-of-one": Change(TAGS, "Tag", "Declared", 0.5, {"power": "0.5 mW"}, False),
    "1mw-spaced": Change(SPACED, "Tag", "Declared", 1, {"power": "1 mW"}, True),
    "1mw-spaced-over": Change(SPACED, "Tag", "Declared", 1.01, {"power": "1.01 mW"}, False),
    # 24 dBm + 9.4 dBi at 20 cm is 0.435 mW/cm² against 0.466: within alone, over 1 with the other radios.
    "new-worst-source": Change(GATEWAY, "LTE Band 12", "Gain (dBi)", 9.4, {"gain": "9.4 dBi"}, False),
    "tolerance": Change(GATEWAY, "802.11b", "Tolerance (dB)", 5, {"tolerance": "5 dB"}, True),
    "duty": Change(DEVICES["site"], "VHF", "Duty cycle", 0.1, {"duty_cycle": "10 %"}, True),
    "typed-100-percent": Change(TIMED, "A", "Duty cycle", 1, {"duty_cycle": "100 %"}, False, "0%"),
    "pulse": Change(PULSED, "A", "Duty cycle", 0.00001, {"duty_cycle": "0.001 %"}, False),
    "loss": Change(DEVICES["markets"], "GPRS 850", "Cable loss (dB)", 0, {"cable_loss": "0 dB"}, True),
    "field": Change(DEVICES["logger"], "BLE", "Declared", 100, {"field_strength": "100 dBuV/m"}),
    "eu-level": Change(
        alone("eu", "0 mm", BLE, "20 mW", "eu-low-power"), "A", "Gain (dBi)", 0.1, {"gain": "0.1 dBi"}, False
    ),
    "ipd": Change(DEVICES["radar"], "UWB", "Declared", 0.1, {"eirp": "0.1 dBm"}, False),
    "sar": Change(DEVICES["measured"], "LTE", "Declared", 2.1, {"evaluated": "2.1 W/kg"}, False),
}
NONSENSE = {
    "blank-power": Change(GATEWAY, "Zigbee", "Declared", None),
    "blank-gain": Change(GATEWAY, "Zigbee", "Gain (dBi)", None),
    "blank-distance": Change(TAGS, "Tag", "Distance (cm)", None),
    "text-power": Change(V06, "A", "Declared", "900 mW"),
    "digits-as-text": Change(V06, "A", "Declared", "900"),
    "text-distance": Change(DEVICES["wrist"], "BLE", "Distance (cm)", "far"),
    "error-value": Change(GATEWAY, "Zigbee", "Gain (dBi)", "=1/0"),
    "negative-power": Change(TAGS, "Tag", "Declared", -5),
    "negative-distance": Change(V06, "A", "Distance (cm)", -1),
    "negative-tolerance": Change(GATEWAY, "Zigbee", "Tolerance (dB)", -3),
    "no-duty": Change(GATEWAY, "Zigbee", "Duty cycle", 0),
    "pasted-percent": Change(TIMED, "A", "Duty cycle", 5),
    "typed-time": Change(TIMED, "A", "Duty cycle", 64 / 1440, number_format="hh:mm:ss"),
    "typed-time-shown-as-percent": Change(TIMED, "A", "Duty cycle", 64 / 1440),
    "typed-percent-tolerance": Change(GATEWAY, "Zigbee", "Tolerance (dB)", 0.1, number_format="0%"),
    "typed-date-distance": Change(GATEWAY, "Zigbee", "Distance (cm)", 46_024),
    "gain-beside-eirp": Change(GATEWAY, "Z-wave", "Gain (dBi)", 30),
    "gain-beside-field": Change(DEVICES["logger"], "BLE", "Gain (dBi)", 30),
    "closer-than-measured": Change(DEVICES["measured"], "LTE", "Distance (cm)", 0.2),
}
# Changes outside the table of sources: the device, the sheet, the label of the row, its column, the value.
ELSEWHERE = {
    "blank-slot": (GATEWAY, "Slots and antennas", "GPRS 850", 2, None),
    "strong-slot": (GATEWAY, "Slots and antennas", "GPRS 850", 2, 40),
    "text-antenna": (DEVICES["markets"], "Slots and antennas", "Wi-Fi 5 GHz", 2, "4 dBi"),
    "other-frequency": (GATEWAY, "fcc", "GPRS 850", 3, 1400),
    **{
        f"spacing-{name}": (
            device(
                "fcc", "0 mm", source("A", BLE, "0.9 mW"), source("B", BLE, "0.9 mW"), antenna_spacing="2 cm"
            ),
            "Sources",
            "Least distance between antennas (empty if unknown)",
            4,
            value,
        )
        for name, value in (("small", 1.9), ("blank", None), ("text", "wide"), ("date", 46_024))
    },
}


@pytest.fixture(scope="module")
def recalculated(soffice, tmp_path_factory):
    files = {f"{name}.xlsx": saved(workbook(raw, values=False)) for name, raw in DEVICES.items()}
    files["untouched.xlsx"] = render(parse_device(DEVICES["names"]), "xlsx")
    for name, change in (CHANGES | NONSENSE).items():
        book = workbook(change.device, values=False)
        cell = rows_of(book["Sources"])[change.source][change.heading]
        cell.value, cell.number_format = change.value, change.number_format or cell.number_format
        files[f"changed-{name}.xlsx"] = saved(book)
    for name, (raw, sheet, label, column, value) in ELSEWHERE.items():
        book = workbook(raw, values=False)
        next(row for row in book[sheet].rows if row[0].value == label)[column].value = value
        files[f"changed-{name}.xlsx"] = saved(book)
    paths = converted(soffice, tmp_path_factory.mktemp("workbooks"), files, "xlsx")
    return lambda name: openpyxl.load_workbook(paths[name], data_only=True)


def test_the_devices_take_every_method():
    results = (assess(parse_device(raw)) for raw in DEVICES.values())
    taken = {one.method for result in results for part in result.assessments for one in part.sources}
    assert taken - {None} == set(method_ids())


@pytest.mark.parametrize("name", DEVICES)
def test_recalculated_as_written_it_gives_the_packages_figures(recalculated, name):
    assert_matches(recalculated(name), DEVICES[name])


@pytest.mark.parametrize("name", DEVICES)
def test_the_stored_values_are_what_libreoffice_calculates(recalculated, name):
    stored, calculated = workbook(DEVICES[name], values=True), recalculated(name)
    formulas = [
        (sheet.title, cell.coordinate)
        for sheet in workbook(DEVICES[name], values=False)
        for row in sheet.rows
        for cell in row
        if cell.data_type == "f"
    ]
    assert formulas
    for title, at in formulas:
        value, expected = stored[title][at].value, calculated[title][at].value
        if isinstance(expected, str):
            assert value.replace("_x005F_", "_") == expected.replace("_x005F_", "_"), (title, at)
        else:
            assert value == (expected and pytest.approx(expected, rel=1e-9)), (title, at)


@pytest.mark.parametrize("name", CHANGES)
def test_with_an_input_changed_it_gives_the_packages_figures(recalculated, name):
    change, book = CHANGES[name], recalculated(f"changed-{name}")
    held = assess(parse_device(change.device)).assessments
    for assessment in held:
        raw = copy.deepcopy(change.device) | {"rules": [assessment.rules]}
        for given_source, one in zip(raw["sources"], assessment.sources, strict=True):
            given_source.update(change.same_as if one.name == change.source else {}, method=one.method)
        assert_matches(book, raw)
        if change.passes is not None:
            assert result_of(book, assessment.rules).startswith("PASS") == change.passes


def test_another_source_can_become_its_radios_worst(recalculated):
    def worst(name: str) -> str:
        return [row[0] for row in recalculated(name)["fcc"].values if row[1] == "WWAN"][-1]

    assert (worst("gateway"), worst("changed-new-worst-source")) == ("GPRS 850", "LTE Band 12")


@pytest.mark.parametrize("name", [*NONSENSE, *ELSEWHERE])
def test_an_input_that_proves_nothing_leaves_no_pass(recalculated, name):
    raw = NONSENSE[name].device if name in NONSENSE else ELSEWHERE[name][0]
    book, rules = recalculated(f"changed-{name}"), raw["rules"][0]
    assert result_of(workbook(raw, values=True), rules).startswith("PASS")
    cells = [str(cell) for sheet in book for row in sheet.values for cell in row]
    assert result_of(book, rules).startswith("NOT CLEARED")
    assert not [cell for cell in cells if cell.startswith("PASS:")]
    assert [cell for cell in cells if cell.startswith("#")] == (["#DIV/0!"] if name == "error-value" else [])


def test_names_stay_text(recalculated):
    book = recalculated("untouched")
    assert list(rows_of(book["Sources"])) == list(rows_of(book["fcc"])) == list(NAMES)
    assert {row["Source"].data_type for row in rows_of(book["Sources"]).values()} == {"s"}
    assert ("Model", "=HYPERLINK(A1)") in [row[:2] for row in book["Summary"].values]


def test_only_input_cells_are_unlocked():
    sheet = workbook(GATEWAY, values=False)["Sources"]
    unlocked = {heading for heading, cell in rows_of(sheet)["Zigbee"].items() if not cell.protection.locked}
    assert sheet.protection.sheet
    assert not sheet.protection.password
    assert unlocked == {
        "Declared",
        "Tolerance (dB)",
        "Duty cycle",
        "Cable loss (dB)",
        "Gain (dBi)",
        "Distance (cm)",
    }


@given(devices())
def test_the_formulas_agree_with_the_package_on_any_device(raw):
    assert_matches(workbook(raw, values=True), raw)
