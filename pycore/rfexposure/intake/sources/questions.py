"""What the reader asks where a document leaves it open, and the answers that it offers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...errors import Problem
from ...figures import show_names
from ..meanings.model import Column, Row, Table

ADDED = ".add"
"""Ends the id of an answer whose decibels are added to every power."""


@dataclass(frozen=True)
class Answer:
    label: str
    choices: Mapping[str, Any]
    """The fields of `Choices` that give it: lists and mappings are added to, and the rest replaced."""


@dataclass(frozen=True)
class Question(Problem):
    """A problem that the user can settle. `path` tells what a typed answer goes to."""

    quote: str = field(default="", compare=False)
    """The document's own words."""
    answers: tuple[Answer, ...] = field(default=(), compare=False)


def row_quote(row: Row) -> str:
    return " | ".join(filter(None, row.cells))[:300]


def leave_row_out(row: Row) -> Answer:
    return Answer("Leave this row out", {"skip_lines": [row.line.key]})


def leave_table_out(table: Table) -> Answer:
    return Answer("Leave this table out", {"skip_tables": [table.number]})


def column_is(table: Table, column: Column, label: str, choice: str) -> Answer:
    return Answer(label, {"columns": {f"{table.number}.{column.index + 1}": choice}})


def answered(label: str, question_id: str, value: str) -> Answer:
    return Answer(label, {"answers": {question_id: value}})


def about_row(row: Row, cause: str, column: Column | None = None, answers: Iterable[Answer] = ()) -> Question:
    place = f"{row.place}, {column.title}" if column else row.place
    return Question(
        ("row", row.line.key), place, cause, False, row_quote(row), (*answers, leave_row_out(row))
    )


def about_column(
    table: Table, column: Column, kind: str, cause: str, answers: Iterable[Answer], quote: str = ""
) -> Question:
    path = (kind, table.number, column.index + 1, column.meaning)
    quote = quote or f"{column.heading or column.title}: {', '.join(table.cells(column, 3))}"
    return Question(path, f"{table.place}, {column.title}", cause, True, quote, tuple(answers))


def _merged(answers: Iterable[Answer]) -> Answer:
    first, *others = answers
    lines = [key for one in (first, *others) for key in one.choices.get("skip_lines", ())]
    given = {key: value for one in (first, *others) for key, value in one.choices.get("answers", {}).items()}
    return replace(
        first, choices={"skip_lines": lines} if lines else {"answers": given} if given else first.choices
    )


def gathered(problems: Iterable[Problem], row_count: int) -> list[Problem]:
    """Each problem once; something that many rows lack, once for all of them."""
    places: dict[tuple[object, ...], list[Problem]] = {}
    for problem in dict.fromkeys(problems):
        places.setdefault((problem.path, problem.cause, problem.missing or problem.place), []).append(problem)
    found = []
    for alike in places.values():
        place = "every row" if len(alike) == row_count > 1 else show_names([one.place for one in alike], 3)
        first = replace(alike[0], place=place)
        if isinstance(first, Question) and first.answers and len(alike) > 1:
            offered = [
                one.answers
                for one in alike
                if isinstance(one, Question) and len(one.answers) == len(first.answers)
            ]
            first = replace(first, answers=tuple(map(_merged, zip(*offered, strict=True))))
        found.append(first)
    return found
