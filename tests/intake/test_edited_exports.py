"""An exhibit that was changed after its export opens as it now reads, and says so."""

import base64
import json
from copy import deepcopy

import pytest

from rfexposure import DeviceError, parse_device
from rfexposure.exhibit import render
from rfexposure.intake import audit_exhibit, import_table
from support.exhibit_devices import BLE, source
from support.exhibit_files import resaved

RAW = {
    "format": 1,
    "name": "Gateway",
    "identification": {"model": "G-1", "fcc_id": "XXXG1", "notes": "Two\nlines"},
    "rules": ["fcc", "ised-6"],
    "distance": "0.25 m",
    "reflection": 2.56,
    "interpolate_distance": True,
    "antenna_spacing": "3 cm",
    "sources": [
        source("LTE", "699-716 MHz", "23 dBm", "1 dBd", radio="WWAN", duty_cycle="1/2"),
        source("GSM", "824-849 MHz", gain="0 dBi", slot_powers=["33 dBm", "31 dBm"], radio="WWAN"),
        source("Wi-Fi", BLE, "17 dBm", ["2 dBi", "3 dBi"], combining="uncorrelated"),
        source("BLE", BLE, "4 dBm", "1.5 dBi", method="fcc-mpe"),
        source("Radar", "24 GHz", eirp="12 dBm", gain="6 dBi"),
    ],
    "simultaneous": [["WWAN", "Wi-Fi"], ["Wi-Fi", "BLE"]],
}
SETS = RAW["simultaneous"]


def exported(form, raw=RAW, **options):
    return render(parse_device(raw), form, **options)


def replaced(old, new, form="md", **options):
    text = exported(form, **options).decode()
    # The style sheet holds the running footer.
    head, body = text[: (at := max(0, text.find("<body")))], text[at:]
    assert old in body
    return head + body.replace(old, new, 1)


def row_of(name):
    return next(line for line in exported("md").decode().splitlines(True) if line.startswith(f"| {name} |"))


def with_source(index, **changes):
    raw = deepcopy(RAW)
    raw["sources"][index] |= changes
    return raw


def opened(content, code="edited-exhibit"):
    """The device file, and the one warning."""
    imported = import_table(content)
    assert [one.code for one in imported.warnings] == [code]
    return imported.device.to_dict(), imported.warnings[0].message


def workbook(*edits, raw=RAW):
    """Each edit is a sheet, the first cells of a row, a column's letter and a value."""

    def edit(book):
        for sheet, start, column, value in edits:
            row = next(row for row in book[sheet] if [one.value for one in row[: len(start)]] == start)
            book[sheet][f"{column}{row[0].row}"] = value

    return resaved(exported("xlsx", raw), "xlsx", edit)


@pytest.mark.parametrize("form", ["md", "html"])
@pytest.mark.parametrize(
    ("old", "new", "expected", "named"),
    [
        ("23 dBm", "26 dBm", with_source(0, power="26 dBm"), "power of “LTE” (23 dBm, now 26 dBm)"),
        ("23 dBm", "20 dBm", with_source(0, power="20 dBm"), "power of “LTE”"),
        ("1/2", "80 %", with_source(0, duty_cycle="80 %"), "duty cycle of “LTE”"),
        ("699-716 MHz", "617-716 MHz", with_source(0, frequency="617-716 MHz"), "frequency"),
        ("; 31 dBm", "; 33 dBm", with_source(1, slot_powers=["33 dBm", "33 dBm"]), "power of “GSM”"),
        ("uncorrelated", "correlated", with_source(2, combining="correlated"), "gain of “Wi-Fi”"),
        ("fcc-mpe", "ised-field", with_source(3, method="ised-field"), "pinned method"),
        ("6 dBi", "9 dBi", with_source(4, gain="9 dBi"), "not the radiated power"),
        ("General population", "Occupational", RAW | {"population": "occupational"}, "population"),
        ("Head and body", "Extremities", RAW | {"body_part": "extremity"}, "body part"),
        ("30 mm", "10 mm", RAW | {"antenna_spacing": "10 mm"}, "antenna spacing"),
        ("XXXG1", "XXXG2", RAW | {"identification": RAW["identification"] | {"fcc_id": "XXXG2"}}, "FCC ID"),
        ("25 cm, mobile", "10 cm, mobile", RAW | {"distance": "10 cm"}, "separation distance is 10 cm"),
        ("25 cm, mobile", "40 cm, mobile", RAW, "the less was taken"),
        (
            "WWAN and Wi-Fi.",
            "WWAN, Radar and Wi-Fi.",
            RAW | {"simultaneous": [["WWAN", "Radar", "Wi-Fi"], SETS[1]]},
            "who transmits together",
        ),
        ("Wi-Fi and BLE.", "Wi-Fi.", RAW | {"simultaneous": SETS[:1]}, "who transmits together"),
    ],
)
def test_an_edit_wins_and_the_rest_stays_as_written(form, old, new, expected, named):
    device, message = opened(replaced(old, new, form))
    assert device == expected
    assert named in message


