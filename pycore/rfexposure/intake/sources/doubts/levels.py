"""What is added to a power or taken off it: its tolerance, a loss, a duty cycle."""

import re
from collections.abc import Sequence

from ....notices import Notice
from ....power import GSM_FRAME_SLOTS
from ....quantities import loss_db as read_db
from ....quantities import to_db
from ...figures.amounts import SLACK, amount
from ...meanings.labels import MEANINGS
from ..checking import can_check
from ..facts import Tie
from ..powers import is_averaged, rank, tune_up
from ..questions import ADDED, about_column, column_is
from .model import Doubt, Option, RowContext, counted, distinct

_SLOTS = re.compile(
    r"(?i)(?<![0-9])([1-8]) ?-?(?:tx|ul|up(?:link)?|time)?[ -]?(?:slots?|ts)\b|\b([1-4]) ?(?:tx|up)\b"
)


def tolerance_doubt(case: RowContext) -> Doubt:
    basis, pool = case.basis, case.facts.pool(case.row, "tolerance")
    stated = [
        one
        for one in pool.stated
        if one.entries[0].figure.unit == "dB"
        and one.entries[0].figure.number > 0
        and "extra" not in one.entries[0].column.tags
    ]
    own = case.row.entries["tolerance"] or (basis and basis.figure.plus_minus_db is not None)
    if (
        not stated
        or (own and pool.tie != Tie.FOOTNOTE)
        or (pool.tie == Tie.ANOTHER_SOURCE and stated[0].table and not stated[0].table.is_prose)
    ):
        return []
    fact = max(stated, key=lambda one: one.amount)
    topped = basis and (
        "included" in basis.column.tags or (rank(basis) == 2 and "nominal" not in basis.column.tags)
    )
    included = pool.tie != Tie.FOOTNOTE and (topped or "included" in fact.entries[0].column.tags)
    # The audit lets the lab add it or not, but a passage's own tolerance is part of its working.
    sure = not included and (case.cautious or pool.tie == Tie.PASSAGE)
    return (
        [case.stated(fact), *([] if case.cautious else [Option()])] if sure else [Option(), case.stated(fact)]
    )


def extra_doubt(case: RowContext) -> Doubt:
    """A note such as “add 3 dB for two chains” comes on top of any tolerance."""
    pool = case.facts.pool(case.row, "tolerance")
    stated = [
        one
        for one in (*pool.stated, *pool.others)
        if "extra" in one.entries[0].column.tags
        and not one.weak
        and (case.facts.tie(one, case.row) or 0) >= Tie.DOCUMENT
    ]
    if not stated:
        return []
    added = case.stated(max(stated, key=lambda one: one.amount))
    return [added, Option()] if case.cautious else [Option(), added]


def answered_doubt(case: RowContext) -> Doubt:
    """Decibels of the text that the user said to add."""
    added_db = sum(read_db(text) for key, text in case.choices.answers.items() if key.endswith(ADDED))
    return (
        [Option((counted("Added as you said", added_db, "dB", case.row, "tolerance", "extra", "given"),))]
        if added_db
        else []
    )


def vague_doubts(case: RowContext) -> list[Doubt]:
    """A loss or a duty cycle under a heading that may mean another counts only if the results need it."""
    doubts = []
    for entry in case.row.entries.having("cable_loss", "duty_cycle"):
        if entry.column.is_vague:
            label = MEANINGS[entry.column.meaning].label.lower()
            warning = Notice("column-unused", f"{entry.column.title} was not used: it may be no {label}.")
            doubts.append(
                [Option(dropped=(entry,), warning=warning), Option()][:: 1 if case.cautious else -1]
            )
    return doubts


def _lowering(case: RowContext, meaning: str, units: Sequence[str]) -> Doubt:
    """A duty cycle or a loss in the text counts if it is this row's, and the results do not do without it."""
    pool = case.facts.pool(case.row, meaning)
    stated = [
        one for one in (*pool.stated, *pool.others) if one.entries[0].figure.unit in units and one.amount > 0
    ]
    stated = [one for one in stated if meaning != "duty_cycle" or one.amount <= 1]
    firm = [one for one in stated if one in pool.stated]
    sure = (
        len(distinct(firm)) == 1
        and (pool.tie or 0) >= Tie.DOCUMENT
        and not firm[0].entries[0].column.concepts & {"test_site", "nominal"}
    )
    options = list(map(case.stated, distinct(stated)))
    # Unless it names this row, it may be only one radio's.
    alone = sure and (firm[0].scope or (pool.tie or 0) >= Tie.NAME or case.facts.is_one_radio)
    return (
        options[:1]
        if alone
        and not can_check(case.row)
        and not case.row.entries.having("eirp", "erp")[: bool(case.row.entries["power"])]
        else [Option(), *options]
    )


