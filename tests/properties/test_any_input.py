"""Any input yields a result or a named error."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from rfexposure import Device, DeviceError, Source, assess, parse_device, solve
from support.strategies import changed, devices

UNITS = (
    "dBm",
    "W",
    "uW",
    "kW",
    "MHz",
    "Hz",
    "GHz",
    "mm",
    "km",
    "dBi",
    "x",
    "dB",
    "%",
    "V/m",
    "dBuV/m",
    "W/kg",
    "",
)
quantities = st.builds(
    "{} {}".format,
    st.floats() | st.integers() | st.text("0123456789.,-e ", max_size=8),
    st.sampled_from(UNITS),
)
anything = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=12) | quantities,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=2),
    max_leaves=5,
)


def assert_result_or_named_error(content):
    try:
        device = parse_device(content)
    except DeviceError as error:
        problems = error.problems
    else:
        # These refuse to write NaN or infinity.
        assert json.loads(assess(device).to_json())["verdict"]
        assert json.loads(solve(device).to_json())["answers"]
        return
    assert problems
    assert all(problem.cause and bool(problem.place) == bool(problem.path) for problem in problems)


@given(st.binary() | st.text() | anything.map(json.dumps))
def test_any_file(content):
    assert_result_or_named_error(content)


@settings(max_examples=200)
@given(devices(), st.sampled_from(list(Device.model_fields)) | st.text(max_size=3), anything)
def test_any_value_of_a_device_key(device, key, value):
    assert_result_or_named_error(json.dumps(device | {key: value}))


@settings(max_examples=200)
@given(devices(), st.sampled_from(list(Source.model_fields)) | st.text(max_size=3), anything)
def test_any_value_of_a_source_key(device, key, value):
    assert_result_or_named_error(json.dumps(changed(device, 0, **{key: value})))


extreme_sources = st.fixed_dictionaries(
    {
        "frequency": st.sampled_from(
            ["1 Hz", "0.1 MHz", "0.3 MHz - 100 GHz", "6 GHz", "300 GHz", "10000 GHz"]
        ),
        "gain": st.sampled_from([None, "-100 dBi", "100 dBi", ["100 dBi"] * 256]),
        "tolerance": st.sampled_from([None, "100 dB"]),
        "duty_cycle": st.sampled_from([None, "1e-10 %"]),
        "distance": st.sampled_from(["0 mm", "0.001 mm", "20 cm", "100 km"]),
    }
)
extreme_powers = st.sampled_from(
    [
        {"power": "-179 dBm", "cable_loss": "100 dB"},
        {"power": "10000 kW"},
        {"erp": "10000 kW"},
        {"field_strength": "-59 dBuV/m", "measured_at": "0.001 mm"},
        {"field_strength": "219 dBuV/m", "measured_at": "100 km"},
    ]
)


@given(devices(), extreme_sources, extreme_powers)
def test_the_ends_of_every_range_give_a_result(device, fields, power):
    extreme = device | {"sources": [*device["sources"], {"name": "extreme", **fields, **power}]}
    assert parse_device(extreme)
    assert_result_or_named_error(extreme)
