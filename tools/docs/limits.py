"""docs/limits.md: every method, clause and table, from the data that the calculation uses."""

from collections.abc import Iterator

from rfexposure.figures import plain, show_band
from rfexposure.rules import RULE_SETS
from rfexposure.rules.base import SOURCING_MEANINGS, Conditions, PrintedTable, RuleSet

from .markdown import page, table


def _rule_set(rule_set: RuleSet, printed_under: dict[object, str]) -> Iterator[str]:
    yield f"## `{rule_set.id}`: {rule_set.market.name}"
    yield f"{rule_set.basis}."
    yield table(
        ("Method", "Kind", "Compares", "With", "Applies", "Clause"),
        (
            (f"`{m.id}`", m.kind, m.compared, m.against, str(m.range), m.citation.clause)
            for m in rule_set.methods
        ),
    )
    citations = [
        *(citation for method in rule_set.methods for citation in method.citations()),
        *(method.exclusive.citation for method in rule_set.methods if method.exclusive),
        *filter(None, (rule_set.sum_citation, rule_set.occupational_sum_citation)),
    ]
    rows = ((citation.clause, citation.subject, citation.sourcing) for citation in dict.fromkeys(citations))
    yield table(("Clause", "Gives", "Sourcing"), rows)
    tables: dict[PrintedTable, None] = dict.fromkeys(
        printed
        for method in rule_set.methods
        for conditions in (Conditions("general"), Conditions("occupational"))
        for printed in method.tables(conditions)
    )
    repeated = []
    for printed in tables:
        first = printed_under.setdefault((printed.title, printed.rows), rule_set.id)
        if first != rule_set.id:
            repeated.append(f"- {printed.title}: as under `{first}`.")
            continue
        yield f"### {printed.title}"
        yield table(printed.headings, printed.rows)
        yield from filter(None, [printed.note])
    if repeated:
        yield "### Tables shared with another rule set\n\n" + "\n".join(repeated)


def _caps() -> Iterator[str]:
    yield "## Service caps"
    yield "[Rules](rules.md#service-caps-and-module-grants) says how they are used."
    for market, caps in {one.market.name: one.services.caps for one in RULE_SETS.values()}.items():
        rows = [
            (
                ", ".join(f"`{service}`" for service in cap.services),
                show_band(cap.low_mhz, cap.high_mhz),
                plain(cap.eirp_dbm),
                "" if cap.conducted_dbm is None else plain(cap.conducted_dbm),
                cap.citation.clause,
                cap.citation.subject,
                cap.citation.sourcing,
            )
            for cap in caps
        ]
        if rows:
            yield f"### {market}"
            yield table(
                ("Service", "Band", "EIRP (dBm)", "Conducted (dBm)", "Clause", "Gives", "Sourcing"), rows
            )


def render() -> str:
    blocks = [
        (
            "The methods, clauses and tables of each rule set. [Rules](rules.md) has the formulas and "
            "explains how "
            "they lead to a verdict. Each clause carries how well it is sourced:"
        ),
        table(("Sourcing", "Means"), SOURCING_MEANINGS.items()),
    ]
    printed_under: dict[object, str] = {}
    for rule_set in RULE_SETS.values():
        blocks += _rule_set(rule_set, printed_under)
    return page("Methods and limits", [*blocks, *_caps()])