def loss_doubt(case: RowContext) -> Doubt:
    row, losses = case.row, case.row.entries["cable_loss"]
    if not losses:
        return _lowering(case, "cable_loss", ("dB",)) if row.entries.having("power", "slot_powers") else []
    loss_db = float(abs(losses[0].figure.number))
    levels = [
        (one, to_db(max(amount(one.figure), 1e-30)))
        for one in row.entries["power"]
        if one.column.index != losses[0].column.index
    ]
    made_up = any(
        abs(after - before - loss_db) < 0.06 < loss_db
        and first.column.index < second.column.index
        and rank(second) < 2
        for first, before in levels
        for second, after in levels
    )
    if made_up:
        return [
            Option(
                dropped=losses,
                warning=Notice(
                    "net-gain", "The loss is the test set-up's: the power already makes up for it."
                ),
            )
        ]
    if levels and all("reading" in one.column.tags for one, _ in levels):
        added = counted(losses[0].column.heading, loss_db, "dB", row, "tolerance")
        return [
            Option(
                (added,),
                losses,
                Notice("net-gain", "The loss was added, since the power is an instrument's reading."),
            )
        ]
    taken_off = any(
        abs(before - after - loss_db) < 0.06 < loss_db for _, before in levels for _, after in levels
    )
    return [Option(), Option(dropped=losses)] if not taken_off else []


def _slot_duty(case: RowContext) -> Doubt:
    row = case.row
    counts = [
        cell
        for column in row.table.columns
        if "slot" in column.concepts and (cell := row.cells[column.index]) in tuple("12345678")
    ]
    named = _SLOTS.search(" ".join(row.words("name"))) if "WWAN" in row.scope.families else None
    if not counts and not named:
        return []
    slots = int(counts[0] if counts else (named[1] or named[2]) if named else 0)
    duty = Option(
        (counted("Time slots", 100 * slots / GSM_FRAME_SLOTS, "%", row, "duty_cycle"),),
        warning=Notice(
            "from-text", f"A duty cycle of {slots}/{GSM_FRAME_SLOTS} was taken from its time slots."
        ),
    )
    burst = case.basis is not None and "peak" in case.basis.column.tags
    return [duty] if burst and not can_check(row) else [Option(), duty]


def duty_doubt(case: RowContext) -> Doubt:
    row, basis = case.row, case.basis
    if not basis or is_averaged(row, basis):
        return []
    duties = row.entries["duty_cycle"]
    if not duties:
        found = _slot_duty(case) or _lowering(case, "duty_cycle", ("%",))
        return [Option(), *found] if found and found[0].added and "average" in basis.column.tags else found
    if all(amount(one.figure) >= 1 for one in duties):
        return []
    if "average" not in basis.column.tags or duties[0].column.chosen or not case.cautious:
        return [Option(), Option(dropped=duties)]
    answers = (
        column_is(row.table, duties[0].column, "Apply the duty cycle", "duty_cycle"),
        column_is(row.table, duties[0].column, "It is in the power already", "ignore"),
    )
    cause = (
        f"{basis.column.title} may be averaged over time already; say whether the duty cycle still applies"
    )
    return [
        Option(question=about_column(row.table, duties[0].column, "column", cause, answers), unsettled=True),
        Option(),
        Option(dropped=duties),
    ]


def averaged_power_doubt(case: RowContext) -> Doubt:
    """The lesser of two powers, where its label says that it is the average of the other."""
    row, basis = case.row, case.basis
    if not basis or not case.cautious or row.entries["duty_cycle"] or is_averaged(row, basis):
        return []
    powers = row.entries.having("power", "eirp", "erp")
    averaged = [
        one
        for one in powers
        if "average" in one.column.tags and ("measured" not in one.column.tags or rank(basis) < 2)
    ]
    alike = [
        one
        for one in averaged
        if one.column.meaning == basis.column.meaning
        and tune_up(row, one) * (1 + SLACK) < tune_up(row, basis)
    ]
    if not alike or ("average" in basis.column.tags and not any(is_averaged(row, one) for one in alike)):
        return []
    lower = max(alike, key=lambda one: (is_averaged(row, one), tune_up(row, one)))
    over_time = is_averaged(row, lower)
    slots = GSM_FRAME_SLOTS * tune_up(row, lower) / tune_up(row, basis)
    if rank(lower) < rank(basis) and not over_time:
        return []
    dropped = tuple(one for one in powers if not (is_averaged(row, one) if over_time else one in averaged))
    option = Option(
        dropped=dropped,
        warning=Notice(
            "already-averaged", f"{lower.column.title} was taken, as the average of {basis.column.title}."
        ),
    )
    sure = over_time and (rank(lower) >= rank(basis) or abs(slots / max(1, round(slots)) - 1) < 2 * SLACK)
    return [option, Option()] if sure else [Option(), option]
