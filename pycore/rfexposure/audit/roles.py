"""Telling a row's values from its limits where the headings mislead."""

from dataclasses import replace

from ..intake.figures.amounts import amount, comes_to
from ..intake.meanings.model import Entry, Row
from ..intake.sources.checking import agreeing
from ..intake.sources.drafts import Draft
from ..rules import RULE_SETS
from ..rules.base import Exposure
from .limits import Candidate, dimension_of, is_limit


def _as(entry: Entry, meaning: str) -> Entry:
    return entry._replace(column=replace(entry.column, meaning=meaning))


def _is_a_limit(entry: Entry, exposure: Exposure) -> bool:
    candidates = (
        Candidate(rules, method, exposure.conditions)
        for rules in RULE_SETS.values()
        for method in rules.methods
        if method.calculated_field
    )
    dimension = dimension_of(entry.figure)
    return dimension in ("density", "field") and any(
        is_limit(entry.figure, one.limit(exposure, dimension)) for one in candidates
    )


def _with_ratios(row: Row) -> Row:
    """A bare 1 is the limit of a ratio, and a bare “Result” beside a limit with a unit is that ratio."""
    entries = row.entries
    bare_limits = [one for one in entries["limit"] if not one.figure.unit]
    of_ratio = [
        one for one in bare_limits if one.figure.number == 1 and (entries["ratio"] or entries["limit"][1:])
    ]
    ratios = any(one.figure.unit for one in entries["limit"]) and len(bare_limits) == len(of_ratio)
    bare = [
        one
        for one in entries["value"]
        if ratios and not one.figure.unit and one.column.words in ("result", "results")
    ]
    return row.changed((_as(one, "ratio") for one in bare), [*of_ratio, *bare]) if of_ratio or bare else row


def with_right_roles(draft: Draft, exposure: Exposure) -> tuple[Row, bool]:
    """The row, and whether the headings of its value and its limit are swapped."""
    row = _with_ratios(draft.row)
    values, limits = row.entries["value"], row.entries["limit"]
    misplaced = [one for one in values if one not in draft.agreeing and _is_a_limit(one, exposure)]
    if not misplaced:
        return row, False
    if not limits and (len(values) > 1 or row.table.is_prose):
        return row.changed((_as(one, "limit") for one in misplaced), misplaced), False
    if len(values) == len(limits) == 1 and not comes_to(limits[0].figure, amount(values[0].figure)):
        swapped = row.changed([_as(values[0], "limit"), _as(limits[0], "value")], [*values, *limits])
        if agreeing(swapped, draft.declared):
            return swapped, True
    return row, False
