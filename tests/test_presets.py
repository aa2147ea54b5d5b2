from rfexposure.presets import presets
from rfexposure.quantities import band_mhz
from tools.docs.cases import load_cases

PRESETS = {preset.name: preset for preset in presets()}


def test_presets_have_distinct_names_readable_bands_and_no_power():
    assert len(PRESETS) == len(list(presets()))
    for preset in PRESETS.values():
        assert band_mhz(preset.frequency)[0] > 13 or preset.service == "wireless-charger"
        assert set(vars(preset)) == {
            "name",
            "frequency",
            "radio",
            "family",
            "keywords",
            "service",
            "rules",
            "unless",
        }


def test_band_edges_agree_with_the_trackers_filing():
    tracker = next(case for case in load_cases() if case.name == "tracker")
    filed = {
        one.name.replace("IOT", "IoT").replace("GSM", "GSM "): one.frequency for one in tracker.device.sources
    }

    assert {name: PRESETS[name].frequency for name in filed} == filed


def test_bands_that_products_use_at_once_are_different_radios():
    names = ("Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz U-NII-1", "Wi-Fi 6 GHz", "BLE", "LTE B2", "NR n77")
    assert len({PRESETS[name].radio for name in names}) == len(names)
