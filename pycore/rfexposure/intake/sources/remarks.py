"""Figures in a row's cells of words, such as “24 dBm in turbo mode” under “Remark”."""

from collections.abc import Iterator

from ...numerals import tidy
from ..figures.amounts import SLACK, amount
from ..figures.prose import Token, read_tokens
from ..meanings.model import Column
from ..vocabulary import GRAMMAR, LABELS, holds
from .drafts import Draft
from .questions import Answer, Question, about_column, column_is


def _could_raise(token: Token, cell: str, draft: Draft) -> bool:
    power, concepts = draft.power, LABELS.concepts(cell)
    if not power or concepts & {"limit", "foreign", "aside", "receive", "loss", "margin"}:
        return False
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
    basis, row = draft.declared.basis, draft.row
    if token.dimension != "power" or not basis or basis.column not in row.table.columns:
        return []
    cells = {str(basis.column.index + 1): token.figures[-1].text, str(column.index + 1): ""}
    return [Answer(f"Take {token.figures[-1].text}", {"cells": {row.line.key: cells}})]


def remark_questions(draft: Draft) -> Iterator[Question]:
    for column, cell in draft.printed.remarks():
        text = tidy(cell)
        for token in [one for one in read_tokens(text, "") if _could_raise(one, text, draft)][:1]:
            table = draft.row.table
            answers = [*_taking(token, draft, column), column_is(table, column, "Go on without it", "ignore")]
            cause = "a remark could raise the exposure; put its figure in the row, or go on without it"
            yield about_column(table, column, "column", cause, answers, f"{draft.row.place}: {cell}")
