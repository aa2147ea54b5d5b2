import json

import pytest

from rfexposure import Device, DeviceError, Source, parse_device
from support.devices import device, source

GOOD = source("BLE", power="8 dBm", gain="2 dBi")


def problems(data):
    with pytest.raises(DeviceError) as caught:
        parse_device(data)
    return [str(problem) for problem in caught.value.problems]


def test_quantities_are_kept_as_written():
    data = device(
        source(frequency="2402~2480 MHz", power="6,5dBm", gain=["−3 dBi", "1 x"], method=["fcc-mpe"]),
        identification={"fcc_id": "ABC-1", "notes": "two\nlines"},
        reflection=2.56,
    )
    assert json.loads(parse_device(data).to_json()) == data


def test_defaults_and_nulls():
    found = parse_device(
        {"distance": "5 mm", "rules": None, "sources": [GOOD | {"radio": None, "eirp": None}]}
    )
    assert (found.rules, found.population, found.simultaneous, found.radios) == (
        ("fcc",),
        "general",
        None,
        ("BLE",),
    )


def test_a_device_built_in_python_is_checked_alike():
    assert Device(distance="5 mm", sources=[Source(**GOOD)]).sources[0].power == "8 dBm"
    with pytest.raises(DeviceError, match="same name"):
        Device(distance="5 mm", sources=[Source(**GOOD), Source(**GOOD)])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"power": 8}, "power: 8 has no unit"),
        ({"power": float("nan")}, "power: NaN has no unit"),
        ({"power": "1,500 mW"}, "power: “1,500 mW”: the comma is ambiguous"),
        ({"power": None}, "power: it is missing"),
        ({"frequency": None}, "frequency: it is missing"),
        ({"eirp": "1 mW"}, "eirp: give only one of power and eirp"),
        ({"gian": "1 dBi"}, "gian: “gian” is not a known key"),
        ({"Gain": "1 dBi"}, "did you mean “gain”?"),
        ({"gain": "2"}, "gain: “2”: the unit is missing"),
        ({"gain": ["2 dBi", "2 dB"]}, "gain: “2 dB”: dB is ambiguous"),
        ({"gain": ["2"]}, "add dBi, dBd or x (numeric)"),
        ({"gain": []}, "gain: the list is empty"),
        ({"method": "mpe"}, "method: “mpe” is not a known method"),
        ({"method": ["fcc-mpe", "fcc-1mw"]}, "method: fcc-mpe and fcc-1mw are both methods of fcc"),
        ({"combining": "mimo"}, "combining: “mimo” is not 'correlated' or 'uncorrelated'"),
        ({"measured_at": "3 m"}, "measured_at: it goes with field_strength only"),
        ({"power": None, "field_strength": "1 V/m"}, "measured_at: a field strength needs"),
        (
            {"power": None, "eirp": "1 W", "cable_loss": "1 dB"},
            "cable_loss: it goes with conducted power only",
        ),
        ({"power": None, "slot_powers": ["1 W", "2"]}, "slot_powers, entry 2: “2”: the unit is missing"),
        ({"power": None, "slot_powers": ["1 W"] * 9}, "slot_powers: the list has more than 8"),
        (
            {"power": None, "gain": None, "evaluated": "1 W/kg", "tolerance": "1 dB"},
            "tolerance: it does not go",
        ),
        ({"radio": "a\x07"}, "radio: it holds the control character U+0007"),
    ],
)
def test_a_problem_names_the_source_the_field_and_the_cause(changes, message):
    (found,) = problems(device(source("First", eirp="1 mW"), GOOD | changes))
    assert found.startswith("source 2 (BLE), ")
    assert message in found


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": 2, "novelty": 1}, "format: the file has the newer format 2"),
        ({"format": True}, "format: true is not 1"),
        ({"rules": ["fcc", "ised"]}, "rules, entry 2: “ised” is not a known rule set"),
        ({"rules": ["fcc", "fcc"]}, "rules: a rule set is named twice"),
        ({"rules": []}, "rules: the list is empty"),
        ({"rules": "fcc"}, "rules: it must be a list"),
        ({"distance": None}, "distance: it is missing"),
        ({"reflection": 2}, "reflection: 2 is not one of"),
        ({"interpolate_distance": "no"}, "interpolate_distance: it must be true or false"),
        ({"sources": []}, "sources: the list is empty"),
        ({"sources": ["BLE"]}, "source 1: it must be an object"),
        ({"sources": [GOOD, GOOD | {"name": " BLE"}]}, "name: source 1 has the same name"),
        ({"sources": [GOOD] * 2001}, "sources: there are 2,001 sources, and the limit is 2,000"),
        ({"simultaneous": [["BLE"]] * 201}, "simultaneous: there are 201 sets, and the limit is 200"),
        ({"simultaneous": [["ble"]]}, "simultaneous, set 1: “ble” is not a known radio; did you mean “BLE”?"),
        ({"simultaneous": [["BLE", "BLE"]]}, "set 1: the radio “BLE” is named twice"),
        ({"simultaneous": ["BLE"]}, "simultaneous, set 1: it must be a list"),
        (
            {"simultaneous": [["BLE"]], "sources": [GOOD | {"radio": "BT"}]},
            "is a source; name its radio, “BT”",
        ),
        ({"identification": {"fccid": "X"}}, "did you mean “fcc_id”?"),
    ],
)
def test_problems_of_the_device(changes, message):
    (found,) = problems(device(GOOD) | changes)
    assert message in found


def test_all_problems_come_at_once_in_the_files_order():
    data = device(source(power="-1 W", eirp="1 W"), source(gain="1"), distance="far", simultaneous=[["Z"]])
    assert [problem.partition(":")[0] for problem in problems(data)] == [
        "distance",
        "simultaneous, set 1",
        "source 1 (A), power",
        "source 1 (A), eirp",
        "source 2 (A), gain",
        "source 2 (A), power",
        "source 2 (A), name",
    ]
