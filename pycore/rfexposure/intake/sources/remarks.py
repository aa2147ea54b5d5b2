"""Remarks that could raise the exposure, such as “24 dBm in turbo mode” or “All powers are ERP”."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ...device.problems import quoted
from ...numerals import tidy
from ...units import DIPOLE_GAIN_DBI
from ..choices import Choices
from ..figures.amounts import SLACK, amount
from ..figures.prose import Token, read_tokens
from ..layout.model import Sentence
from ..meanings import Document
from ..meanings.labels import MEANINGS
from ..meanings.model import Column, Table
from ..vocabulary import GRAMMAR, LABELS, holds
from .drafts import Draft
from .questions import Answer, Question, about_column, column_is

_LINES_AROUND = 3


def _could_raise(token: Token, cell: str, draft: Draft) -> bool:
    power, concepts = draft.power, LABELS.concepts(cell)
    if not power or concepts & {"limit", "foreign", "aside", "receive", "loss", "margin"}:
        return False
    if token.dimension == "distance":
        own_cm = min((amount(one.figure) for one in draft.row.entries["distance"]), default=0)
        return "person" in concepts and amount(token.figures[0]) < own_cm
    if token.dimension == "power":
        radiated = concepts & {"eirp", "erp", "radiated"}
        most_mw = max(power.tune_up_mw, (power.eirp_mw or 0) / power.duty_fraction if radiated else 0)
        return amount(token.figures[-1]) > most_mw * (1 + SLACK)
    if token.dimension != "level" or "included" in concepts - ({"included"} if "+" in cell else set()):
        return False
    spread = "±" in cell or "+/-" in cell or "tolerance" in concepts
    return (
        (spread and not power.tolerance_db) or holds("raises", GRAMMAR.concepts(cell)) or token.text[0] == "+"
    )


def _taking(token: Token, draft: Draft, column: Column) -> list[Answer]:
    row, figure = draft.row, token.figures[0 if token.dimension == "distance" else -1]
    own = {"power": draft.declared.basis, "distance": next(iter(row.entries["distance"]), None)}.get(
        token.dimension
    )
    if not own or own.column not in row.table.columns:
        return []
    cells = {str(own.column.index + 1): figure.text, str(column.index + 1): ""}
    return [Answer(f"Take {figure.text}", {"cells": {row.line.key: cells}})]


def remark_questions(draft: Draft) -> Iterator[Question]:
    for column, cell in draft.printed.remarks():
        text = tidy(cell)
        for token in [one for one in read_tokens(text, "") if _could_raise(one, text, draft)][:1]:
            table = draft.row.table
            answers = [*_taking(token, draft, column), column_is(table, column, "Go on without it", "ignore")]
            cause = "a remark could raise the exposure; put its figure in the row, or go on without it"
            yield about_column(table, column, "column", cause, answers, f"{draft.row.place}: {cell}")


def _calls_it_erp(text: str) -> bool:
    concepts = LABELS.concepts(text)
    return holds("erp -eirp|limit|conducted", concepts) and not any(map(str.isdigit, text))


def _kind_questions(draft: Draft, sentences: Sequence[Sentence]) -> Iterator[Question]:
    """A plain “power” that words beside it call an ERP, where that would be more than was taken."""
    row, basis, power = draft.row, draft.declared.basis, draft.power
    if not basis or not power or basis.column.meaning != "power" or draft.agreeing or row.table.is_prose:
        return
    if basis.column.chosen or "conducted" in basis.column.tags or row.entries.having("eirp", "erp"):
        return
    if (power.gain_dbi or 0) - power.cable_loss_db >= DIPOLE_GAIN_DBI:
        return
    cells = (cell for column, cell in zip(row.table.columns, row.cells, strict=False) if column.is_remark)
    for quote in [one for one in (*cells, *(one.text for one in sentences)) if _calls_it_erp(one)][:1]:
        answers = [column_is(row.table, basis.column, MEANINGS[one].label, one) for one in ("erp", "power")]
        cause = "it may be an ERP, which is 2.15 dB more; say which power it is"
        yield about_column(row.table, basis.column, "column", cause, answers, quote)


def _sentences_near(document: Document, table: Table) -> list[Sentence]:
    sentences, grid = document.layout.sentences, table.grid
    start, end = (
        bisect_left(sentences, at, key=lambda one: one.position)
        for at in (grid.start - _LINES_AROUND, grid.end + _LINES_AROUND)
    )
    return [
        one for one in sentences[start:end] if holds("is -rulespeak|conditional", GRAMMAR.concepts(one.text))
    ]


def worded_questions(document: Document, drafts: Sequence[Draft], choices: Choices) -> Iterator[Question]:
    """Words that could raise the exposure, with no figure to read."""
    near = {table: _sentences_near(document, table) for table in {one.row.table for one in drafts}}
    yield from (one for draft in drafts for one in _kind_questions(draft, near[draft.row.table]))
    if not drafts or any(one.confirmed for one in drafts):
        return
    for sentence in document.layout.sentences:
        concepts, line = GRAMMAR.concepts(sentence.text) | LABELS.concepts(sentence.text), sentence.line_at(0)
        if (
            holds("multiplies power|together -not|limit|foreign|distance", concepts)
            and line.key not in choices.skip_lines
        ):
            cause = "it may multiply a power; if it does, raise the power after the import"
            answer = Answer("Go on without it", {"skip_lines": [line.key]})
            yield Question(
                ("line", line.key), line.place, cause, False, quoted(sentence.text, 240), (answer,)
            )
