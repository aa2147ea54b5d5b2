"""Checking a printed sum: its arithmetic, its terms against the rows, and whether it is the worst case."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from ...figures import show, show_names, show_ratio, within
from ..amounts import SLACK, amount
from ..cells import Figure
from ..document import Document, label
from ..radios import families, family, proposed_radio, wifi_band
from .findings import Finding, Ledger, Severity
from .matching import Route, as_printed, explain, fits, printed_span, shown
from .printed_sums import PrintedSum, Term, printed_sums, summed_meaning
from .subject import Subject

_MOST_SUMS = 200
_MOST_ROWS_COMBINED = 12
_TOGETHER = re.compile(r"(?i)simultaneous|same time|together|co-?locat")
_NEGATED = re.compile(r"(?i)\b(?:not|no|never|cannot)\b|n['’]t")
_WIFI_BAND = re.compile(r"(?i)(?<![0-9.])(?:2\.4|5(?:\.[0-9])?|6) ?G")


def _route(term: Term) -> Route:
    top = Route.declared(term.top)
    return top.times(Route.declared(term.bottom).raised(-1)) if term.bottom else top


def _added(routes: Sequence[Route]) -> Route:
    value, low, high = (math.fsum(route[at] for route in routes) for at in range(3))
    return Route(value, low, high)


def _radio(subject: Subject) -> str:
    row = subject.row
    return subject.draft.source.get("radio") or proposed_radio(row.name, label(row), subject.exposure.low_mhz)


def _gap(term: Term, subject: Subject) -> float:
    """How far a term is from the nearest of a row's ratios; infinite if rounding does not bridge it."""
    route = _route(term)
    reach = max(route.high - route.low, SLACK * route.value)
    gaps = [abs(one.value - route.value) for one in subject.ratios]
    return min((gap for gap in gaps if gap <= reach), default=math.inf)


def _prints(term: Term, subject: Subject) -> bool:
    """Whether both figures of a fraction stand in the row."""
    numbers = {one.figure.number for entries in subject.row.entries.values() for one in entries}
    return term.bottom is not None and {term.top.number, term.bottom.number} <= numbers


def _rows_of(printed: PrintedSum, subjects: Sequence[Subject]) -> list[Subject | None]:
    """The row behind each term. Where several fit, one of a radio that has no term yet."""
    found: list[Subject | None] = []
    for term in printed.terms:
        taken = {_radio(one) for one in found if one}
        fitting = [
            one for one in subjects if one not in found and (_prints(term, one) or _gap(term, one) < math.inf)
        ]
        order = [
            (
                _radio(one) in taken,
                not _prints(term, one),
                round(_gap(term, one) / (_route(term).value or 1), 2) if one.ratios else 0,
                -(one.share or 0),
            )
            for one in fitting
        ]
        found.append(fitting[order.index(min(order))] if fitting else None)
    return found


def _printed_ratio(subject: Subject, meaning: str) -> Figure:
    entries = subject.row.entries[meaning]
    figure = ([one for one in entries if "total" not in one.column.tags] or entries)[-1].figure
    return figure if meaning == "ratio" else replace(figure, unit="")


def _one_radio(one: Subject, other: Subject) -> bool:
    """Rows with no names are one radio's too if they share the 5 GHz band, whose parts get a row each."""
    bands = {wifi_band(row.exposure.low_mhz) if not label(row.row) else "" for row in (one, other)}
    return _radio(one) == _radio(other) or bands == {"5 GHz"}


def _column_rows(
    printed: PrintedSum, subjects: Sequence[Subject]
) -> tuple[list[Subject], list[Subject] | None]:
    """The rows of the worst case, and those whose printed ratios add up to a total under their column."""
    meaning = summed_meaning(printed.table) if printed.table else "ratio"
    rows = [one for one in subjects if one.row.table is printed.table and one.row.entries[meaning]]
    worst = list({_radio(one): one for one in sorted(rows, key=lambda one: one.share or 0)}.values())

    def choices() -> Iterator[Sequence[Subject]]:
        yield from (worst, rows)
        for count in range(len(rows), 0, -1) if len(rows) <= _MOST_ROWS_COMBINED else ():
            yield from (some for some in combinations(rows, count) if len(set(map(_radio, some))) == count)
        # The chains of one mode stand next to each other, under one name.
        yield from (rows[at : at + count] for count in (2, 3, 4) for at in range(len(rows) - count + 1))

    low, high = printed_span(printed.total)
    for some in choices():
        added = _added([Route.declared(_printed_ratio(one, meaning)) for one in some])
        if some and added.low <= high and low <= added.high:
            return worst, list(some)
    return worst, None


