"""Applying an answer passes, and going slightly past it does not. A new assessment checks each."""

from hypothesis import given, settings
from hypothesis import strategies as st

from rfexposure import assess, parse_device, solve
from rfexposure.rules import RULE_SETS
from support.strategies import (
    EDGES_CM,
    at_distance,
    changed,
    devices,
    number,
    stronger,
    unpinned,
    with_antenna,
)

one_rule_set = st.builds(
    lambda device, rules: device | {"rules": [rules]}, devices(), st.sampled_from([*RULE_SETS, "fcc"])
)


def passes(device):
    return assess(parse_device(device)).passes


def answers(device):
    return solve(parse_device(device)).answers[0]


@settings(max_examples=150)
@given(one_rule_set)
def test_the_least_distance(device):
    found = answers(device)
    if found.least_distance_cm is None:
        assert device["body_part"] == "implant" or not passes(at_distance(unpinned(device), 1e7))
        return
    measured_cm = [
        number(one.get("distance", device["distance"])) for one in device["sources"] if "evaluated" in one
    ]
    device, least_cm = unpinned(device) if found.distance_frees_pins else device, found.least_distance_cm
    farther_cm = [
        least_cm,
        least_cm + 0.004,
        found.manual_distance_cm,
        2 * least_cm,
        *(cm for cm in EDGES_CM if cm > least_cm),
    ]

    assert all(passes(at_distance(device, cm)) for cm in farther_cm)
    assert found.manual_distance_cm >= least_cm >= max(measured_cm, default=0)
    if least_cm > max(measured_cm, default=0):
        closer_cm = round(least_cm - 0.01, 2)
        assert not passes(at_distance(device, closer_cm)) or not passes(at_distance(device, closer_cm + 1e-4))


@settings(max_examples=300)
@given(one_rule_set)
def test_power_gain_and_duty_cycle(device):
    for index, (one, room) in enumerate(zip(device["sources"], answers(device).sources, strict=True)):
        if room.power_change_db is not None:
            assert passes(stronger(device, index, room.power_change_db)) == room.enough
            assert not passes(stronger(device, index, room.power_change_db + 0.011))
        elif "evaluated" not in one:
            assert not passes(stronger(device, index, -100))
        if room.max_gain_dbi is not None:
            assert passes(with_antenna(device, index, room.max_gain_dbi)) == room.enough
            assert not passes(with_antenna(device, index, room.max_gain_dbi + 0.011))
        if room.any_gain:
            assert passes(with_antenna(device, index, 50)) == room.enough
        if (duty := room.max_duty_percent) is not None:
            assert passes(changed(device, index, duty_cycle=f"{duty} %")) == room.enough
            assert duty == 100 or not passes(changed(device, index, duty_cycle=f"{min(100, duty * 1.011)} %"))


@settings(max_examples=150)
@given(one_rule_set)
def test_a_fail_names_a_culprit_and_its_ways_out_work(device):
    found = answers(device)
    assert found.passes == passes(device) == (not found.responsible) == (not found.fixes)
    applied = {
        "free-pins": lambda _: unpinned(device),
        "distance": lambda _: at_distance(device, found.manual_distance_cm),
        "antenna-spacing": lambda _: device | {"antenna_spacing": "2 cm"},
        "interpolate": lambda _: device | {"interpolate_distance": True},
        "rule-set": lambda fix: device | {"rules": [fix.rules]},
    }
    for fix in found.fixes:
        if fix.kind in applied:
            assert passes(applied[fix.kind](fix)), fix
