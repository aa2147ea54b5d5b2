"""Which antenna may be used. At 20 cm, 1 mW/cm² is 37.01 dBm of EIRP."""

import pytest

from rfexposure import DeviceError, parse_device
from support.devices import assessed, codes, device, solved, source

# A module maker's table for 25 dBm at 20 cm, from the manual of FCC ID XMR2022RM520NGL.
MAKERS_TABLE = {
    "B2": ("1850-1910", 8.00, "service"),
    "B25": ("1850-1915", 8.00, "service"),
    "B7": ("2500-2570", 8.00, "service"),
    "B4": ("1710-1755", 5.00, "service"),
    "B66": ("1710-1780", 5.00, "service"),
    "B30": ("2305-2315", -1.02, "service"),
    "B5": ("824-849", 9.41, "exposure"),
    "B12": ("699-716", 8.70, "exposure"),
    "B13": ("777-787", 9.16, "exposure"),
    "B14": ("788-798", 9.23, "exposure"),
    "B71": ("663-698", 8.48, "exposure"),
}
GRANT = {"fcc_id": "XMR2022RM520NGL", "max_gain": "4 dBi", "min_distance": "20 cm"}


def band(name, **more):
    usual = {"radio": "WWAN", "power": "25 dBm", "service": "cellular", "antenna": "Main"}
    return source(name, f"{MAKERS_TABLE[name][0]} MHz", **usual | more)


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06"])
@pytest.mark.parametrize("gain", [None, "0 dBi", "15 dBi"])
def test_the_module_makers_table_whatever_gain_is_given(rules, gain):
    found = solved(*(band(name, gain=gain) for name in MAKERS_TABLE), rules=rules)
    assert {one.name: (one.allowed_gain_dbi, one.gain_limited_by) for one in found.sources} == {
        name: (pytest.approx(dbi, abs=0.02), by) for name, (_, dbi, by) in MAKERS_TABLE.items()
    }
    (main,) = found.antennas
    assert (main.allowed_gain_dbi, main.limiting_source, main.sources) == (-1.02, "B30", list(MAKERS_TABLE))
    assert "27.50(a)(3)(i)" in main.gain_reason


@pytest.mark.parametrize(
    ("frequency", "service", "given", "allowed_dbi"),
    [
        ("2412-2462 MHz", "unlicensed", {"power": "20 dBm", "tolerance": "2 dB", "duty_cycle": "1 %"}, 14),
        ("2412-2462 MHz", "unlicensed", {"power": "20 dBm", "cable_loss": "1 dB"}, 17),
        ("2412-2462 MHz", "unlicensed", {"eirp": "23 dBm", "gain": "3 dBi"}, 16),
        ("2412-2462 MHz", "unlicensed", {"power": "31 dBm"}, None),
        ("5150-5250 MHz", "unlicensed", {"power": "20 dBm"}, 10),
        ("5150-5250 MHz", "unlicensed-access-point", {"power": "20 dBm"}, 16),
        ("5150-5850 MHz", "unlicensed-access-point", {"power": "20 dBm"}, 10),
        ("5725-5850 MHz", "unlicensed", {"power": "20 dBm"}, 16),
        ("1850-1910 MHz", "cellular", {"slot_powers": ["30 dBm", "28 dBm"]}, 3.01),
        ("1850 MHz", "cellular", {"power": "25 dBm"}, 8.01),
    ],
)
def test_a_cap_is_on_the_power_while_transmitting(frequency, service, given, allowed_dbi):
    (room,) = solved(source(frequency=frequency, service=service, **given), distance="1 m").sources
    assert (room.allowed_gain_dbi, room.gain_limited_by) == (allowed_dbi, "service")


@pytest.mark.parametrize(("power", "over"), [("2 W", False), ("2.01 W", True)])
def test_a_cap_warns_and_changes_no_verdict(power, over):
    found = assessed(band("B2", power=power, gain="0 dBi"))
    assert (found.verdict, "service-cap" in codes(found.sources[0])) == ("exempt", over)


def test_what_is_not_checked_is_said():
    bands = [band("B2", gain="12 dBi", grant=GRANT), source("Link", "450 MHz", eirp="1 mW")]
    assert "No cap is checked for Link" in solved(*bands).gain_note
    abroad = solved(*bands, rules="eu", distance="1 m")
    assert abroad.sources[0].gain_limited_by == "exposure"
    assert "own caps" in abroad.gain_note
    assert not codes(assessed(*bands, rules="eu").sources[0]) & {"service-cap", "outside-grant"}


def test_a_grant_bounds_the_gain():
    found = solved(band("B2", grant=GRANT), band("B12"))
    assert [one.gain_limited_by for one in found.sources] == ["grant", "exposure"]
    assert (found.antennas[0].allowed_gain_dbi, found.antennas[0].gain_limited_by) == (4, "grant")
    assert "XMR2022RM520NGL" in found.antennas[0].gain_reason


@pytest.mark.parametrize(
    ("gain", "distance", "said"),
    [
        ("1.85 dBd", "0.2 m", []),
        (["4 dBi", "4 dBi"], "20 cm", []),
        ("4.1 dBi", "20 cm", ["4.00 dBi"]),
        ("5 dBi", "19 cm", ["4.00 dBi", "20 cm"]),
    ],
)
def test_leaving_the_grant_is_said_plainly(gain, distance, said):
    (found,) = assessed(band("B2", gain=gain, grant=GRANT), distance=distance).sources
    messages = [one.message for one in found.warnings if one.code == "outside-grant"]
    for words, message in zip(said, messages, strict=True):
        assert words in message.fact
        assert "certification body" in message.removeprefix(message.fact)


def test_radios_on_one_antenna_change_together():
    # Two 1 W radios may have 5026.5 / 2000 = 4.00 dBi; with 1 W of EIRP beside them, 4026.5 / 2000 = 3.03.
    pair = [source(name, power="30 dBm", antenna="Shared") for name in "AB"]
    assert solved(*pair).antennas[0].allowed_gain_dbi == 4.0
    assert solved(*pair, source("C", eirp="1 W")).antennas[0].allowed_gain_dbi == 3.03
    assert solved(*pair, simultaneous=[]).antennas[0].allowed_gain_dbi == 7.01


def test_the_figure_is_for_each_of_several_antennas():
    found = solved(source(power="30 dBm", gain=["0 dBi", "0 dBi"], antenna="Pair"))
    assert (found.sources[0].allowed_gain_dbi, found.antennas[0].allowed_gain_dbi) == (7.01, 4.0)


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (source("B", power="1 W"), "give the gain of B first"),
        (source("B", eirp="1 W", antenna="Main"), "present gain of B"),
        (source("B", evaluated="1 W/m2", antenna="Main"), "measured value of B"),
    ],
)
def test_no_figure_is_guessed(other, words):
    (found,) = solved(band("B2"), other).antennas
    assert (found.allowed_gain_dbi, found.any_gain, words in found.gain_reason) == (None, False, True)


def test_a_faulty_grant_names_its_field():
    with pytest.raises(DeviceError) as caught:
        parse_device(device(band("B2", grant={"max_gain": "4 dB", "min_distanse": "20 cm"})))
    gain, key = caught.value.problems
    assert (gain.path, "ambiguous" in gain.cause) == (("sources", 0, "grant", "max_gain"), True)
    assert "did you mean “min_distance”" in key.cause
