"""Properties of the verdict, under every rule set."""

import itertools
import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from rfexposure import assess, parse_device, solve
from rfexposure.assessment.case import cases
from rfexposure.assessment.decision import passes
from rfexposure.rules import RULE_SETS
from support import oracle
from support.devices import assessed, source
from support.strategies import (
    changed,
    devices,
    hundredths,
    number,
    power_key,
    sources,
    stronger,
    with_antenna,
)


def assessments(device):
    return assess(parse_device(device)).assessments


def assert_no_new_pass(before, after):
    for old, new in zip(assessments(before), assessments(after), strict=True):
        assert old.passes or not new.passes, old.rules


@settings(max_examples=300)
@given(devices())
def test_a_device_passes_exactly_when_a_second_reading_of_the_rules_finds_a_way(device):
    for found in assessments(device):
        ways = oracle.passing_assignments(device, found.rules)
        assert found.passes == bool(ways), found.rules
        assert not found.passes or [one.method for one in found.sources] in ways


@settings(max_examples=120)
@given(devices())
def test_a_pass_depends_on_what_the_second_reading_says(device):
    for found in assessments(device):
        codes = {one.code for one in found.depends_on} - {"shared-airtime"}
        assert codes == (oracle.depends_on(device, found.rules) if found.passes else set()), found.rules
        assert all(one.sources for one in found.depends_on)


@settings(max_examples=120)
@given(devices(), hundredths(0, 25))
def test_the_field_is_within_the_limit_from_the_manuals_distance_outward(device, more_db):
    # A high gain is what an exemption that compares P alone lets through.
    if "gain" in (first := device["sources"][0]):
        device = with_antenna(device, 0, number(first["gain"]) + more_db)
    for found, answers in zip(assessments(device), solve(parse_device(device)).answers, strict=True):
        stated_cm = answers.statement_distance_cm
        assert (stated_cm is not None) == (found.passes and device["body_part"] != "implant")
        if stated_cm is None:
            continue
        left_out = {one.name for one in found.sources if one.method == "fcc-1mw"}
        assert stated_cm >= max(one.distance_cm for one in found.sources)
        assert oracle.worst_field(device, found.rules, max(20, stated_cm), left_out) <= oracle.SLACK
        if not any("evaluated" in one for one in device["sources"]):
            warned = any(one.code == "field-over-limit" for one in found.gathered_warnings)
            assert warned == (oracle.worst_field(device, found.rules, 20, left_out) > oracle.SLACK)


@settings(max_examples=150)
@given(devices())
def test_the_quick_test_that_searches_use_agrees_with_the_verdict(device):
    assert [passes(case) for case in cases(parse_device(device))] == [
        one.passes for one in assessments(device)
    ]


@given(devices(), hundredths(0, 10))
def test_more_power_never_turns_a_fail_into_a_pass(device, more_db):
    for index, one in enumerate(device["sources"]):
        if power_key(one):
            assert_no_new_pass(device, stronger(device, index, more_db))


@given(devices(), hundredths(0, 10))
def test_more_gain_on_the_same_transmitter_never_turns_a_fail_into_a_pass(device, more_db):
    for index, one in enumerate(device["sources"]):
        if "gain" in one:
            assert_no_new_pass(device, with_antenna(device, index, number(one["gain"]) + more_db))


@given(devices(), sources("extra"))
def test_another_simultaneous_radio_never_turns_a_fail_into_a_pass(device, extra):
    larger = device | {"sources": [*device["sources"], extra | {"radio": "extra"}]}
    if "simultaneous" in device:
        larger["simultaneous"] = [[*radios, "extra"] for radios in device["simultaneous"]]
    assert_no_new_pass(device, larger)


def figures(device):
    return {
        (found.rules, one.name, key): value
        for found in assessments(device)
        for one in found.sources
        for key, value in {
            "verdict": found.verdict,
            "total": found.total,
            "method": one.method,
            "ratio": one.ratio,
        }.items()
    }


@given(devices(), st.data())
def test_order_changes_nothing(device, data):
    shuffled = device | {key: data.draw(st.permutations(device[key])) for key in ("sources", "rules")}
    if "simultaneous" in device:
        shuffled["simultaneous"] = [radios[::-1] for radios in device["simultaneous"][::-1]]
    assert figures(shuffled) == figures(device)


