"""The slips that a rule set's author can make, sought in each registered one by brute force."""

import itertools
import math
from dataclasses import replace

import pytest

from rfexposure import Identification
from rfexposure.expressions import parse
from rfexposure.rules import all_methods, certificates
from rfexposure.rules.base import MEASURED, POWER, Conditions, Exposure, Formula, LimitTable, Provision
from support.ruritania import SMALL_POWER

CONDITIONS = [Conditions(), Conditions("occupational", "extremity", 4, True)]


def spots_mhz(method):
    """Across the range, and on both sides of every end and breakpoint."""
    low, high = method.range[:2]
    named = {mhz for one in method.provisions for mhz in (one.low_mhz, one.high_mhz, *one.breakpoints_mhz)}
    spread = {low * (high / low) ** (step / 40) for step in range(41)}
    beside = {mhz * factor for mhz in named for factor in (1 - 1e-6, 1, 1 + 1e-6)}
    return sorted(mhz for mhz in spread | beside if low <= mhz <= high)


def faults(method):
    for one in method.provisions:
        if one.value.unit and one.limit.unit and one.value.unit != one.limit.unit:
            yield "the value and the limit have different units"
        if one.condition and "f" in one.symbols.needed(parse(one.condition).names):
            yield "a provision's condition reads f: give it a range instead"
            return
    spots = spots_mhz(method)
    for conditions, at_cm in itertools.product(CONDITIONS, (0, 0.2, 3, 8, 20, 35, 20_000)):
        source = Exposure(0, 0, at_cm, conditions, 5.0, 10.0, 3.0)
        try:
            alone = [method.judge(source._replace(low_mhz=mhz, high_mhz=mhz)) for mhz in spots]
        except (ArithmeticError, NameError, ValueError) as error:
            yield f"a formula fails: {error}"
            return
        if any("no figure" in (one.reason or "") for one in alone):
            yield "no provision gives a figure for part of the range"
        for first, width in itertools.product(range(0, len(spots), 2), (3, 11, len(spots))):
            inside = spots[first : first + width]
            band = method.judge(source._replace(low_mhz=inside[0], high_mhz=inside[-1]))
            worst = max(one.applicable_ratio for one in alone[first : first + width])
            if not band.reason and worst > band.applicable_ratio * (1 + 1e-9):
                yield "a band is not judged at its worst frequency"


@pytest.mark.parametrize(
    "method", [one for one in all_methods() if one.compares is not MEASURED], ids=lambda one: one.id
)
def test_each_method_is_sound(method):
    assert set(faults(method)) == set()


def test_each_certificate_has_its_key_in_the_device_file():
    assert {one.key for one in certificates()} <= Identification.model_fields.keys()


def provision(limit, low_mhz=100, high_mhz=6_000, unit="mW", **more):
    return Provision(low_mhz, high_mhz, POWER, Formula(f"P_t = {limit}", unit), **more)


_RISING = LimitTable("", SMALL_POWER.citation, (), (100, 6_000, "f"))


@pytest.mark.parametrize(
    ("provisions", "words"),
    [
        ([provision("500", unit="µW")], "different units"),
        ([provision("5", condition="f < 1000")], "reads f"),
        ([provision("5", 100, 1_000), provision("5", 3_000)], "no provision"),
        ([provision("lookup(d_mm, [5, 10], [5, 20])")], "no provision"),
        ([provision("10000/f if f < 1000; 100", breakpoints_mhz=[1_000])], "worst frequency"),
        ([provision("(f − 2000)² + 1")], "worst frequency"),
        (_RISING.provisions(POWER, Formula("P_t = 1000 / entry", "mW")), "worst frequency"),
        ([provision("3·d")], "a formula fails"),
    ],
)
def test_each_slip_is_found(provisions, words):
    assert any(words in one for one in faults(replace(SMALL_POWER, provisions=provisions)))


def test_a_value_that_rises_with_frequency_is_judged_at_the_top_of_its_band():
    rising = Provision(100, 6_000, Formula("V = P·√f_GHz"), Formula("N = 3"))
    found = replace(SMALL_POWER, provisions=[rising]).judge(Exposure(700, 2_700, 1, Conditions(), 2.0, 2.0))
    assert (found.frequency_mhz, found.ratio) == (2_700, pytest.approx(2 * math.sqrt(2.7) / 3))
