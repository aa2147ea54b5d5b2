"""47 CFR 1.1307(b)(3)(ii)(A). At 13.56 MHz and 5 mm there is no other method."""

import pytest

from support.devices import assessed, source


def worn(*powers_mw, radios="ABCD", **fields):
    listed = [
        source(f"S{index}", "13.56 MHz", power=f"{power} mW", radio=radios[index])
        for index, power in enumerate(powers_mw)
    ]
    return assessed(*listed, distance="5 mm", **fields)


def cleared(assessment):
    return [one.passes for one in assessment.sources]


def test_powers_must_add_up_to_less_than_1_mw():
    assert worn(0.4, 0.5).total == pytest.approx(0.9)
    assert worn(0.4, 0.5).sums[0].citation.clause.endswith("(ii)(A)")
    assert [worn(*powers).verdict for powers in ((0.4, 0.5), (0.5, 0.5))] == ["exempt", "evaluation-required"]


def test_spaced_antennas_contribute_nothing():
    found = worn(1, 0.8, antenna_spacing="20 mm")
    assert ([one.contribution for one in found.sources], found.total, found.verdict) == ([0, 0], 1, "exempt")
    assert cleared(worn(1, 0.8, antenna_spacing="19.9 mm")) == [False, False]
    assert cleared(worn(1.1, 0.8, antenna_spacing="5 cm")) == [False, False]


def test_modes_of_a_lone_radio_choose_separately():
    assert cleared(worn(0.9, 0.9, 2, radios="AAA")) == [True, True, False]


def test_a_stronger_mode_of_the_same_radio_spoils_it_through_their_partner():
    assert cleared(worn(0.1, 2, 0.1, radios="AAB")) == [False, False, False]


def test_it_is_lost_along_a_chain_of_sets_but_not_outside_it():
    assert cleared(worn(0.1, 0.1, 2, 0.1, simultaneous=[["A", "B"], ["B", "C"]])) == [
        False,
        False,
        False,
        True,
    ]


def test_a_partner_pinned_to_another_method_rules_it_out():
    nfc = source("NFC", "13.56 MHz", power="0.1 mW", method="fcc-1mw")
    ble = source("BLE", eirp="0.1 mW", method="fcc-sar-exemption")
    assert cleared(assessed(nfc, ble, distance="5 mm")) == [False, True]
