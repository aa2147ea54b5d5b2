"""The worst sum of each set of radios, term by term."""

from collections.abc import Iterator, Mapping, Sequence

from ...assessment.result import Sum, Term
from ...figures import plain, show_names, within
from ...verdicts import NOT_CLEARED
from ..document import Block, Equation, Heading, Paragraph, TableBlock, TableColumn
from ..notation import Notation
from ..subject import Judged, Part
from .formulas import sum_term
from .words import ABSENT


def _working(part: Part, source: Judged) -> Notation:
    method, shown = part.method_of(source.result), source.result.shown
    if not method or source.outcome.reason:
        return Notation(f"{NOT_CLEARED}, so the term proves nothing")
    if method.exclusive and part.case.spaced_apart:
        return Notation(f"Nothing, with antennas {plain(part.case.spacing_cm or 0)} cm apart")
    if not (steps := [one for one in source.outcome.working_in_a_sum() if one.numbers]):
        return Notation(f"{shown.value} / {shown.limit} {shown.unit}")
    earlier = [f"{step.label}: {step.numbers} = {step.outcome}" for step in steps[:-1]]
    last = steps[-1].numbers if earlier else f"{steps[-1].formula} = {steps[-1].numbers}"
    return Notation("; ".join([*earlier, last]))


def _term_row(part: Part, term: Term) -> list[str]:
    source = part.judged[term.source]
    return [
        term.radio,
        term.source,
        source.result.method_title or ABSENT,
        _working(part, source),
        term.shown or "unknown",
    ]


def _outcome(one: Sum, *, strict: bool) -> str:
    if not one.complete:
        return "Incomplete: a source of these radios is not cleared"
    if not within(one.total):
        return "More than 1"
    return "Less than 1" if strict else "At most 1"


def _sum_table(part: Part, one: Sum, row_of: Mapping[int, Sequence[str]]) -> TableBlock:
    rows = [row_of[id(term)] for term in one.terms]
    first = part.method_of(part.judged[one.terms[0].source].result)
    outcome = _outcome(one, strict=bool(first and first.exclusive))
    return TableBlock(
        f"Worst sum of {show_names([term.radio for term in one.terms])} ({one.citation.clause})",
        [
            *(TableColumn(name, align="left") for name in ("Radio", "Worst source", "Method", "Working")),
            TableColumn("Term"),
        ],
        [*rows, ["Sum", "", "", outcome, one.shown_total if one.complete else "unknown"]],
        failing_rows=() if one.passes else {len(rows)},
        has_total=True,
    )


def blocks(part: Part) -> Iterator[Block]:
    sums = part.assessment.sums
    if not sums:
        return
    yield Heading(2, "Simultaneous transmission")
    yield Paragraph(
        "For each set of radios that transmit together, every radio adds the greatest term among its "
        "sources. No other combination of sources gives a greater sum.",
        introduces=True,
    )
    summed = {term.source for one in sums for term in one.terms}
    terms = {
        sum_term(part.judged[source.name]): method
        for method, takers in part.by_method().items()
        for source in takers
        if source.name in summed and source.ratio is not None
    }
    if ordinary := [term for term, method in terms.items() if not method.exclusive]:
        yield Equation(f"{' + '.join(ordinary)} ≤ 1")
    for term, method in terms.items():
        if method.exclusive and not part.case.spaced_apart:
            yield Equation(f"{term} < 1", f"for the {method.title}")
    distinct = {id(term): term for one in sums for term in one.terms}
    row_of = {key: _term_row(part, term) for key, term in distinct.items()}
    yield from (_sum_table(part, one, row_of) for one in sums)
