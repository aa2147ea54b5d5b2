"""Expected values are worked by hand. At 2450 MHz the MPE limit is met at 4π·R² mW of EIRP."""

import pytest

from support.devices import solved, source


def ways(answers):
    return {(fix.kind, fix.source): fix.message for fix in answers.fixes}


def test_the_least_distance_counts_the_sum_and_is_rounded_up():
    found = solved(source("A", eirp="10 W"), source("B", eirp="10 W"))
    # √(20000 / 4π) = 39.894
    assert (found.least_distance_cm, found.manual_distance_cm) == (39.9, 40)


def test_the_method_may_change_with_the_distance():
    # Pth = 3060·(d/20)^1.9021 reaches 100 mW at 3.3109 cm.
    found = solved(source(power="100 mW", gain="0 dBi"))
    assert (found.least_distance_cm, found.manual_distance_cm) == (3.32, 3.4)


def test_a_device_filed_on_a_calculated_field_states_at_least_20_cm():
    found = solved(source(power="100 mW", gain="0 dBi"), rules="fcc-v06")
    assert found.least_distance_cm < 6
    assert found.manual_distance_cm == 20


def test_passing_close_by_is_not_enough_if_it_fails_farther_away():
    # v06 ignores the gain while portable; from 20 cm the field needs √(8000 / 4π) = 25.231 cm.
    found = solved(source(power="8 mW", gain="30 dBi"), rules="fcc-v06", distance="5 mm")
    assert (found.passes, found.least_distance_cm) == (True, 25.24)


def test_no_distance_is_claimed_below_a_measurement_or_for_an_implant():
    assert solved(source(evaluated="1 W/kg"), distance="15 mm").least_distance_cm == 1.5
    assert solved(source(evaluated="2 W/kg"), distance="15 mm").least_distance_cm is None
    assert solved(source(power="1 mW"), body_part="implant").least_distance_cm is None
    assert solved(source(power="1 mW")).least_distance_cm == 0


def test_pins_are_set_free_only_where_they_leave_no_distance():
    assert not solved(source(eirp="1 W", method="fcc-mpe")).distance_frees_pins
    found = solved(source(eirp="1 W", method="fcc-sar-exemption"))
    assert found.distance_frees_pins
    assert found.distance_note.startswith("With every method chosen automatically")


def test_headroom_is_what_the_other_radios_leave():
    # B leaves 5026.55 − 3000 = 2026.55 mW of EIRP, which is 33.067 dBm.
    mine = source("A", power="30 dBm", gain="6 dBi", method="fcc-mpe")
    found = solved(mine, source("B", eirp="3 W", method="fcc-mpe")).sources[0]
    assert (found.power_change_db, found.max_power_dbm) == (-2.94, 27.06)
    assert (found.gain_change_db, found.max_gain_dbi, found.max_duty_percent) == (-2.94, 3.06, 50.9)


def test_each_band_gets_its_greatest_gain_even_when_another_fails():
    bands = [
        source(name, band, power="24 dBm", gain="20 dBi", radio="LTE")
        for name, band in (("B12", "699 MHz"), ("B2", "1850 MHz"))
    ]
    found = solved(*bands)
    assert [(one.max_gain_dbi, one.enough) for one in found.sources] == [(9.69, False), (13.01, False)]
    assert "not checked" in found.gain_note
    assert {("several", None), ("all-powers", None)} <= set(ways(found))
    assert "10.31 dB" in ways(found)["all-powers", None]


def test_gain_cannot_help_where_the_power_itself_is_compared():
    (found,) = solved(source(power="10 mW", gain="0 dBi"), distance="5 mm").sources
    assert (found.max_gain_dbi, found.any_gain, found.power_change_db) == (None, False, -5.62)
    assert solved(source(power="5 mW"), rules="fcc-v06", distance="5 mm").sources[0].any_gain


def test_a_gain_is_asked_for_not_guessed():
    assert "17.01 dBi" in ways(solved(source(power="100 mW")))["give-gain", "A"]
    assert solved(source(eirp="100 mW")).sources[0].max_gain_dbi is None


def test_a_wrist_worn_ble_is_shown_every_way_out():
    found = solved(
        source("BLE", "2402-2480 MHz", power="9 dBm", gain="2 dBi"), distance="0 mm", body_part="extremity"
    )
    assert found.responsible == ["BLE"]
    assert [fix.kind for fix in found.fixes] == ["rule-set", "distance", "power", "duty-cycle", "measure"]
    assert "KDB 447498 D01 v06" in ways(found)["rule-set", None]
    assert "measured SAR, of at most 4 W/kg" in ways(found)["measure", "BLE"]


@pytest.mark.parametrize(
    ("sources", "fields", "kind"),
    [
        ([source(frequency="13.56 MHz", erp="0.4 mW", method="fcc-erp-exemption")], {}, "free-pins"),
        (
            [source(name, "13.56 MHz", power="0.6 mW") for name in "AB"],
            {"distance": "5 mm"},
            "antenna-spacing",
        ),
        ([source(eirp="5 mW")], {"distance": "8 mm", "rules": "ised-5"}, "interpolate"),
        ([source(frequency="125 kHz", eirp="1 mW")], {"rules": "ised-6"}, "not-covered"),
    ],
)
def test_other_ways_out(sources, fields, kind):
    assert kind in {fix.kind for fix in solved(*sources, **fields).fixes}


def test_a_device_that_passes_has_nothing_to_fix():
    found = solved(source(eirp="1 W"))
    assert (found.responsible, found.fixes) == ([], [])


def test_another_rule_set_is_not_offered_where_a_shared_pin_would_still_fail():
    found = solved(source(power="5 mW", gain="0 dBi", method="fcc-mpe"), distance="5 mm")
    assert "rule-set" not in {fix.kind for fix in found.fixes}


def test_two_sources_that_need_measuring_are_not_each_given_the_same_room():
    found = solved(*(source(name, eirp="4 mW") for name in "AB"), rules="ised-6", distance="5 mm")
    assert "shares the limit of 1.6 W/kg" in ways(found)["measure", "A"]
    assert "at most" not in ways(found)["measure", "A"]


def test_answers_are_in_the_terms_that_were_declared():
    # At 915 MHz the limit is met at 0.61 × 5026.55 mW EIRP: 34.866 dBm, or 32.716 dBm ERP.
    assert solved(source(frequency="915 MHz", erp="32 dBm")).sources[0].max_power_dbm == 32.71
    # Two correlated 6 dBi antennas give 9.01 dBi, where 1 W may have 7.01.
    pair = solved(source(power="30 dBm", gain=["6 dBi", "6 dBi"]))
    assert "each antenna of A by 2.01 dB, to 7.01 dBi combined" in ways(pair)["gain", "A"]
    assert "declare its EIRP as much lower" in ways(solved(source(eirp="38 dBm", gain="6 dBi")))["gain", "A"]


def test_a_nearby_distance_is_offered_even_if_a_far_one_fails():
    # 13 mW / 7 mm × √2.48 = 2.9, and a distance of 6.5 mm rounds to 7.
    found = solved(source(frequency="2480 MHz", power="13 mW"), rules="fcc-v06", distance="5 mm")
    assert "at 7 mm, though not at every greater distance" in ways(found)["one-distance", None]
    assert found.distance_note.endswith("until the antenna gain is given.")
