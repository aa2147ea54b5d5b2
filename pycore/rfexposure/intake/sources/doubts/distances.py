"""How far a source is from people, and from the antenna that measured its field."""

from collections.abc import Sequence
from dataclasses import replace

from ....power import field_eirp_mw
from ....rules.base import MOBILE_FROM_CM
from ...figures.amounts import amount, comes_to
from ...meanings.model import Column, Entry, Fact
from ...meanings.neighbours import TEST_RANGES_M
from ...meanings.weighing import quotes_a_rule
from ...vocabulary import LABELS, holds
from ..checking import can_check
from ..declaring import measured_at
from ..facts import Pool, Tie
from ..questions import Answer, Question, column_is, row_quote
from ..supplied import as_entries
from .model import Doubt, Option, RowContext, distinct, from_text

_SAME_DISTANCE = 1.03
# As in “Tablet mode: 5 mm”, which says nothing else that the length could be of.
_MOST_IDEAS_OF_A_USE = 2
_FARTHEST_UNEXPLAINED_CM = 3_000
_ASKED = {
    "distance": "no distance is stated; give the separation from people, such as 20 cm or 5 mm",
    "measured_at": "a field strength needs the distance it was measured at, such as 3 m",
}
_CUSTOMARY = {"distance": ("20 cm", "5 mm"), "measured_at": ("3 m",)}


def _ask(case: RowContext, meaning: str, hints: Sequence[Fact]) -> Option:
    texts = dict.fromkeys(
        [
            *(one.entries[0].figure.text for one in hints[:2] if one.entries[0].figure.bound != "<"),
            *_CUSTOMARY[meaning],
        ]
    )
    answers = tuple(Answer(text, {meaning: text}) for text in texts)
    return Option(
        question=Question(
            (meaning,),
            case.row.place,
            _ASKED[meaning],
            True,
            hints[0].quote if hints else row_quote(case.row),
            answers,
        )
    )


def _brings_people_closer(fact: Fact, case: RowContext) -> bool:
    """Whether the text speaks of people at a distance that no row of the document is assessed at."""
    if (
        fact.operand
        or (case.facts.tie(fact, case.row) or 0) < Tie.DOCUMENT
        or (fact.table and not fact.table.is_prose)
    ):
        return False
    of_people = holds("person", LABELS.concepts(fact.quote)) and not quotes_a_rule(fact.quote)
    of_a_use = (
        holds("name -aside", concepts := LABELS.concepts(fact.quote))
        and len(concepts) <= _MOST_IDEAS_OF_A_USE
    )
    # Beside results, 20 cm is as often the definition of a mobile device.
    telling = (
        (of_people and fact.amount < MOBILE_FROM_CM and not fact.weak)
        if can_check(case.row)
        else of_people or of_a_use or not fact.weak
    )
    return telling and fact.entries[0].figure.bound != "<" and fact.amount not in case.facts.row_distances_cm


def _closer_in_a_note(case: RowContext, pool: Pool) -> Doubt:
    own_cm = min(amount(one.figure) for one in case.row.entries["distance"])
    about_it = [
        one
        for one in pool.stated
        if (pool.tie or 0) >= Tie.FOOTNOTE or (one.scope and not (one.table and not one.table.is_prose))
    ]
    about_it += [one for one in (*pool.stated, *pool.others) if _brings_people_closer(one, case)]
    closer = [one for one in about_it if one.amount * _SAME_DISTANCE < own_cm]
    return [from_text(min(closer, key=lambda one: one.amount))] if closer and case.cautious else []


def _offering(case: RowContext, option: Option, column: Column) -> Option:
    if not option.question:
        return option
    answer = column_is(case.row.table, column, f"{column.title} is that separation", "distance")
    return option._replace(question=replace(option.question, answers=(answer, *option.question.answers)))


def _may_be_a_range(entry: Entry) -> bool:
    said = entry.column.chosen or entry.column.concepts & {"person", "exposure", "least"}
    return not said and amount(entry.figure) > _FARTHEST_UNEXPLAINED_CM


def distance_doubt(case: RowContext) -> Doubt:
    row, pool = case.row, case.facts.pool(case.row, "distance")
    own = row.entries["distance"]
    vague = tuple(one for one in own if (one.column.is_vague or _may_be_a_range(one)) and case.cautious)
    if vague and vague == own:
        others = distance_doubt(replace(case, row=row.changed(dropped=vague)))
        return [
            *(_offering(case, one._replace(dropped=vague), vague[0].column) for one in others),
            Option(),
        ]
    if own:
        return _closer_in_a_note(case, pool)
    if any(one.column.meaning == "distance" for one in row.unitless):
        return []
    if headed := [one for one in row.table.having("value", "limit", "ratio") if one.at]:
        return [
            Option(
                tuple(
                    entry for one in headed for entry in as_entries("distance", one.at, row.line, one.heading)
                )
            )
        ]
    usable = [one for one in pool.stated or pool.operands if one.entries[0].figure.unit]
    stated = sorted(usable, key=lambda one: one.amount)
    hints = [one for one in (*pool.operands, *pool.others) if one.entries[0].figure.unit]
    # A result does not show that the product is farther away than the document declares.
    further = [
        *stated[1:],
        *(
            one
            for one in hints
            if not stated or one.amount < stated[0].amount or (not one.weak and not one.operand)
        ),
    ]
    first = case.stated(stated[0]) if stated else _ask(case, "distance", hints)
    return case.given("distance") or [first, *map(case.stated, distinct(further))]


def site_distance_doubt(case: RowContext) -> Doubt:
    row, fields = case.row, case.row.entries["field_strength"]
    if all(measured_at(row, entry) for entry in fields):
        return []
    pool = case.facts.pool(row, "measured_at")
    stated = sorted([*pool.stated, *pool.others], key=lambda one: -one.amount)
    if stated or case.choices.measured_at:
        return case.given("measured_at") or [case.stated(stated[0])]
    powers = row.entries.having("power", "eirp", "erp")
    # A power that was made from the field strength shows the distance, and is itself a radiated one.
    for metres in TEST_RANGES_M:
        if any(comes_to(one.figure, field_eirp_mw(amount(fields[0].figure), 100 * metres)) for one in powers):
            return [Option(as_entries("measured_at", f"{metres} m", row.line))]
    return [] if powers else [_ask(case, "measured_at", ())]
