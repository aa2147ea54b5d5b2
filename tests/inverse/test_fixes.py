"""Fixes as edits. At 2450 MHz and 20 cm the FCC allows 37.01 dBm of EIRP, and Canada 34.35."""

import pytest

from rfexposure import parse_device, solve
from support.devices import device, solved, source


def fix(answers, kind):
    return next((one for one in answers.fixes if one.kind == kind), None)


def edits(found):
    return {tuple(one.path): one.value for one in found.changes}


@pytest.mark.parametrize(
    ("given", "kind", "expected"),
    [
        ({"power": "30 dBm", "gain": "10 dBi"}, "power", {"power": "27.01 dBm"}),
        ({"power": "1 W", "gain": "10 dBi"}, "power", {"power": "0.5023 W"}),
        ({"power": "1 W", "gain": "7.85 dBd"}, "gain", {"gain": "4.86 dBd"}),
        ({"power": "1 W", "gain": "10 x"}, "gain", {"gain": "5.023 x"}),
        ({"eirp": "40 dBm", "gain": "10 dBi"}, "gain", {"gain": "7.01 dBi", "eirp": "37.01 dBm"}),
        (
            {"slot_powers": ["80 W", "40 W"], "gain": "0 dBi"},
            "power",
            {"slot_powers": ["40.18 W", "20.09 W"]},
        ),
        ({"eirp": "10 W"}, "duty-cycle", {"duty_cycle": "50.2 %"}),
        ({"eirp": "10 W", "distance": "0.2 m"}, "distance", {"distance": "0.29 m"}),
        ({"eirp": "10 W", "distance": "8 in"}, "distance", {"distance": "29 cm"}),
    ],
)
def test_a_change_is_in_the_users_unit_and_on_the_safe_side(given, kind, expected):
    found = fix(solved(source(**given)), kind)
    assert edits(found) == {("sources", 0, key): value for key, value in expected.items()}
    assert found.fails_in == []


def test_a_path_counts_the_sources_of_other_markets():
    found = solved(source("EU", eirp="1 mW", rules=["eu"]), source(eirp="40 dBm"))
    assert edits(fix(found, "power")) == {("sources", 1, "eirp"): "37.01 dBm"}


def test_a_slightly_stronger_change_clears_every_market():
    found = fix(solved(source(eirp="40 dBm"), rules=["fcc", "ised-6"]), "power")
    assert (list(edits(found).values()), found.fails_in) == (["34.35 dBm"], [])


def test_a_much_stronger_change_is_not_slipped_in():
    # At 10 cm Pth is 29.13 dBm, and the EU exempts 13.01.
    found = fix(solved(source(power="30 dBm", gain="0 dBi"), distance="10 cm", rules=["fcc", "eu"]), "power")
    assert (list(edits(found).values()), found.fails_in) == (["29.13 dBm"], ["eu"])


def test_a_market_that_would_break_is_named():
    # Australia needs 20 cm for the radar. From there v06 excludes nothing, and the field needs a gain.
    nfc = source("NFC", "13.56 MHz", power="100 mW", rules=["fcc"])
    radar = source("Radar", "24 GHz", power="100 mW", gain="0 dBi", rules=["au"])
    found = fix(solved(nfc, radar, distance="5 mm", rules=["au", "fcc-v06"]), "distance")
    assert found.fails_in == ["fcc-v06"]
    assert "no longer passes in United States" in found.message


def test_a_figure_that_is_named_is_within_the_cap_and_the_grant():
    wifi = source(power="30 dBm", gain="10 dBi", service="unlicensed")
    assert list(edits(fix(solved(wifi), "power")).values()) == ["26 dBm"]
    assert list(edits(fix(solved(wifi), "gain")).values()) == ["6 dBi"]
    granted = solved(wifi | {"grant": {"max_gain": "5 dBi", "min_distance": "35 cm"}})
    assert list(edits(fix(granted, "gain")).values()) == ["5 dBi"]
    assert edits(fix(granted, "distance")) == {("distance",): "35 cm"}


def test_a_named_antenna_is_changed_for_all_its_bands():
    gains = {"A": "10 dBi", "B": "9 dBi", "C": "2 dBi"}
    bands = [source(name, power="1 W", gain=gain, radio="R", antenna="Whip") for name, gain in gains.items()]
    assert edits(fix(solved(*bands), "gain")) == {("sources", at, "gain"): "7.01 dBi" for at in (0, 1)}


def test_more_distance_brings_nothing_closer():
    found = solved(source("A", eirp="10 W"), source("B", eirp="1 mW", distance="1 m"))
    assert edits(fix(found, "distance")) == {("distance",): "29 cm"}


@pytest.mark.parametrize(
    ("watts", "sets"),
    [((3, 3), []), ((2.5, 2, 1), [["A", "C"], ["B", "C"]]), ((4.5, 1, 1), [["B", "C"]])],
)
def test_the_fewest_radios_are_kept_apart(watts, sets):
    found = fix(
        solved(*(source(name, eirp=f"{w} W") for name, w in zip("ABC", watts, strict=False))), "keep-apart"
    )
    assert edits(found) == {("simultaneous",): sets}
    assert "must enforce" in found.message
    assert "averaging period" in found.message


def test_nfc_kept_apart_takes_the_one_milliwatt_exemption():
    pair = [source("NFC", "13.56 MHz", power="0.5 mW"), source("BLE", power="2 mW", gain="0 dBi")]
    assert edits(fix(solved(*pair, distance="5 mm"), "keep-apart")) == {("simultaneous",): []}


def test_declarations_are_changed_only_for_their_market():
    pinned = source(eirp="1 W", method=["fcc-1mw", "eu-field"])
    assert edits(fix(solved(pinned, rules=["fcc", "eu"]), "free-pins")) == {
        ("sources", 0, "method"): ["eu-field"]
    }
    worn = solved(source(power="5 mW", gain="0 dBi"), distance="5 mm", rules=["fcc", "eu"])
    assert edits(fix(worn, "rule-set")) == {("rules",): ["fcc-v06", "eu"]}
    assert (fix(worn, "measure").changes, fix(worn, "measure").fails_in) == ([], ["fcc"])


def test_an_unfinished_device_is_asked_only_for_its_gains():
    bands = [source(name, power="25 dBm", radio="WWAN") for name in "AB"]
    assert [one.kind for one in solved(*bands).fixes] == ["give-gain"] * 2


def test_one_distance_is_the_manuals():
    us, canada = solve(parse_device(device(source(eirp="1 W"), rules=["fcc", "ised-6"]))).answers
    assert (us.statement_distance_cm, us.statement_note) == (
        20,
        "The user manual must state a distance of 20 cm.",
    )
    assert "manual" not in us.distance_note
    assert "portable" in us.distance_note
    assert "portable" not in canada.distance_note
    assert [(one.language, "20 cm" in one.text) for one in canada.statements] == [("en", True), ("fr", True)]
    failing = solved(source(eirp="10 W"))
    assert (failing.statement_note, failing.statements) == ("", [])
