"""The answer in the applicant's words. At 2450 MHz and 5 mm, Pth is 2.744 mW."""

import pytest

from rfexposure.figures import show_share
from support.devices import assessed, source


def radio(name, power, **more):
    return source(name, **{"power": power, "gain": "0 dBi"} | more)


@pytest.mark.parametrize(
    ("sources", "distance", "answer"),
    [
        ([radio("BLE", "2 mW")], "5 mm", "No SAR test is needed."),
        ([radio("BLE", "2 mW"), radio("Wi-Fi", "50 mW")], "5 mm", "A SAR test is needed for Wi-Fi."),
        (
            [radio("A", "2 mW"), radio("B", "2 mW")],
            "5 mm",
            "A SAR test is needed for A and B: they pass alone, but not together.",
        ),
        (
            [radio("Wi-Fi", "50 mW"), radio("Radar", "50 mW", frequency="60 GHz")],
            "5 mm",
            "A SAR test is needed for Wi-Fi, and a lab measurement for Radar.",
        ),
        (
            [radio("Coil", "1 W", service="wireless-charger")],
            "20 cm",
            "A lab measurement is needed for Coil.",
        ),
        ([radio("Link", "6 W")], "20 cm", "It is over the limit, because of Link."),
        (
            [radio("A", "3 W"), radio("B", "3 W")],
            "20 cm",
            "It is over the limit when A and B transmit together.",
        ),
        (
            [source("LTE", evaluated="1 W/kg")],
            "5 mm",
            "It passes on the measured SAR of LTE, and needs no further test.",
        ),
        (
            [source(name, evaluated="1 W/kg") for name in "AB"],
            "5 mm",
            "A further evaluation is needed for A and B: they pass alone, but not together.",
        ),
        ([radio("BLE", "2 mW", gain=None)], "5 mm", "Unfinished: give the antenna gain of BLE."),
        ([radio("Wi-Fi", "50 mW", gain=None)], "5 mm", "A SAR test is needed for Wi-Fi."),
    ],
)
def test_the_answer(sources, distance, answer):
    assert assessed(*sources, distance=distance).summary.answer == answer


def test_a_pin_alone_calls_for_no_test():
    answer = assessed(radio("BLE", "2 mW", method="fcc-mpe"), distance="5 mm").summary.answer
    assert answer.startswith("Only the method pinned for BLE")


def test_an_exemption_over_the_field_limit_is_no_plain_yes():
    found = assessed(radio("Link", "27 dBm", gain="23 dBi"), rules="fcc-v06", distance="10 cm")
    assert "farther away" in found.summary.answer


def test_only_a_gain_that_can_matter_is_unfinished():
    ble, wifi = radio("BLE", "2 mW", gain=None), radio("Wi-Fi", "50 mW", gain=None)
    found = assessed(ble, distance="5 mm")
    assert (found.verdict, found.shown_share) == ("evaluation-required", None)
    assert "antenna gain of BLE" in found.summary.next_step
    both = assessed(ble, wifi, distance="5 mm")
    assert [(one.source, one.key) for one in both.unfinished] == [("BLE", "gain")]
    assert both.summary.answer == "A SAR test is needed for Wi-Fi."
    assert assessed(ble, rules="fcc-v06", distance="5 mm").unfinished == []


@pytest.mark.parametrize(("powers", "decides"), [("2 2", True), ("2 50", False), ("1 1", False)])
def test_who_transmits_together_decides(powers, decides):
    radios = [radio(name, f"{mw} mW") for name, mw in zip("AB", powers.split(), strict=True)]
    assert assessed(*radios, distance="5 mm").together_decides == decides


@pytest.mark.parametrize(
    ("code", "sources", "minor"),
    [
        ("transmit-alone", [radio(name, "1 W") for name in "AB"], True),
        ("transmit-alone", [radio(name, "3 W") for name in "AB"], False),
        ("assumed-gain", [source(eirp="0.01 mW")], True),
        ("assumed-gain", [source(eirp="0.5 mW", distance="5 mm")], False),
        ("near-field", [radio("NFC", "2 mW", frequency="13.56 MHz")], True),
        ("near-field", [radio("NFC", "4 W", frequency="13.56 MHz")], False),
        ("outside-grant", [radio("A", "2 mW", grant={"max_gain": "-1 dBi"})], False),
    ],
)
def test_a_note_is_minor_only_if_it_changes_nothing(code, sources, minor):
    found = assessed(*sources, simultaneous=[])
    assert [one.minor for one in found.gathered_warnings if one.code == code] == [minor]


@pytest.mark.parametrize(
    ("ratio", "shown"),
    [
        (0, "0 %"),
        (0.00003, "< 0.01 %"),
        (0.002062, "0.21 %"),
        (0.4312, "43 %"),
        (0.9996, "99.96 %"),
        (1 + 1e-12, "100 %"),
        (1 + 2e-9, "100.0000002 %"),
        (1.0004, "100.04 %"),
        (2.5, "250 %"),
    ],
)
def test_a_share_never_looks_like_the_other_verdict(ratio, shown):
    assert show_share(ratio) == shown


def test_the_share_follows_the_rounding_that_decides():
    # 9.5 mW gives 2.99 unrounded, but the procedure gives 3.1, against 3.0.
    found = assessed(source(frequency="2480 MHz", power="9.5 mW"), rules="fcc-v06", distance="5 mm")
    assert found.sources[0].shown.share == "103 %"