@pytest.mark.parametrize(("shown", "factor"), [("4", 4), ("3", 4), ("1,5", 2.56), ("high", 4), ("1", 1)])
def test_a_reflection_factor_is_never_rounded_down(shown, factor):
    device = import_table(replaced("factor:** 2.56", f"factor:** {shown}")).device
    assert device.reflection == factor


def test_a_condition_that_was_deleted_no_longer_holds():
    device, _ = opened(replaced("- **Interpolate distance:** Yes, in the table of RSS-102\n", ""))
    assert device == {key: value for key, value in RAW.items() if key != "interpolate_distance"}


def test_a_changed_name_wins():
    assert opened(replaced(": Gateway", ": Gateway II"))[0] == RAW | {"name": "Gateway II"}


def test_a_distance_changed_in_the_table_alone_wins():
    for distance in ("10 cm", "40 cm"):
        device, _ = opened(replaced(row_of("BLE"), row_of("BLE").replace("0.25 m", distance)))
        assert device == with_source(3, distance=distance)


def test_an_added_row_transmits_with_every_other_radio():
    added = row_of("BLE").replace("BLE", "Zigbee").replace("fcc-mpe", "–")
    device, message = opened(replaced(row_of("Radar"), row_of("Radar") + added))
    assert device["sources"] == [*RAW["sources"], source("Zigbee", BLE, "4 dBm", "1.5 dBi")]
    assert device["simultaneous"] == [[*radios, "Zigbee"] for radios in (*SETS, ["Radar"])]
    assert "Zigbee (added)" in message


def test_a_removed_row_is_gone():
    device, message = opened(replaced(row_of("BLE"), ""))
    assert device == RAW | {"sources": RAW["sources"][:3] + RAW["sources"][4:], "simultaneous": SETS[:1]}
    assert "BLE (removed)" in message


def test_a_renamed_row_keeps_its_place_in_the_sets():
    text = replaced(row_of("BLE"), row_of("BLE").replace("BLE", "Thread"))
    device, message = opened(text)
    assert device == with_source(3, name="Thread") | {"simultaneous": [SETS[0], ["Wi-Fi", "Thread"]]}
    assert "the name of “BLE” (now “Thread”)" in message


@pytest.mark.parametrize("device_file", [True, False])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Wi-Fi and BLE.", "Wi-Fi and Bluetooth."),
        ("These radios can transmit together: Wi-Fi and BLE", "Wi-Fi and BLE also work at once"),
    ],
)
def test_a_set_that_is_not_understood_loses_no_radio(old, new, device_file):
    content = replaced(old, new, device_file=device_file)
    device, _ = opened(content, "edited-exhibit" if device_file else "unclear-exhibit")
    sets = device.get("simultaneous", [["WWAN", "Wi-Fi", "BLE", "Radar"]])
    assert all(any(set(radios) <= set(one) for one in sets) for radios in SETS)


