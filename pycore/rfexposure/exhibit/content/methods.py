"""The clauses applied, then each method: its rule, its limits, its sources and one worked example."""

from collections.abc import Iterable, Iterator, Sequence

from ...assessment import SourceResult
from ...figures import plain
from ...rules.base import ERP, MOBILE_FROM_CM, POWER_OR_ERP, SOURCING_MEANINGS, Method, PrintedTable
from ..document import Block, Bullets, Column, Heading, Paragraph, Table
from ..notation import Notation
from ..subject import Part
from .formulas import explanation, v06_step
from .results import field_strength_table, results_table, uncleared_table
from .words import all_names, capitalized, equation


def clauses_table(part: Part) -> Table:
    citations = part.citations()
    marks = [mark for mark in SOURCING_MEANINGS if any(one.sourcing == mark for one in citations)]
    meanings = "; ".join(f"“{mark}”, {SOURCING_MEANINGS[mark]}" for mark in marks)
    return Table(
        "Clauses applied",
        [Column(name, align="left") for name in ("Clause", "Taken from it", "Sourcing")],
        [(one.clause, Notation(capitalized(one.subject)), one.sourcing) for one in citations],
        f"Sourcing says where the program's figures come from: {meanings}.",
    )


def limits_table(printed: PrintedTable) -> Table:
    return Table(
        f"{printed.title} ({printed.citation.clause})",
        [Column(heading, align="center") for heading in printed.headings],
        [[Notation(cell) for cell in row] for row in printed.rows],
        printed.note,
    )


def _examples(method: Method, takers: Sequence[SourceResult]) -> Iterable[SourceResult]:
    """The source with the greatest ratio, for each form of the method that is used."""
    worst: dict[str, SourceResult] = {}
    for source in sorted(takers, key=lambda source: (source.passes, -(source.ratio or 0.0))):
        if source.applicable and source.power_mw is not None:
            worst.setdefault(v06_step(source) if method.id == "fcc-v06-exclusion" else "", source)
    return worst.values()


def _working(method: Method, source: SourceResult, *, greatest: bool) -> Table:
    labels = [step.label for step in source.working]
    # The section on power has the steps before P, and the section on sums those after the ratio.
    first = min(labels.index(label) for label in ("Power P", "EIRP") if label in labels)
    steps = source.working[first : labels.index("Ratio") + 1]
    unused = set() if method.compares in (ERP, POWER_OR_ERP) else {"ERP"}
    if steps[0].label == "EIRP" and not method.compares.uses_power:
        unused.add("Power P")
    return Table(
        f"Working for {source.name}" + (", the worst source" if greatest else ""),
        [Column("Figure", align="left"), Column("Working", align="left")],
        [(Notation(step.label), equation(step)) for step in steps if step.label not in unused],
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
    yield Paragraph(f"{method.citation.clause}. Applies at {method.scope}.", "note", introduces=True)
    yield from explanation(method, part.conditions, takers)
    yield from map(limits_table, tables)
    yield results_table(method, takers)
    if refused := [(source.name, source.reason) for source in takers if source.reason]:
        yield Paragraph("This method was chosen for these sources, but does not apply:", introduces=True)
        yield _gathered(refused)
    if any(source.field_v_m is not None for source in takers):
        yield field_strength_table(takers)
    examples = list(_examples(method, takers))
    greatest = len(examples) == 1 < len(takers) and not refused
    yield from (_working(method, source, greatest=greatest) for source in examples)


def _basis(part: Part) -> Iterator[str]:
    yield f"The device is assessed under {part.case.rule_set.basis}."
    if part.assessment.market == "United States":
        portable, edge = {exposure.portable for exposure in part.case.exposures}, plain(MOBILE_FROM_CM)
        if False in portable:
            yield f"Mobile devices, used at {edge} cm or more, come under 47 CFR 2.1091."
        if True in portable:
            yield f"Portable devices, used closer than {edge} cm, come under 47 CFR 2.1093."


def blocks(part: Part) -> Iterator[Block]:
    yield Paragraph(" ".join(_basis(part)), introduces=True)
    if part.citations():
        yield clauses_table(part)
    tables = part.tables()
    for method, takers in part.by_method().items():
        yield from _method(part, method, takers, tables[method])
    if uncleared := [source for source in part.assessment.sources if not source.method]:
        yield Heading(2, "Sources that calculation cannot clear")
        yield uncleared_table(uncleared)
        yield _gathered(
            (source.name, f"{other.title}. {other.reason}")
            for source in uncleared
            for other in source.other_methods
        )
