"""The worst sum of each set of radios, term by term."""

from collections.abc import Iterator, Mapping

from ...assessment import SourceResult
from ...assessment.choice import spaced_apart
from ...assessment.result import Sum, Term
from ...figures import show_names, within
from ..document import Block, Column, Formula, Heading, Paragraph, Table
from ..notation import Notation
from ..subject import Part
from .formulas import sum_term
from .words import ABSENT


def _working(source: SourceResult) -> Notation:
    labels = [step.label for step in source.working]
    if not source.applicable:
        return Notation("Not cleared, so the term proves nothing")
    steps = source.working[labels.index("Ratio") + 1 :]
    if source.contribution == 0 and steps:
        return Notation(steps[-1].label.replace("Contribution to a sum,", "Nothing,"))
    if not (steps := [step for step in steps if step.numbers]):
        return Notation(f"{source.shown.value} / {source.shown.limit} {source.shown.unit}")
    earlier = [f"{step.label}: {step.numbers} = {step.outcome}" for step in steps[:-1]]
    last = steps[-1].numbers if earlier else f"{steps[-1].formula} = {steps[-1].numbers}"
    return Notation("; ".join([*earlier, last]))


def _term_row(term: Term, source: SourceResult) -> list[str]:
    return [term.radio, term.source, source.method_title or ABSENT, _working(source), term.shown or "unknown"]


def _outcome(one: Sum, *, strict: bool) -> str:
    if not one.complete:
        return "Incomplete: a source of these radios is not cleared"
    if not within(one.total):
        return "More than 1"
    return "Less than 1" if strict else "At most 1"


def _sum_table(part: Part, one: Sum, by_name: Mapping[str, SourceResult]) -> Table:
    rows = [_term_row(term, by_name[term.source]) for term in one.terms]
    first = part.method_of(by_name[one.terms[0].source])
    outcome = _outcome(one, strict=bool(first and first.exclusive))
    return Table(
        f"Worst sum of {show_names([term.radio for term in one.terms])} ({one.citation.clause})",
        [
            *(Column(name, align="left") for name in ("Radio", "Worst source", "Method", "Working")),
            Column("Term"),
        ],
        [*rows, ["Sum", "", "", outcome, one.shown_total if one.complete else "unknown"]],
        failing_rows=() if one.passes else {len(rows)},
        has_total=True,
    )


def blocks(part: Part) -> Iterator[Block]:
    sums, by_name = part.assessment.sums, {source.name: source for source in part.assessment.sources}
    if not sums:
        return
    yield Heading(2, "Simultaneous transmission")
    yield Paragraph(
        "For each set of radios that transmit together, every radio adds the greatest term among its "
        "sources. No other combination of sources gives a greater sum.",
        introduces=True,
    )
    taken = {by_name[term.source].method for one in sums for term in one.terms}
    methods = [method for method in part.by_method() if method.id in taken]
    if ordinary := [sum_term(method) for method in methods if not method.exclusive]:
        yield Formula(f"{' + '.join(ordinary)} ≤ 1")
    for method in methods:
        if method.exclusive and not spaced_apart(part.case, method):
            yield Formula(f"{sum_term(method)} < 1", f"for the {method.title}")
    for one in sums:
        yield _sum_table(part, one, by_name)
