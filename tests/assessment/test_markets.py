"""A source that exists in some markets only."""

import pytest

from rfexposure import DeviceError, assess, parse_device, solve
from support.exhibit_devices import BLE, device, source

STRONG = source("Wi-Fi, US", BLE, "39 dBm", "0 dBi", radio="Wi-Fi", rules=["fcc"])
WEAK = source("Wi-Fi, Europe", BLE, "20 dBm", "0 dBi", radio="Wi-Fi", rules=["eu"])
BEACON = source("BLE", BLE, "0 dBm", "0 dBi")


def test_each_market_assesses_its_own_sources_and_names_the_rest():
    checked = parse_device(device("fcc fcc-v06 eu", "20 cm", STRONG, WEAK, BEACON))
    found = assess(checked).assessments
    # 7.94 W at 20 cm is 1.58 mW/cm², against 1.
    assert [one.passes for one in found] == [False, False, True]
    assert [one.left_out for one in found] == [["Wi-Fi, Europe"], ["Wi-Fi, Europe"], ["Wi-Fi, US"]]
    names = [["Wi-Fi, US", "BLE"], ["Wi-Fi, US", "BLE"], ["Wi-Fi, Europe", "BLE"]]
    for answers in (found, solve(checked).answers):
        assert [[source.name for source in one.sources] for one in answers] == names


def test_a_set_loses_only_the_radios_that_the_market_lacks():
    radar = source("Radar", "24.05-24.25 GHz", eirp="12 dBm", rules=["fcc"])
    raw = device("fcc eu", "20 cm", radar, WEAK, BEACON, simultaneous=[["Radar", "Wi-Fi", "BLE"]])
    sums = [one.sums[0] for one in assess(parse_device(raw)).assessments]
    assert [[term.radio for term in one.terms] for one in sums] == [["Radar", "BLE"], ["Wi-Fi", "BLE"]]


@pytest.mark.parametrize(
    ("raw", "path"),
    [
        (device("fcc eu", "20 cm", STRONG), ("rules",)),
        (device("fcc", "20 cm", BEACON | {"rules": []}, STRONG), ("sources", 0, "rules")),
        (device("fcc", "20 cm", BEACON | {"rules": ["us"]}, STRONG), ("sources", 0, "rules")),
    ],
)
def test_a_market_with_no_source_or_a_source_with_no_market_is_an_error(raw, path):
    with pytest.raises(DeviceError) as raised:
        parse_device(raw)
    assert [tuple(one.path)[: len(path)] for one in raised.value.problems] == [path]
