"""What a pass depends on. At 2450 MHz and 5 mm the FCC's threshold is 2.744 mW."""

import pytest

from support.devices import assessed, source


def stated(name="A", power="2 mW", **fields):
    return source(name, power=power, gain="0 dBi", tolerance="0 dB", **fields)


def listed(*sources, **fields):
    return {one.code: one.sources for one in assessed(*sources, **{"distance": "5 mm"} | fields).depends_on}


def test_a_duty_cycle_is_named_with_the_source_that_needs_it():
    needs, spares = stated("A", "20 mW", duty_cycle="10 %"), stated("B", "0.1 mW", duty_cycle="50 %")
    (found,) = assessed(needs, spares, distance="5 mm", simultaneous=[]).depends_on
    assert (found.code, found.sources) == ("duty-cycle", ["A"])
    assert found.message.startswith("Holds only if the 10 % duty cycle is built into the radio")


def test_gsm_slots_are_no_duty_cycle():
    assert listed(source(slot_powers=["20 mW"], gain="0 dBi", tolerance="0 dB")) == {}


@pytest.mark.parametrize(
    ("power", "duty", "rules", "depends"),
    [
        ("5 mW", "50 %", "fcc", True),
        # Together they are 4.5 mW, but neither is over 2.5 mW at any time.
        ("2.5 mW", "90 %", "fcc", False),
        ("5 mW", "25 %", "fcc", False),
        # Each adds only a quarter of its ratio to a sum, but the radio is over the 4 mW of the table.
        ("7 mW", "50 %", "ised-5", True),
    ],
)
def test_modes_that_take_turns_add_up_to_at_most_the_whole_time(power, duty, rules, depends):
    modes = [stated(name, power, duty_cycle=duty, radio="R") for name in "AB"]
    assert listed(*modes, rules=rules).get("shared-airtime") == (["A", "B"] if depends else None)


def test_shared_airtime_counts_in_a_sum():
    modes = [stated(name, "2 mW", duty_cycle="50 %", radio="R") for name in "AB"]
    assert ["shared-airtime" in listed(*modes, stated("C", other)) for other in ("1.5 mW", "0.5 mW")] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("sources", "fields", "codes"),
    [
        ([stated("A"), stated("B")], {"simultaneous": []}, ["transmit-alone"]),
        ([source(eirp="1.5 mW", tolerance="0 dB")], {}, ["assumed-gain"]),
        ([stated(power="50 mW")], {"rules": "eu", "population": "occupational"}, ["occupational"]),
        ([stated(power="6 mW")], {"body_part": "extremity"}, ["extremity", "unconfirmed-figure"]),
        ([stated(power="10 mW")], {"rules": "au", "distance": "20 cm"}, []),
        ([source(power="3 mW", gain="0 dBi", duty_cycle="99 %")], {}, []),
    ],
    ids=["apart", "no gain", "workers", "a wrist", "another method would do", "a fail has none"],
)
def test_each_code(sources, fields, codes):
    assert list(listed(*sources, **fields)) == codes
