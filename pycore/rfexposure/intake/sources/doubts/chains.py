"""Whether a power and a gain are those of one chain among several."""

import re

from ....notices import Notice
from ...figures.amounts import amount
from ...meanings.labels import read_label
from ...meanings.model import Entry
from ..facts import Tie
from ..powers import chain_entries
from ..questions import about_column, answered
from .model import Doubt, Option, RowContext, counted

_USUAL_CHAINS = (1, 2, 3, 4)
_STREAMS = re.compile(r"(?i)(?<![0-9.])([2-8]) ?(?:[x×] ?[2-8]|t[1-8]r|tx)\b")


def _chain_count(case: RowContext) -> tuple[int, bool]:
    """How many chains transmit, and whether a column says so."""
    row = case.row
    in_cells = [
        int(found[0])
        for cell in row.words("chains")
        if (found := re.match(r"[1-9][0-9]{0,2}(?![0-9.])", cell))
    ]
    named = (
        _STREAMS.search(" ".join([*row.words("name"), row.title]))
        if "WWAN" not in row.scope.families
        else None
    )
    stated = [
        int(one.entries[0].figure.number)
        for one in case.facts.pool(row, "chains").stated
        if 1 < one.entries[0].figure.number <= 16
    ]
    summed = (
        len(chain_entries(row.entries["power"], row.entries["power"][0].figure.unit))
        if row.entries["power"]
        else 0
    )
    return max(in_cells or [summed or (int(named[1]) if named else max(stated, default=0))]), bool(in_cells)


def _unknown_count(case: RowContext, basis: Entry, question_id: str) -> Doubt:
    """Rows that each name their antenna are added up as sources."""
    warning = Notice("per-chain", f"{basis.column.title} is for one chain, and no other was added to it.")
    if not case.cautious or case.row.scope.antennas:
        return [Option(warning=warning)]
    answers = [answered(str(count), question_id, str(count)) for count in _USUAL_CHAINS]
    cause = "it is one chain's power; say how many chains transmit together"
    question = about_column(case.row.table, basis.column, "column", cause, answers)
    times = (
        Option((counted("Chains", count, "", case.row, "chains", "each"),)) for count in _USUAL_CHAINS[1:]
    )
    return [Option(question=question, unsettled=True), Option(warning=warning), *times]


def chains_doubt(case: RowContext) -> Doubt:
    row, basis = case.row, case.basis
    if not basis:
        return []
    if "single_chain" in case.said:
        summed = chain_entries(
            row.entries["power"],
            basis.figure.unit if "summed" not in basis.column.tags else row.entries["power"][0].figure.unit,
        )
        highest = max(summed, key=lambda one: amount(one.figure), default=None)
        return [
            Option(
                dropped=tuple(
                    one
                    for one in row.entries["power"]
                    if highest and "chain" in one.column.tags and one.column.words != highest.column.words
                )
            )
        ]
    pool = case.facts.pool(row, "chains")
    noted = [
        one
        for one in (*pool.stated, *pool.others)
        if "per-chain" in one.entries[0].column.tags and (case.facts.tie(one, row) or 0) >= Tie.DOCUMENT
    ]
    count, in_a_column = _chain_count(case)
    whole = bool(basis.column.tags & {"total", "summed"})
    remarked = any(
        "per-chain" in read_label(cell).tags
        for column, cell in zip(row.table.columns, row.cells, strict=False)
        if column.is_remark
    )
    each = not whole and ("per-chain" in basis.column.tags or bool(noted) or remarked)
    question_id = f"{row.table.number}.chains"
    answer = case.choices.answers.get(question_id, "")
    count = count or (int(answer) if answer.isdecimal() else 0)
    if whole or (count < 2 and (not each or in_a_column or answer)):
        return []
    if count < 2:
        return _unknown_count(case, basis, question_id)
    times = Option(
        (counted("Chains", count, "", row, "chains", "each"),),
        warning=Notice("per-chain", f"{basis.column.title} is one chain's, and was taken {count} times."),
    )
    total = Option(warning=Notice("per-chain", f"{basis.column.title} was taken as the total of all chains."))
    if each or answer == "each":
        return [times] if case.cautious or "per-chain" in basis.column.tags else [Option(), times]
    if answer == "total" or not in_a_column or not case.cautious:
        return [total if in_a_column else Option(), times]
    answers = (
        answered("It is each chain's", question_id, "each"),
        answered("It is the total", question_id, "total"),
    )
    cause = "there are several chains; say whether the power is each one's or their total"
    return [
        Option(question=about_column(row.table, basis.column, "column", cause, answers), unsettled=True),
        total,
        times,
    ]


def array_gain_doubt(case: RowContext) -> Doubt:
    row, (count, _) = case.row, _chain_count(case)
    gains = [
        *row.entries["gain"],
        *(entry for one in case.facts.pool(row, "gain").stated for entry in one.entries),
    ]
    if (
        count < 2
        or row.entries["added_gain"]
        or "single_chain" in case.said
        or any("total" in one.column.tags for one in gains)
    ):
        return []
    said = case.said.union(*(one.entries[0].column.concepts for one in case.facts.pool(row, "chains").stated))
    array = Option((counted("Antennas", count, "", row, "chains", "array"),))
    return (
        [array, *([] if case.cautious and not case.facts.calls_gain_directional else [Option()])]
        if "beamforming" in said and "uncorrelated" not in said
        else [Option(), array]
    )


def stated_array_doubt(case: RowContext) -> Doubt:
    """An array gain that the text states comes on top of a row's gain, unless that is called directional."""
    stated = [
        one
        for one in case.facts.pool(case.row, "added_gain").stated
        if one.entries[0].figure.unit and one.amount > 1
    ]
    if not stated or case.row.entries["added_gain"] or "single_chain" in case.said:
        return []
    added = case.stated(max(stated, key=lambda one: one.amount))
    return [added, Option()] if case.cautious and not case.facts.calls_gain_directional else [Option(), added]