class _Sums:
    def __init__(self, document: Document, subjects: Sequence[Subject], ledger: Ledger) -> None:
        self.subjects, self.ledger = [one for one in subjects if one.share is not None], ledger
        sentences = [
            part
            for _, line in document.prose
            for part in re.split(r"[.;] ", line.text)
            if _TOGETHER.search(part)
        ]
        self.together = " ".join(one for one in sentences if not _NEGATED.search(one))
        self.apart = " ".join(one for one in sentences if _NEGATED.search(one))
        self.summed: set[Subject] = set()
        self.radios_known = document.exported is not None
        """Our own exhibits name each radio's worst source, which a guess from names must not overrule."""

    def report(self, printed: PrintedSum, severity: Severity, code: str, right: float, cause: str) -> None:
        total = printed.total
        right_text = shown(right, total.unit) if total.unit else show_ratio(right)
        changes = within(amount(total)) != within(right)
        severity = "error" if changes and code == "carried-forward" else severity
        self.ledger.findings.append(
            Finding(
                "Sum",
                severity,
                code,
                printed.place,
                "The sum",
                as_printed(total),
                right_text,
                cause,
                changes if severity == "error" else None,
            )
        )

    def worse_row(self, subject: Subject, printed: PrintedSum) -> Subject | None:
        """A row of the same radio with a greater ratio, which no sum takes."""
        any_band = (
            len({band[0] for band in _WIFI_BAND.findall(f"{self.together} {printed.context}")}) != 1
            and family(subject.row.name) == "Wi-Fi"
        )
        rivals = [
            one
            for one in self.subjects
            if one not in self.summed
            and (_one_radio(one, subject) or (any_band and family(one.row.name) == "Wi-Fi"))
            and one.market == subject.market
        ]
        worst = max(rivals, key=lambda one: one.share or 0, default=None)
        return worst if worst and (worst.share or 0) > (subject.share or 0) * (1 + SLACK) else None

    def left_out(self, printed: PrintedSum, rows: Sequence[Subject]) -> list[Subject]:
        """For each radio that the text says transmits with the others but no sum takes, its worst row."""
        named = (
            set(families(self.together))
            - set(families(self.apart))
            - {family(one.row.name) for one in self.summed}
        )
        if re.search(r"(?i)\bor\b|[a-z] ?/ ?[a-z0-9]", self.together):
            named = {
                one
                for one in named
                if any(
                    family(s.row.name) == one and (s.share or 0) > amount(printed.total)
                    for s in self.subjects
                )
            }
        absent = [
            one for one in self.subjects if family(one.row.name) in named and one.market == rows[0].market
        ]
        return list(
            {family(one.row.name): one for one in sorted(absent, key=lambda one: one.share or 0)}.values()
        )

    def check_worst(self, printed: PrintedSum, rows: Sequence[Subject], added: float) -> None:
        """`added` is the sum with every term put right."""
        if self.radios_known:
            return
        swaps = [(one, worse) for one in rows if (worse := self.worse_row(one, printed))]
        absent = self.left_out(printed, rows)
        extra = sum((worse.share or 0) - (one.share or 0) for one, worse in swaps) + sum(
            one.share or 0 for one in absent
        )
        causes = [
            f"{worse.row.name} ({show(worse.share or 0)}) is worse than {one.row.name} "
            f"({show(one.share or 0)})"
            for one, worse in swaps
        ]
        causes += [f"it leaves out {show_names([one.row.name for one in absent])}"] if absent else []
        if causes and not fits(printed.total, Route.exact(amount(printed.total) + extra)):
            self.report(
                printed,
                "error",
                "sum-not-worst",
                added + extra,
                f"The sum is not the worst case: {'; '.join(causes)}.",
            )
        elif any(one.wrong for one in rows) and not fits(printed.total, Route.exact(added)):
            self.report(printed, "note", "carried-forward", added, "It follows from a wrong figure in a row.")
            for finding in (one for row in rows for one in row.findings if one.severity == "error"):
                finding.verdict_changes = finding.verdict_changes or within(amount(printed.total)) != within(
                    added
                )

    def check_written(self, printed: PrintedSum, rows: Sequence[Subject | None]) -> None:
        routes = [_route(term) for term in printed.terms]
        added = _added(routes)
        self.ledger.checked += 1
        if not fits(printed.total, added):
            slip = explain(printed.total, added.value, ())
            code, cause = (
                ("wrong-sum", "The terms do not add up to it.") if slip.code == "mismatch" else slip[:2]
            )
            self.report(printed, "error", code, added.value, cause)
            return
        right = 0.0
        for term, route, row in zip(printed.terms, routes, rows, strict=True):
            text = "/".join(as_printed(one) for one in term if one)
            if not row:
                self.ledger.leave(f"The term {text} of the sum at {printed.place}", "no row gives it")
            self.ledger.checked += bool(row)
            right += (row.share or 0) if row and (row.wrong or _gap(term, row) == math.inf) else route.value
        strays = [
            row
            for term, row in zip(printed.terms, rows, strict=True)
            if row and not row.wrong and _gap(term, row) == math.inf
        ]
        if strays and right > added.high * (1 + SLACK):
            cause = (
                f"For {show_names([one.row.name for one in strays])} it takes the lower of the "
                f"conducted and the radiated power."
            )
            self.report(printed, "error", "lower-power-compared", right, cause)
        elif known := [row for row in rows if row]:
            self.check_worst(printed, known, right)

    def check_column(
        self, printed: PrintedSum, worst: Sequence[Subject], rows: Sequence[Subject] | None
    ) -> None:
        if not worst:
            self.ledger.leave(f"The sum at {printed.place}", "its terms could not be matched with rows")
            return
        self.ledger.checked += 1
        if rows:
            meaning = summed_meaning(rows[0].row.table)
            terms = [(one.share or 0) if one.wrong else amount(_printed_ratio(one, meaning)) for one in rows]
            self.check_worst(printed, rows, math.fsum(terms))
            return
        right = math.fsum(one.share or 0 for one in worst)
        # With many rows, or one from another table, a right total can be out of this search's reach.
        sure = (
            len({one.row.table.number for one in self.subjects}) == 1
            and len(self.subjects) <= _MOST_ROWS_COMBINED
        )
        cause = f"No rows add up to it; the worst case is {show_names([one.row.name for one in worst])}."
        self.report(printed, "error" if sure else "note", "wrong-sum", right, cause)


def check_sums(document: Document, subjects: Sequence[Subject], ledger: Ledger) -> set[str]:
    """Returns the places of the lines that the sums were read from."""
    sums, found = _Sums(document, subjects, ledger), printed_sums(document)
    if len(found) > _MOST_SUMS:
        ledger.leave(f"The sums after the first {_MOST_SUMS}", "there are too many")
    written = [(one, _rows_of(one, sums.subjects)) for one in found[:_MOST_SUMS] if one.terms]
    columns = [(one, *_column_rows(one, sums.subjects)) for one in found[:_MOST_SUMS] if not one.terms]
    sums.summed = {row for _, rows in written for row in rows if row} | {
        row for _, _, rows in columns for row in rows or ()
    }
    for printed, rows in written:
        sums.check_written(printed, rows)
    for column in columns:
        sums.check_column(*column)
    if not found and len(set(map(_radio, sums.subjects))) > 1:
        ledger.leave("Simultaneous transmission", "no sum was found in the exhibit")
    return {place for one in found for place in (one.place, *one.also_at)}
