"""Powers in the text that went to no source. One that may be a transmitter's is a question."""

import math
from collections.abc import Iterator, Sequence

from ...device.problems import quoted
from ...units import DIPOLE_GAIN_DBI
from ..choices import Choices
from ..figures.amounts import SLACK, amount
from ..meanings import Document
from ..meanings.labels import POWER_MEANINGS
from ..meanings.scopes import clash, scope_of
from ..meanings.statements import Statement
from ..meanings.weighing import quotes_a_rule
from ..units import DIMENSION_OF
from ..vocabulary import GRAMMAR, LABELS, holds
from .alike import is_assessed
from .drafts import Draft
from .questions import ADDED, Answer, Question, answered

_FAINTEST_MW = 1e-3
_MOST_ASKED = 12
_POWERS = frozenset({"power", "conducted", "eirp", "erp", "radiated"})
_NOT_A_SOURCE = frozenset({"limit", "allowed", "foreign", "aside", "receive", "margin", "verdict", "remark"})


def _may_be_a_source(statement: Statement) -> bool:
    figure, text = statement.figures[-1], statement.sentence.text
    scope = scope_of(text)
    # A rule's list of thresholds has bands too, but speaks of below and above.
    at_a_band = scope.bands and not GRAMMAR.concepts(text) & {"below", "above"}
    return (
        DIMENSION_OF.get(figure.unit) == "power"
        and statement.meaning in (*POWER_MEANINGS, "limit")
        and amount(figure) > _FAINTEST_MW
        and (figure.unit == "dBm" or bool(statement.label.concepts & _POWERS or scope.families or at_a_band))
        and not (statement.label.concepts | LABELS.concepts(text) & {"limit", "foreign"}) & _NOT_A_SOURCE
        and not quotes_a_rule(text)
    )


def _may_be_added(statement: Statement) -> bool:
    """Decibels that nothing explains."""
    text, figure = statement.sentence.text, statement.figures[-1]
    concepts = LABELS.concepts(text)
    spread = "tolerance" in statement.label.concepts or holds("amplifier gain -receive -aside", concepts)
    grammar = GRAMMAR.concepts(text)
    explained = (
        concepts & (_NOT_A_SOURCE - {"remark", "verdict"} | {"loss"})
        or quotes_a_rule(text)
        or holds("below|lowers -raises|above", grammar)
        or float(figure.number) == DIPOLE_GAIN_DBI
    )
    return (
        figure.unit == "dB" and figure.number > 0 and not statement.meaning and bool(spread or not explained)
    )


def _is_covered(statement: Statement, drafts: Sequence[Draft]) -> bool:
    """Whether a source that it may be about prints it, or is at least as strong."""
    power_mw, scope = amount(statement.figures[-1]), statement.scope or scope_of(statement.sentence.text)
    for draft in (one for one in drafts if not clash(scope, one.row.scope)):
        power = draft.power
        # Beside an assessment, a figure that names no radio is as good as always a threshold.
        if not power or ((draft.confirmed or is_assessed(draft.printed)) and not scope.families):
            return True
        strongest_mw = max(power.power_mw, power.eirp_mw or 0) / power.duty_fraction
        printed = (amount(one.figure) for one in draft.printed.entries.having(*POWER_MEANINGS, "limit"))
        if power_mw <= strongest_mw * (1 + SLACK) or any(
            math.isclose(power_mw, one, rel_tol=SLACK) for one in printed
        ):
            return True
    return False


def unplaced_questions(document: Document, drafts: Sequence[Draft], choices: Choices) -> Iterator[Question]:
    found = {
        line.key: (line, one)
        for one in document.passed_over
        if (_may_be_a_source(one) or _may_be_added(one))
        and (line := one.sentence.line_at(one.offset)).key not in choices.skip_lines
    }
    for line, statement in list(found.values())[:_MOST_ASKED] if drafts else ():
        text, answers = statement.figures[-1].text, [Answer("Go on without it", {"skip_lines": [line.key]})]
        if _may_be_added(statement):
            is_open = not any(one.confirmed for one in drafts) and line.key + ADDED not in choices.answers
            cause = f"{text} may come on top of the power; say whether it does"
            answers.insert(0, answered(f"Add {text} to every source", line.key + ADDED, text))
        else:
            is_open = not _is_covered(statement, drafts)
            cause = (
                f"{text} may be a power, and no source is that strong; if it is one, add it after the import"
            )
        if is_open:
            yield Question(
                ("line", line.key),
                line.place,
                cause,
                False,
                quoted(statement.sentence.text, 240),
                tuple(answers),
            )
    yield from _raised_gains(document, drafts, choices)


def _raised_gains(document: Document, drafts: Sequence[Draft], choices: Choices) -> Iterator[Question]:
    """Decibels by which something is said to raise the gain, and that no source took."""
    used = {entry for one in drafts for entry in one.declared.used}
    for fact in document.facts if drafts and not any(one.confirmed for one in drafts) else ():
        entry = fact.entries[0]
        key, text = entry.line.key, entry.figure.text
        raises = (
            fact.meaning == "gain" and entry.figure.unit == "dB" and "raises" in GRAMMAR.concepts(fact.quote)
        )
        if (
            raises
            and entry not in used
            and key not in choices.skip_lines
            and key + ADDED not in choices.answers
        ):
            answers = (
                answered(f"Add {text} to every source", key + ADDED, text),
                Answer("Go on without it", {"skip_lines": [key]}),
            )
            cause = f"{text} may come on top of the gain; say whether it does"
            yield Question(("line", key), entry.line.place, cause, False, fact.quote, answers)
