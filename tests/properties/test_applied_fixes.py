"""Whatever is offered is applied to the device file, as the page would, and assessed afresh."""

import copy
import json

from hypothesis import given, settings
from hypothesis import strategies as st

from rfexposure import assess, parse_device, solve
from rfexposure.quantities import distance_cm
from rfexposure.rules import RULE_SETS
from support.strategies import devices, hundredths, rarely, with_antenna, with_unit

BREACHES = ("field-over-limit", "service-cap", "outside-grant")
BANDS = {"cellular": ["699-716 MHz", "1850-1910 MHz"], "unlicensed": ["2412-2462 MHz", "5150-5250 MHz"]}


@st.composite
def products(draw):
    """With services, grants and shared antennas, in a few markets."""
    device = draw(devices())
    for source in device["sources"]:
        if service := draw(st.sampled_from([*BANDS, None])):
            source |= {"service": service, "frequency": draw(st.sampled_from(BANDS[service]))}
        if draw(st.booleans()):
            source["antenna"] = draw(st.sampled_from("XXY"))
        if draw(rarely(st.just(True))):
            gain, distance = with_unit(hundredths(0, 8), "dBi"), st.sampled_from(["1 cm", "20 cm"])
            source["grant"] = {"max_gain": draw(gain), "min_distance": draw(distance)}
    return device | {
        "rules": draw(st.lists(st.sampled_from([*RULE_SETS]), min_size=1, max_size=3, unique=True))
    }


def applied(device, changes):
    device = copy.deepcopy(device)
    for change in changes:
        *parents, key = change["path"]
        holder = device
        for step in parents:
            holder = holder[step]
        holder[key] = change["value"]
    return device


def standing(device):
    found = assess(parse_device(device)).assessments
    breaches = {
        (one.market, source.name, warning)
        for one in found
        for source in one.sources
        for warning in source.warnings
        if warning.code in BREACHES
    }
    breaches |= {one.rules for one in found if one.verdict == "exceeds"}
    return [one.rules for one in found if not one.passes], breaches


@settings(max_examples=100)
@given(products())
def test_every_fix_passes_where_it_says_and_breaches_nothing(device):
    failed_in, breached = standing(device)
    grant_cm = max(
        (distance_cm(one["grant"]["min_distance"]) for one in device["sources"] if "grant" in one), default=0
    )
    for answers in json.loads(solve(parse_device(device)).to_json())["answers"]:
        for fix in (one for one in answers["fixes"] if one["changes"]):
            fails_in, breaches = standing(applied(device, fix["changes"]))
            assert fails_in == fix["fails_in"]
            assert (fix["rules"] or answers["rules"]) not in fails_in
            assert breaches <= breached
            assert set(fails_in) <= set(failed_in) or "no longer passes" in fix["message"]
            assert all(
                distance_cm(one["value"]) >= grant_cm
                for one in fix["changes"]
                if one["path"][-1] == "distance"
            )


@given(products())
def test_an_antennas_figure_clears_its_sources_and_is_the_greatest(device):
    def is_clear(rules, names, gain_dbi):
        changed = device | {"rules": [rules]}
        for index, source in enumerate(device["sources"]):
            changed = with_antenna(changed, index, gain_dbi) if source["name"] in names else changed
        found = assess(parse_device(changed)).assessments[0]
        own = [one for one in found.sources if one.name in names]
        said = [warning for one in own for warning in one.warnings if "closer than" not in warning.message]
        in_failing_sum = {term.source for one in found.sums if one.total > 1 + 1e-9 for term in one.terms}
        alone = all(one.passes for one in own) and in_failing_sum.isdisjoint(names)
        return alone and not any(one.code in BREACHES for one in said)

    passing = {one.rules for one in assess(parse_device(device)).assessments if one.passes}
    for answers in solve(parse_device(device)).answers:
        for one in (*answers.antennas, *answers.gain_offers):
            if one.allowed_gain_dbi is not None:
                assert is_clear(answers.rules, one.sources, one.allowed_gain_dbi)
                if answers.rules in passing and one in answers.antennas:
                    assert not is_clear(answers.rules, one.sources, one.allowed_gain_dbi + 0.02)


@given(products())
def test_the_answer_names_what_is_in_the_way(device):
    for found in assess(parse_device(device)).assessments:
        answer = found.summary.answer
        assert answer.startswith(("No SAR test", "It passes")) == found.passes
        assert not any(gap in answer for gap in ("  ", " .", " ,", " :"))
        if answer.startswith("Unfinished") and "pinned" not in answer:
            given_gain = device | {"rules": [found.rules], "sources": [*device["sources"]]}
            for index, source in enumerate(device["sources"]):
                if any(one.source == source["name"] for one in found.unfinished):
                    given_gain["sources"][index] = source | {
                        "gain": "-100 dBi" if "power" in source else "0 dBi"
                    }
            assert assess(parse_device(given_gain)).passes
