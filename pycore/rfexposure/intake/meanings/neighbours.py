"""Headings that mean one thing or another by the columns beside them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from ...rules import numeric_thresholds
from ..figures.cells import Figure
from ..vocabulary import tokens
from .labels import POWER_MEANINGS, WORD_MEANINGS, is_the_exclusion_level
from .model import Column, Table
from .samples import dimension_in, holds_figures, sampled_figures

TEST_RANGES_M = (1, 1.5, 3, 5, 10, 30)
_PARTS = frozenset({"chain", "total"})


def _is_test_range(table: Table, column: Column) -> bool:
    """Whether a distance is a test site's. Taken for the distance from people, 3 m would clear anything."""
    figures = sampled_figures(table, column)
    usual = bool(figures) and all(one.unit == "m" and one.number in TEST_RANGES_M for one in figures)
    radiated = table.having("field_strength") or column.concepts & {"test_site", "measured_at"}
    return usual and bool(radiated) and not column.concepts & {"exposure", "person"}


def _numbered_alike(table: Table) -> Iterator[list[Column]]:
    """Columns of power whose headings differ only in a number that counts up from 0 or 1."""
    groups: defaultdict[tuple[object, ...], list[tuple[list[str], Column]]] = defaultdict(list)
    for column in table.having("power"):
        own = tokens(column.words)
        groups[(*column.units, *(one.rstrip("s") for one in own if not one.isdecimal()))].append(
            ([one for one in own if one.isdecimal()], column)
        )
    for group in (one for one in groups.values() if len(one) > 1 and all(numbers for numbers, _ in one)):
        counted = [int(numbers[-1][:3]) for numbers, _ in group]
        if counted[0] < 2 and counted == list(range(counted[0], counted[0] + len(group))):
            yield [column for _, column in group]


def _tops(radiated: Column, power: Column) -> bool:
    return power.index > radiated.index and "tune-up" in power.tags and "conducted" not in power.tags


def _neighbour_rules(table: Table) -> Iterator[tuple[str, str, Callable[[Table, Column], object]]]:
    """Each is a meaning, the one that replaces it, and when."""

    def is_numeric_threshold(column: Column) -> bool:
        return not column.units and all(
            one.number in numeric_thresholds() for one in sampled_figures(table, column)
        )

    def densities(now: Table, meaning: str) -> list[Column]:
        return [column for column in now.having(meaning) if dimension_in(now, column) == "density"]

    def radiated_only(now: Table, kind: str) -> bool:
        radiated = now.having("eirp", "erp", "field_strength")
        topped = (
            radiated
            and not now.having("gain")
            and all(_tops(radiated[0], one) for one in now.having("power"))
        )
        return bool(topped) and (radiated[-1].meaning == "erp") == (kind == "erp")

    powered = bool(table.having("power", "eirp", "erp", "radiated"))
    named = any("frequency" in column.concepts for column in table.having("frequency"))
    yield "frequency", "name", lambda _, one: named and one.words in ("band", "mode")
    yield (
        "power",
        "limit",
        lambda now, one: (
            now.having("power", "eirp", "erp")[1:]
            and all(
                is_the_exclusion_level(one.concepts, figure)
                for figure in sampled_figures(now, one) or [Figure(Decimal())]
            )
        ),
    )
    yield "field_strength", "limit", lambda _, one: "allowed" in one.concepts
    yield (
        "field_strength",
        "value",
        lambda now, one: (
            one.units == ("V/m",) and (powered or now.having("limit")) and not now.having("measured_at")
        ),
    )
    yield "evaluated", "value", lambda _, one: powered and not one.concepts & {"measured", "evaluated_alone"}
    yield (
        "distance",
        "measured_at",
        lambda now, one: not now.having("measured_at") and _is_test_range(now, one),
    )
    yield (
        "measured_at",
        "distance",
        lambda now, one: not now.having("field_strength") and not _is_test_range(now, one),
    )
    yield (
        "limit",
        "value",
        lambda now, one: (
            any(map(is_numeric_threshold, now.having("limit")))
            and not now.having("value")
            and not one.units
            and not is_numeric_threshold(one)
        ),
    )
    yield (
        "distance",
        "safe_distance",
        lambda now, one: (
            "least" in one.tags
            and not one.concepts & {"person"}
            and densities(now, "limit")
            and (
                not densities(now, "value")
                or any("least" not in other.tags for other in now.having("distance"))
            )
        ),
    )
    yield (
        "value",
        "limit",
        lambda now, one: (
            now.having("safe_distance")
            and not now.having("distance", "limit")
            and one in densities(now, "value")
            and not one.at
        ),
    )
    # A tune-up figure that follows a radiated one, in a table with nothing conducted, is radiated too.
    yield "power", "erp", lambda now, _: radiated_only(now, "erp")
    yield "power", "eirp", lambda now, _: radiated_only(now, "eirp")
    yield (
        "duty_cycle",
        "ignore",
        lambda now, one: (
            one.units == ("dB",)
            and now.having("power")[1:]
            and all(figure.number >= 0 for figure in sampled_figures(now, one))
        ),
    )


def with_columns(table: Table, changed: dict[Column, Column]) -> Table:
    return replace(
        table, columns=tuple(changed.get(one, one) if not one.chosen else one for one in table.columns)
    )


def _with_shared_parents(table: Table) -> Table:
    """In `Ant 1 | Power Ant 2 | Total`, the word over the middle column was meant for all three."""
    steps = [(at, at - 1) for at in range(1, len(table.columns))]
    for at, beside in (*steps, *((left, right) for right, left in reversed(steps))):
        column, other = table.columns[at], table.columns[beside]
        bare = column.meaning in ("", "name") and not column.units and holds_figures(table, column)
        if (
            bare
            and column.tags & _PARTS
            and other.tags & _PARTS
            and other.meaning in (*POWER_MEANINGS, "gain")
        ):
            tags = other.tags - _PARTS | column.tags
            own = replace(other, index=at, heading=column.heading, words=column.words, tags=tags)
            table = with_columns(table, {column: replace(own, evidence="by the columns beside it")})
    return table


def by_neighbours(table: Table) -> Table:
    table = _with_shared_parents(table)
    # `Low` and `High`, or `dBm` and `mW`, with no heading of their own, carry on the column before.
    for index in range(1, len(table.columns)):
        left, column = table.columns[index - 1 : index + 1]
        if (
            not column.words
            and column.heading
            and left.meaning not in WORD_MEANINGS
            and dimension_in(table, column) == dimension_in(table, left)
        ):
            table = with_columns(
                table, {column: replace(left, index=index, heading=column.heading, units=column.units)}
            )
    for old, new, when in _neighbour_rules(table):
        evidence = "by the columns beside it"
        table = with_columns(
            table,
            {
                one: replace(one, meaning=new, evidence=evidence)
                for one in table.having(old)
                if when(table, one)
            },
        )
    for group in _numbered_alike(table):
        if "slot" in group[0].concepts and not any("time-averaged" in one.tags for one in group):
            table = with_columns(table, {one: replace(one, meaning="slot_powers") for one in group})
        elif not group[0].concepts & {"slot", "name", "measured"} or "chain" in group[0].concepts:
            table = with_columns(table, {one: replace(one, tags=one.tags | {"chain"}) for one in group})
    return table