def test_a_cell_changed_in_a_word_processor_wins():
    def edit(document):
        cells = (cell for table in document.tables for row in table.rows for cell in row.cells)
        next(cell for cell in cells if cell.text == "17 dBm").text = "19 dBm"

    assert opened(resaved(exported("docx"), "docx", edit))[0] == with_source(2, power="19 dBm")


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (("Sources", ["LTE"], "E", 26), with_source(0, power="26 dBm")),
        (("Sources", ["LTE"], "H", 1.5), with_source(0, tolerance="1.5 dB")),
        (("Sources", ["BLE"], "L", 21), with_source(3, distance="21 cm")),
        (("Sources", ["GSM"], "A", "GPRS"), with_source(1, name="GPRS")),
        (("Sources", ["Wi-Fi"], "K", 9), with_source(2, gain="9 dBi", combining=None)),
        (("Sources", ["Wi-Fi"], "K", 0), RAW),
        (
            ("Slots and antennas", ["GSM", "Burst power, 2 of 8 slots"], "C", 32),
            with_source(1, slot_powers=["33 dBm", "32 dBm"]),
        ),
        (
            ("Slots and antennas", ["Wi-Fi", "Gain of antenna 1"], "C", 7),
            with_source(2, gain=["7 dBi", "3 dBi"]),
        ),
        (("Summary", ["Product"], "B", "Hub"), RAW | {"name": "Hub"}),
        (("Summary", ["Reflection factor"], "B", 4), RAW | {"reflection": 4}),
    ],
)
def test_a_workbooks_edit_wins_though_nothing_was_recalculated(edit, expected):
    assert opened(workbook(edit))[0] == parse_device(expected).to_dict()


def test_a_workbooks_added_row_needs_no_radio():
    def edit(book):
        book["Sources"].append(["UWB", None, "6500 MHz", "EIRP", 0, "dBm", None, 0, 1, "–", "–", 25])

    device, _ = opened(resaved(exported("xlsx"), "xlsx", edit))
    assert [one["name"] for one in device["sources"]] == [*(one["name"] for one in RAW["sources"]), "UWB"]


def test_a_set_changed_on_one_sheet_counts():
    def edit(book):
        next(row[1] for row in reversed(list(book["ised-6"])) if row[1].value == "BLE").value = "Radar"

    device, _ = opened(resaved(exported("xlsx"), "xlsx", edit))
    assert device["simultaneous"] == [*SETS, ["Wi-Fi", "Radar"]]


@pytest.mark.parametrize(
    ("edit", "spacing"),
    [
        (("Sources", ["Least distance between antennas (empty if unknown)"], "E", 1), "1 cm"),
        (("Sources", ["Least distance between antennas (empty if unknown)"], "E", None), None),
        (("Summary", ["Antenna spacing"], "B", "5 mm"), "5 mm"),
    ],
)
def test_a_workbooks_antenna_spacing_can_be_changed_in_either_place(edit, spacing):
    sources = [source(name, BLE, "0.8 mW", "0 dBi") for name in "AB"]
    raw = {"distance": "0 mm", "antenna_spacing": "3 cm", "sources": sources}
    assert opened(workbook(edit, raw=raw))[0].get("antenna_spacing") == spacing


@pytest.mark.parametrize(
    "edit",
    [
        ("Sources", ["LTE"], "E", None),
        ("Sources", ["LTE"], "K", None),
        ("Slots and antennas", ["GSM"], "C", None),
        ("Slots and antennas", ["Wi-Fi"], "C", None),
    ],
)
def test_an_emptied_cell_is_not_filled_from_the_copy(edit):
    with pytest.raises(DeviceError):
        import_table(workbook(edit))


def packed(raw):
    return base64.b64encode(json.dumps(raw).encode()).decode()


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:-9],
        lambda text: "é" + text,
        lambda _: "",
        lambda _: packed({"sources": []}),
        lambda _: packed(with_source(0, power="1 dBm")),
    ],
    ids=["cut", "not base64", "emptied", "invalid", "another device"],
)
def test_a_damaged_copy_is_passed_over(damage):
    copy = exported("md").decode().splitlines()[-2]
    device, _ = opened(replaced(copy, damage(copy)), "damaged-copy")
    assert device == import_table(exported("md", device_file=False)).device.to_dict()


def test_an_exhibit_without_the_programs_name_still_opens_whole():
    text = "".join(one for one in exported("md").decode().splitlines(True) if "Calculated with" not in one)
    assert import_table(text).device.to_dict() == RAW


def test_the_audit_judges_what_is_printed():
    raw = {"distance": "20 cm", "sources": [source("A", "900 MHz", eirp="1 W", method="fcc-mpe")]}
    with_copy, without = (exported("md", raw, device_file=one).decode() for one in (True, False))
    found = [
        [
            one.code
            for one in audit_exhibit(
                text.replace("| 1 W |", "| 10 W |").replace("| 1000 |", "| 10000 |")
            ).findings
        ]
        for text in (with_copy, without)
    ]
    assert found[0] == found[1] != []
