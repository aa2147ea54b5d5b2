"""Of the antennas that a document states for a band, the one with the highest gain counts."""

import math
from collections.abc import Collection, Iterator, Sequence

from ...notices import Notice
from ...quantities import from_db
from ..figures.amounts import SLACK, amount, span
from ..meanings.labels import MEANINGS
from ..meanings.model import Fact, Table
from .drafts import Draft
from .facts import Facts, Tie


def _gain_of(draft: Draft) -> float:
    power = draft.power
    return from_db(power.gain_dbi) if power and power.gain_dbi is not None else 0.0


def _reaches(draft: Draft, fact: Fact, facts: Facts) -> bool:
    """Whether a row takes a gain, or that gain less a loss which the document states."""
    own = [_gain_of(draft), *(amount(one.figure) for one in draft.printed.entries["gain"])]
    losses = [1.0, *(one.amount for one in facts.of("cable_loss") if one.entries[0].figure.unit == "dB")]
    least = span(fact.entries[0].figure)[0] / (1 + SLACK)
    return max(own) >= least or any(
        math.isclose(one * max(loss, 1 / loss), fact.amount, rel_tol=SLACK) for one in own for loss in losses
    )


def _is_an_antennas(fact: Fact) -> bool:
    """As opposed to a figure in a formula, or in another assessment."""
    table = fact.table
    assesses = (
        table and table.kind == "sources" and not table.is_prose and table.having("value", "limit", "ratio")
    )
    return (
        not (fact.weak or fact.operand or assesses) and fact.entries[0].figure.unit in MEANINGS["gain"].units
    )


def _shares_the_antenna(draft: Draft, reached: Sequence[Draft], stated: Sequence[Fact], facts: Facts) -> bool:
    """Whether nothing shows that a row has another antenna than those which take the highest gain."""
    row = draft.row
    own = {
        round(one.amount, 2) for one in stated if facts.tie(one, row) not in (None, Tie.UNDER_ANOTHER_TITLE)
    }
    named = row.scope.antennas or any("chain" in one.concepts for one in row.table.having("name"))
    twin = any(one.row.band == row.band and one.row.scope.families == row.scope.families for one in reached)
    return twin and bool(row.scope.families) and not named and len(own) == 1


def higher_gains(
    drafts: Sequence[Draft], facts: Facts, tables: Collection[Table]
) -> Iterator[tuple[int, Fact]]:
    """Each row, by its index, for whose band the document states a gain that the assessment does not reach.

    `tables` give sources, whose gains are their own.
    """
    stated = list(filter(_is_an_antennas, facts.of("gain")))
    rows = [(at, one) for at, one in enumerate(drafts) if stated and one.power and one.power.conducted]
    for fact in sorted((one for one in stated if one.table not in tables), key=lambda one: one.amount):
        ties = {at: facts.tie(fact, draft.row) or 0 for at, draft in rows if _gain_of(draft)}
        least = Tie.NAME if max(ties.values(), default=0) >= Tie.NAME else Tie.DOCUMENT
        closest = {at: _reaches(drafts[at], fact, facts) for at, tie in ties.items() if tie >= least}
        reached = [drafts[at] for at, reaches in closest.items() if reaches]
        directional = "total" in fact.entries[0].column.tags
        for at in (at for at, reaches in closest.items() if not reaches):
            own = drafts[at].row.entries["gain"]
            if not own or own[0].column.chosen:
                continue
            if not reached or (not directional and _shares_the_antenna(drafts[at], reached, stated, facts)):
                yield at, fact


def with_highest_gains(drafts: Sequence[Draft], facts: Facts) -> list[Draft]:
    raised = list(drafts)
    for at, fact in dict(higher_gains(drafts, facts, {one.row.table for one in drafts})).items():
        entry, draft = fact.entries[0], drafts[at]
        source = {key: value for key, value in draft.source.items() if key != "combining"}
        message = f"A higher gain for the band, {entry.figure.text}, is stated at {entry.line.place}"
        warning = Notice("figures-disagree", f"{message}, and was taken.")
        raised[at] = draft.changed(
            source | {"gain": entry.figure.text}, warning, [entry], draft.declared.gains
        )
    return raised