@given(devices())
def test_units_change_nothing(device):
    other = device | {"distance": f"{number(device['distance'])}e-2 m"}
    for index, one in enumerate(device["sources"]):
        low, high = one["frequency"].removesuffix(" MHz").split("-")
        fields = {"frequency": f"{low}e3 kHz ~ {high}e-3 GHz"}
        if key := power_key(one):
            fields[key] = f"{10 ** (number(one[key]) / 10 - 3):.15e} W".replace(".", ",")
        if "gain" in one:
            gain_dbi = number(one["gain"])
            fields["gain"] = f"{10 ** (gain_dbi / 10)} x" if index % 2 else f"{gain_dbi - 2.15:.2f} dBd"
        other = changed(other, index, **fields)
    assert figures(other) == pytest.approx(figures(device))


@given(devices())
@example(
    {"rules": ["fcc-v06"], "distance": "8 cm", "sources": [source(frequency="50-3000 MHz", power="1 mW")]}
)
def test_no_frequency_in_a_band_is_worse_than_the_one_reported(device):
    for case in cases(parse_device(device)):
        for (one, band), method in itertools.product(
            zip(device["sources"], case.exposures, strict=True), case.rule_set.methods
        ):
            worst = method.judge(band)
            if worst.ratio is None:
                continue
            spots = [
                method.judge(band._replace(low_mhz=f, high_mhz=f))
                for f in (worst.frequency_mhz, *oracle.samples_mhz(one))
            ]
            assert band.low_mhz <= worst.frequency_mhz <= band.high_mhz
            assert math.isclose(spots[0].ratio, worst.ratio)
            assert max(spot.ratio for spot in spots) <= worst.ratio * (1 + 1e-9)
            assert max(spot.contribution for spot in spots) <= worst.contribution * (1 + 1e-9)
            assert not worst.passes or all(spot.passes for spot in spots)


@given(devices())
def test_a_pass_is_never_shown_beside_a_figure_that_fails(device):
    for found in assessments(device):
        shown = [float(found.shown_total or "inf"), *(float(one.shown_total) for one in found.sums)]
        assert found.passes == (found.complete and max(shown) <= 1)
        assert (found.verdict == "exempt") == (
            found.passes and all(one.kind == "exemption" for one in found.sources)
        )


# Where a rule itself breaks a property that one would expect. docs/rules.md lists these.


@pytest.mark.parametrize(
    ("clause", "rules", "fields", "given", "near", "far"),
    [
        (
            "D04: Pth × 2.5 ends at 20 cm",
            "fcc",
            {"body_part": "extremity"},
            {"eirp": "6 W"},
            "19 cm",
            "20 cm",
        ),
        (
            "1.1307(b)(3)(i)(B) ends at 40 cm",
            "fcc",
            {"reflection": 4},
            {"eirp": "600 mW", "method": "fcc-sar-exemption"},
            "40 cm",
            "41 cm",
        ),
        ("v06 4.3.1 ignores the gain", "fcc-v06", {}, {"power": "8 mW", "gain": "30 dBi"}, "5 mm", "20 cm"),
        (
            "RSS-102 6.3 × 2.5 ends at 20 cm",
            "ised-6",
            {"body_part": "extremity"},
            {"frequency": "200 MHz", "eirp": "800 mW"},
            "19 cm",
            "20 cm",
        ),
    ],
)
def test_farther_can_be_worse(clause, rules, fields, given, near, far):
    found = [assessed(source(**given), rules=rules, distance=at, **fields).passes for at in (near, far)]
    assert found == [True, False], clause


def test_v06_4_3_2_makes_five_weak_radios_fail_beyond_50_mm():
    radios = [source(name, power="1 mW") for name in "ABCDE"]
    assert [assessed(*radios, rules="fcc-v06", distance=at).passes for at in ("50 mm", "51 mm")] == [
        True,
        False,
    ]


@pytest.mark.parametrize("rules", RULE_SETS)
def test_with_the_eirp_held_more_gain_means_less_power(rules):
    # P = EIRP − gain, and exemptions such as 1.1307(b)(3)(i)(B) compare P.
    found = [
        assessed(source(eirp="2 mW", gain=gain), rules=rules, distance="5 mm")
        for gain in ("-12 dBi", "0 dBi")
    ]
    assert [one.passes for one in found] == [False, True]
