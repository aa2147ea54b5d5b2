"""The clauses applied, then each method: its rule, its limits, its sources and one worked example."""

from collections.abc import Iterable, Iterator, Sequence

from ...assessment import SourceResult
from ...assessment.sources import steps_to_the_ratio
from ...power import power_steps, source_power
from ...rules.base import Method, PrintedTable
from ..document import Block, Bullets, Heading, Paragraph, TableBlock, TableColumn
from ..notation import Notation
from ..subject import Judged, Part, Subject
from .formulas import explanation
from .results import field_strength_table, results_table, uncleared_table
from .words import all_names, equation


def limits_table(printed: PrintedTable) -> TableBlock:
    return TableBlock(
        f"{printed.title} ({printed.citation.clause})",
        [TableColumn(heading, align="center") for heading in printed.headings],
        [[Notation(cell) for cell in row] for row in printed.rows],
        printed.note,
    )


def _examples(takers: Sequence[Judged]) -> Iterable[Judged]:
    """The source with the greatest ratio, for each named provision that is used."""
    worst: dict[str, Judged] = {}
    for one in sorted(takers, key=lambda one: (one.outcome.passes, -(one.outcome.ratio or 0.0))):
        if one.outcome.worst and not one.outcome.reason and not one.declared.evaluated:
            worst.setdefault(one.outcome.worst.provision.name, one)
    return worst.values()


def _working(method: Method, source: Judged, *, greatest: bool) -> TableBlock:
    # The section on power has the steps before P, and the section on sums those after the ratio.
    power = source_power(source.declared)
    powers = power_steps(source.declared, power) if power else {}
    needed = {"EIRP", method.radiated, "P" if method.uses_power or (power and power.conducted) else ""}
    steps = [step for symbol, step in powers.items() if symbol in needed]
    steps += steps_to_the_ratio(method, source.outcome)
    return TableBlock(
        f"Working for {source.result.name}" + (", the worst source" if greatest else ""),
        [TableColumn("Figure", align="left"), TableColumn("Working", align="left")],
        [(Notation(step.label), equation(step)) for step in steps],
    )


def _gathered(reasons: Iterable[tuple[str, str]]) -> Bullets:
    names_of: dict[str, list[str]] = {}
    for name, reason in reasons:
        names_of.setdefault(reason, []).append(name)
    return Bullets([f"{all_names(names)}: {reason}" for reason, names in names_of.items()])


def _method(
    part: Part, method: Method, takers: Sequence[SourceResult], tables: Sequence[PrintedTable]
) -> Iterator[Block]:
    yield Heading(2, method.title)
    yield Paragraph(f"{method.citation.clause}. Applies at {method.range}.", "note", introduces=True)
    judged = [part.judged[source.name] for source in takers]
    in_a_sum = any(source.passes and part.case.radios.sets_of[source.radio] for source in takers)
    yield from explanation(method, judged, in_a_sum=in_a_sum)
    yield from map(limits_table, tables)
    yield results_table(method, takers)
    if refused := [(source.name, source.reason) for source in takers if source.reason]:
        yield Paragraph("This method was chosen for these sources, but does not apply:", introduces=True)
        yield _gathered(refused)
    if any(source.field_v_m is not None for source in takers):
        yield field_strength_table(takers)


def _worked_examples(part: Part, method: Method, takers: Sequence[SourceResult]) -> Iterator[Block]:
    examples = list(_examples([part.judged[source.name] for source in takers]))
    greatest = len(examples) == 1 < len(takers) and not any(source.reason for source in takers)
    return (_working(method, source, greatest=greatest) for source in examples)


def blocks(subject: Subject, part: Part) -> Iterator[Block]:
    basis = f"The device is assessed under {part.case.rule_set.basis}."
    yield Paragraph(" ".join([basis, *part.use()]), introduces=True)
    if left_out := part.assessment.left_out:
        yield Paragraph(f"{all_names(left_out)}.", lead="Not in this market, and left out:", introduces=True)
    tables = part.tables()
    for method, takers in part.by_method().items():
        yield from _method(part, method, takers, tables[method])
        yield from _worked_examples(part, method, takers) if subject.has("working") else ()
    if uncleared := [source for source in part.assessment.sources if not source.method]:
        yield Heading(2, "Sources that calculation cannot clear")
        yield uncleared_table(uncleared)
        yield _gathered(
            (source.name, f"{other.title}. {other.reason}")
            for source in uncleared
            for other in source.other_methods
        )
