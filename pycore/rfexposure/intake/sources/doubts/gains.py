"""The antenna gain of a row that states none, or several."""

from collections.abc import Sequence
from dataclasses import replace

from ....notices import Notice
from ...figures.amounts import amount
from ...meanings.labels import MEANINGS
from ...meanings.model import Fact
from ..facts import Tie
from ..powers import best_gains
from ..questions import Answer, Question
from .model import Doubt, Option, RowContext, counted, distinct


def _with_units(case: RowContext, fact: Fact) -> Doubt:
    """A gain in bare dB, or with no unit."""
    entry = fact.entries[0]
    units = ("dBi", "dBd") if entry.figure.unit else ("dBi", "numeric")
    figures = [
        replace(entry.figure, unit=unit) for unit in units if unit != "numeric" or entry.figure.number > 0
    ]
    answers = tuple(Answer(one.text, {"gain": one.text}) for one in figures)
    cause = "the unit of the antenna gain is not stated; give the gain with its unit"
    ask = Option(question=Question(("gain",), entry.line.place, cause, True, fact.quote, answers))
    return [ask, *(case.stated(fact._replace(entries=(entry._replace(figure=one),))) for one in figures)]


def _own_gains(case: RowContext) -> Doubt:
    """Several gains may be antennas that take turns, or that send different signals."""
    gains = best_gains(case.row, cautious=False)
    if len(gains) < 2 or case.row.words("combining"):
        return []
    highest = max(gains, key=lambda one: amount(one.figure))
    alone = Option(dropped=tuple(one for one in case.row.entries["gain"] if one is not highest))
    uncorrelated = Option((counted("Antennas", len(gains), "", case.row, "chains", "uncorrelated"),))
    return [alone] if "single_chain" in case.said else [Option(), uncorrelated, alone]


def _allowed_gain(case: RowContext, *, needed: bool) -> Doubt:
    """With no other gain stated, the product may have the greatest that is allowed."""
    stated = [one.entries[0] for one in case.facts.pool(case.row, "max_gain").stated]
    entries = [
        one for one in case.row.entries["max_gain"] or stated if one.figure.unit in MEANINGS["gain"].units
    ]
    if not entries:
        return []
    entry = max(entries, key=lambda one: amount(one.figure))
    warning = Notice("from-text", f"The greatest gain allowed, {entry.figure.text}, was taken as the gain.")
    allowed = Option((entry._replace(column=replace(entry.column, meaning="gain")),), (entry,), warning)
    return [allowed, Option()] if needed and case.cautious else [Option(), allowed]


def _with_twins(case: RowContext, fact: Fact, among: Sequence[Fact]) -> Option:
    """In a passage, the same gain in dBi and as a number are both its own, and the audit compares them."""
    option = case.stated(fact)
    own = [one for one in among if one.table is case.row.table is fact.table]
    units = [one.entries[0].figure.unit for one in own]
    return (
        option._replace(added=tuple(entry for one in own for entry in one.entries))
        if len(units) == len(set(units)) > 1
        else option
    )


def gain_doubt(case: RowContext) -> Doubt:
    row, pool = case.row, case.facts.pool(case.row, "gain")
    if row.entries["gain"] or any(one.column.meaning == "gain" for one in row.unitless):
        return _own_gains(case)
    if given := case.given("gain"):
        return given
    conducted = bool(row.entries.having("power", "slot_powers"))
    implied = conducted and bool(row.entries.having("eirp", "erp"))
    known = (
        pool.stated
        or pool.operands
        or ([] if implied or not conducted else [one for one in pool.others if case.cautious])
    )
    if implied and pool.tie is not None and pool.tie <= Tie.ANOTHER_SOURCE:
        known = []
    usable = [one for one in known if one.entries[0].figure.unit in MEANINGS["gain"].units]
    if not usable:
        needed = conducted and not implied
        return _with_units(case, known[0]) if known and needed else _allowed_gain(case, needed=needed)
    # Beside a radiated power, the least gain gives the most power into the antenna.
    ordered = sorted(
        usable,
        key=lambda one: (
            -one.amount if conducted else one.amount,
            one.entries[0].figure.unit == "numeric",
        ),
    )
    rest = [
        one
        for one in (*ordered, *pool.operands, *pool.others)
        if one.entries[0].figure.unit in MEANINGS["gain"].units and not one.weak
    ]
    rest = [one for one in rest if one in ordered or not one.operand or one.amount > ordered[0].amount]
    options = [_with_twins(case, one, usable) for one in distinct(rest or ordered)]
    numbered = {
        one.scope.antennas: one
        for one in ordered
        if one.scope.antennas and "total" not in one.entries[0].column.tags
    }
    if len(numbered) > 1 and conducted:
        together = Option(
            tuple(
                one.entries[0]._replace(
                    column=replace(one.entries[0].column, tags=frozenset({"chain"}), words=min(key))
                )
                for key, one in numbered.items()
            )
        )
        options.insert(
            0
            if case.said & {"total", "beamforming"} and "total" not in ordered[0].entries[0].column.tags
            else len(options),
            together,
        )
    return options if conducted else options[:1]
