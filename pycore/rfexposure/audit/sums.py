"""Checking a printed sum: its arithmetic, its terms against the rows, and whether it is the worst case."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations

from ..figures import show, show_names, show_ratio, within
from ..intake.figures.amounts import SLACK, amount
from ..intake.figures.cells import Figure
from ..intake.meanings import Document
from ..intake.meanings.scopes import scope_of
from ..intake.sources import Sources
from ..intake.sources.radios import family, wifi_band
from ..intake.sources.rows import label
from ..intake.spots import AT_THE_END, Spot, in_text, in_turn
from .cues import NEGATED, Cues
from .findings import Finding, Severity
from .marks import Mark, State
from .matching import Derivation, as_printed, explain, fits, printed_span, shown
from .printed_sums import PrintedSum, printed_sums, summed_meaning
from .record import AuditRecord
from .subject import AuditedRow
from .terms import Index, derivation_of, gap

_MOST_SUMS = 200
_ONE_BAND_MHZ = 1_100
"""Steps in which 900 MHz, 2.4 GHz and most of 5 GHz each stay whole."""
_MOST_ROWS_COMBINED = 12
_TOGETHER = re.compile(r"(?i)simultaneous|same time|at once|concurrent|together|co-?locat")
_UNDER_ONE = re.compile(r"[0-9%] ?(?:<=?|≤) ?1(?:[.,]0+|00 ?%)?(?![.,]?[0-9])")
_WIFI_BAND = re.compile(r"(?i)(?<![0-9.])(?:2\.4|5(?:\.[0-9])?|6) ?G")

Terms = Sequence[tuple[AuditedRow | None, float]]
"""Each with the row that gives it, if one does."""


def _added(derivations: Sequence[Derivation]) -> Derivation:
    value, low, high = (math.fsum(derivation[at] for derivation in derivations) for at in range(3))
    return Derivation(value, low, high)


def _printed_ratio(subject: AuditedRow, meaning: str) -> Figure:
    entries = subject.row.entries[meaning]
    figure = ([one for one in entries if "total" not in one.column.tags] or entries)[-1].figure
    return figure if meaning == "ratio" else replace(figure, unit="")


def _in_its_band(subject: AuditedRow) -> tuple[str, str]:
    return subject.market, f"{subject.radio} near {round(subject.exposure.low_mhz / _ONE_BAND_MHZ)}"


def _as_a_radio(subject: AuditedRow) -> tuple[str, str]:
    """Names such as “Low” and “High” are channels, so only a technology or a band tells radios apart."""
    technology = " ".join(sorted(subject.row.scope.families))
    return subject.market, technology or str(round(subject.exposure.low_mhz / _ONE_BAND_MHZ))


def _groups(subject: AuditedRow, *, any_wifi: bool) -> list[tuple[str, str]]:
    """What rows of one radio share. Unnamed rows at 5 GHz are the parts of one band."""
    unnamed = not label(subject.row) and wifi_band(subject.exposure.low_mhz) == "5 GHz"
    keys = [
        subject.radio,
        *(["unnamed 5 GHz"] if unnamed else []),
        *(["any Wi-Fi"] if any_wifi and family(subject.row.name) == "Wi-Fi" else []),
    ]
    return [(subject.market, key) for key in keys]


def _column_rows(
    printed: PrintedSum, subjects: Sequence[AuditedRow]
) -> tuple[list[AuditedRow], list[AuditedRow] | None]:
    """The rows of the worst case, and those whose printed ratios add up to a total under their column."""
    meaning = summed_meaning(printed.table) if printed.table else "ratio"
    rows = [one for one in subjects if one.row.table is printed.table and one.row.entries[meaning]]
    worst = list({one.radio: one for one in sorted(rows, key=lambda one: one.share or 0)}.values())

    def choices() -> Iterator[Sequence[AuditedRow]]:
        yield from (worst, rows)
        for count in range(len(rows), 0, -1) if len(rows) <= _MOST_ROWS_COMBINED else ():
            yield from (
                some for some in combinations(rows, count) if len({one.radio for one in some}) == count
            )
        # The chains of one mode stand next to each other, under one name.
        yield from (rows[at : at + count] for count in (2, 3, 4) for at in range(len(rows) - count + 1))

    low, high = printed_span(printed.total)
    for some in choices():
        added = _added([Derivation.declared(_printed_ratio(one, meaning)) for one in some])
        if some and added.low <= high and low <= added.high:
            return worst, list(some)
    return worst, None


def _term_mark(spot: Spot, row: AuditedRow | None, *, given: bool, off: bool) -> Mark:
    whose = row.row.name if row else "a row"
    if not given:
        return Mark(spot, "unchecked", "A term", "Sum", "No row gives it.")
    if off:
        return Mark(
            spot, "noted", "A term", "Sum", f"It is taken from {whose}, for which we get another figure."
        )
    return Mark(spot, "agrees", "A term", "Sum", f"It is the figure of {whose}.")


class _Sums:
    def __init__(
        self, document: Document, subjects: Sequence[AuditedRow], record: AuditRecord, *, radios_known: bool
    ) -> None:
        self.subjects, self.record = [one for one in subjects if one.share is not None], record
        sentences = [
            part
            for one in document.layout.sentences
            for part in re.split(r"[.;] ", one.text)
            if _TOGETHER.search(part)
        ]
        self.together = " ".join(one for one in sentences if not NEGATED.search(one))
        self.apart = " ".join(one for one in sentences if NEGATED.search(one))
        self._values = {one.figure.number for subject in subjects for one in subject.row.entries["value"]}
        self._by_family: defaultdict[str, list[AuditedRow]] = defaultdict(list)
        for one in self.subjects:
            self._by_family[family(one.row.name)].append(one)
        self._row_keys = {line.key for grid in document.layout.grids for line in grid.rows}
        self.summed: set[AuditedRow] = set()
        self.radios_known = radios_known
        """Our own exhibits name each radio's worst source, which a guess from names must not overrule."""

    def _mark(self, printed: PrintedSum, state: State, says: str = "") -> Mark:
        spot = in_text(printed.total, printed.lines, AT_THE_END)
        if spot.line.key in self._row_keys:
            # A table's row is shown by its cells, whatever it holds.
            figure = spot.text[spot.start : spot.end]
            holding = [at for at, cell in enumerate(spot.line.cells, 1) if figure in cell]
            spot = Spot(spot.line, spot.column or holding[-1])
        return Mark(spot, state, "The sum", "Sum", says)

    def _agree(self, printed: PrintedSum) -> None:
        self.record.checked += 1
        self.record.marks.append(self._mark(printed, "agrees", "Its terms add up to it."))

    def report(self, printed: PrintedSum, severity: Severity, code: str, terms: Terms, cause: str) -> Finding:
        total, right = printed.total, math.fsum(term for _, term in terms)
        right_text = shown(right, total.unit) if total.unit else show_ratio(right)
        changes = within(amount(total)) != within(right)
        severity = "error" if changes and code == "carried-forward" else severity
        finding = Finding(
            "Sum", severity, code, printed.place, "The sum", as_printed(total), right_text, cause
        )
        finding.verdict_changes = changes if severity == "error" else None
        added = " + ".join(f"{show(term)} ({row.row.name})" if row else show(term) for row, term in terms)
        finding.working = [f"Sum: {added} = {show_ratio(right)}"]
        rows = [row for row, _ in terms if row] or self.subjects
        finding.clause = rows[0].sum_clause if rows else None
        self.record.report(finding, self._mark(printed, "wrong"))
        return finding

    @cached_property
    def _worst_unsummed(self) -> dict[tuple[str, str], AuditedRow]:
        summed = {(one.row.scope.name, one.row.band, one.market) for one in self.summed}
        rest = sorted(
            (
                one
                for one in self.subjects
                if (one.row.scope.name, one.row.band, one.market) not in summed
                or (one not in self.summed and not one.row.scope.name)
            ),
            key=lambda one: one.share or 0,
        )
        return {key: one for one in rest for key in (*_groups(one, any_wifi=True), _in_its_band(one))}

    @cached_property
    def _summed_families(self) -> set[str]:
        return {family(one.row.name) for one in self.summed}

    def worse_row(self, subject: AuditedRow, summed: Counter[str], *, any_wifi: bool) -> AuditedRow | None:
        """A row of the same radio with a greater ratio, which no sum takes. `summed` counts their radios."""
        # Where a sum takes one name twice, each band is a radio of its own.
        groups = [_in_its_band(subject)] if summed[subject.radio] > 1 else _groups(subject, any_wifi=any_wifi)
        rivals = filter(None, map(self._worst_unsummed.get, groups))
        worst = max(rivals, key=lambda one: one.share or 0, default=None)
        return worst if worst and (worst.share or 0) > (subject.share or 0) * (1 + SLACK) else None

    def left_out(self, printed: PrintedSum, rows: Sequence[AuditedRow]) -> list[AuditedRow]:
        """For each radio that the text says transmits with the others but no sum takes, its worst row."""
        named = set(scope_of(self.together).families) - scope_of(self.apart).families - self._summed_families
        if re.search(r"(?i)\bor\b|[a-z] ?/ ?[a-z0-9]", self.together):
            named = {
                one
                for one in named
                if any((s.share or 0) > amount(printed.total) for s in self._by_family[one])
            }
        absent = [
            one for name in sorted(named) for one in self._by_family[name] if one.market == rows[0].market
        ]
        return list(
            {family(one.row.name): one for one in sorted(absent, key=lambda one: one.share or 0)}.values()
        )

    def check_worst(self, printed: PrintedSum, terms: Terms) -> None:
        """The terms have been put right."""
        rows, added = [row for row, _ in terms if row], math.fsum(term for _, term in terms)
        if self.radios_known or not rows:
            return
        # One term for Wi-Fi stands for all its bands, unless the text names just one.
        named = {band[0] for band in _WIFI_BAND.findall(f"{self.together} {printed.context}")}
        any_wifi = len(named) != 1 and sum(family(one.row.name) == "Wi-Fi" for one in rows) < 2
        radios = Counter(one.radio for one in rows)
        swaps = [(one, worse) for one in rows if (worse := self.worse_row(one, radios, any_wifi=any_wifi))]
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
        if causes and not fits(printed.total, Derivation.exact(amount(printed.total) + extra)):
            worse_of = dict(swaps)
            worst = [
                (worse_of[row], term + (worse_of[row].share or 0) - (row.share or 0))
                if row and row in worse_of
                else (row, term)
                for row, term in terms
            ]
            self.report(
                printed,
                "error",
                "sum-not-worst",
                [*worst, *((one, one.share or 0) for one in absent)],
                f"The sum is not the worst case: {'; '.join(causes)}.",
            )
        elif any(one.wrong for one in rows) and not fits(printed.total, Derivation.exact(added)):
            self.report(printed, "note", "carried-forward", terms, "It follows from a wrong figure in a row.")
            for finding in (one for row in rows for one in row.findings if one.severity == "error"):
                finding.verdict_changes = finding.verdict_changes or within(amount(printed.total)) != within(
                    added
                )

    def check_total(self, printed: PrintedSum, rows: Sequence[AuditedRow | None], *, concluded: bool) -> None:
        """A sum may be right, and over 1. One of fields, not of ratios, is over 1 and harmless."""
        terms = [(row, row.share or 0) for row in rows if row]
        if not rows or len(terms) < len(rows):
            self.doubt(f"the sum at {printed.place} could not be followed")
        elif within(right := math.fsum(term for _, term in terms)):
            return
        elif within(amount(printed.total)):
            # A total that is lower than rounding explains has weighted terms, or a finding of its own.
            if fits(printed.total, Derivation.exact(right)):
                self.report(printed, "error", "wrong-verdict", terms, "Before rounding it is over 1.")
        else:
            own = " ".join(line.text for line in printed.lines)
            if (concluded and ">" not in own) or _UNDER_ONE.search(own):
                finding = self.report(
                    printed, "error", "wrong-verdict", terms, "It is over 1, yet it is taken to pass."
                )
                finding.verdict_changes = True
            else:
                finding = self.report(printed, "note", "over-limit", terms, "It is over 1, as printed.")
            finding.printed = finding.right = None

    @cached_property
    def _over_only_together(self) -> bool:
        in_order = sorted(self.subjects, key=lambda one: one.share or 0)
        worst = {_as_a_radio(one): one.share or 0 for one in in_order}
        totals: defaultdict[str, float] = defaultdict(float)
        for (market, _), share in worst.items():
            totals[market] += share
        # A row that is over by itself has been reported.
        return all(map(within, worst.values())) and not all(map(within, totals.values()))

    def doubt(self, why: str) -> None:
        if self._over_only_together:
            self.record.doubt(f"{why}, and the radios together would be over the limit")

    def check_written(self, printed: PrintedSum, rows: Sequence[AuditedRow | None]) -> None:
        derivations = [derivation_of(term) for term in printed.terms]
        added = _added(derivations)
        self._agree(printed)
        if not fits(printed.total, added):
            slip = explain(printed.total, added.value, ())
            code, cause = (
                ("wrong-sum", "The terms do not add up to it.") if slip.code == "mismatch" else slip[:2]
            )
            self.report(
                printed,
                "error",
                code,
                [(row, one.value) for row, one in zip(rows, derivations, strict=True)],
                cause,
            )
            return
        terms = []
        spots = in_turn([term.top for term in printed.terms], printed.lines)
        for term, derivation, row, spot in zip(printed.terms, derivations, rows, spots, strict=True):
            text = "/".join(as_printed(one) for one in term if one)
            # Some reports add up the fields themselves.
            given = bool(row) or (not term.bottom and term.top.number in self._values)
            if not given:
                self.record.leave(f"The term {text} of the sum at {printed.place}", "no row gives it")
            self.record.checked += given
            off = row and (row.wrong or gap(derivation, row) == math.inf)
            terms.append((row, (row.share or 0) if row and off else derivation.value))
            if spot and spot.line.key not in self._row_keys:
                self.record.marks.append(_term_mark(spot, row, given=given, off=bool(off)))
        strays = [
            row
            for derivation, row in zip(derivations, rows, strict=True)
            if row and not row.wrong and gap(derivation, row) == math.inf
        ]
        if strays and math.fsum(term for _, term in terms) > added.high * (1 + SLACK):
            cause = (
                f"For {show_names([one.row.name for one in strays])} it takes the lower of the "
                f"conducted and the radiated power."
            )
            self.report(printed, "error", "lower-power-compared", terms, cause)
        else:
            self.check_worst(printed, terms)

    def check_column(
        self, printed: PrintedSum, worst: Sequence[AuditedRow], rows: Sequence[AuditedRow] | None
    ) -> None:
        if not worst:
            self.record.leave(f"The sum at {printed.place}", "its terms could not be matched with rows")
            self.record.marks.append(self._mark(printed, "unchecked", "No rows could be matched with it."))
            return
        self._agree(printed)
        if rows:
            meaning = summed_meaning(rows[0].row.table)
            terms = [(one.share or 0) if one.wrong else amount(_printed_ratio(one, meaning)) for one in rows]
            self.check_worst(printed, list(zip(rows, terms, strict=True)))
            return
        # With many rows, or one from another table, a right total can be out of this search's reach.
        sure = (
            len({one.row.table.number for one in self.subjects}) == 1
            and len(self.subjects) <= _MOST_ROWS_COMBINED
        )
        cause = f"No rows add up to it; the worst case is {show_names([one.row.name for one in worst])}."
        self.report(
            printed, "error" if sure else "note", "wrong-sum", [(one, one.share or 0) for one in worst], cause
        )


def check_sums(
    document: Document,
    sources: Sources,
    subjects: Sequence[AuditedRow],
    cues: Cues,
    record: AuditRecord,
    *,
    radios_known: bool,
) -> set[str]:
    """Returns the places of the lines that the sums were read from."""
    sums, found = (
        _Sums(document, subjects, record, radios_known=radios_known),
        printed_sums(document, sources, radios_known=radios_known),
    )
    index = Index(sums.subjects)
    if len(found) > _MOST_SUMS:
        record.leave(f"The sums after the first {_MOST_SUMS}", "there are too many")
    written = [(one, index.rows_of(one)) for one in found[:_MOST_SUMS] if one.terms]
    columns = [(one, *_column_rows(one, sums.subjects)) for one in found[:_MOST_SUMS] if not one.terms]
    sums.summed = {row for _, rows in written for row in rows if row} | {
        row for _, _, rows in columns for row in rows or ()
    }
    # Of several sums, a later one may redeem an earlier.
    concluded = cues.says_it_passes and len(found) == 1 and not radios_known
    for printed, rows in written:
        sums.check_written(printed, rows)
        sums.check_total(printed, rows, concluded=concluded)
    for printed, worst, added in columns:
        sums.check_column(printed, worst, added)
        sums.check_total(printed, added or (), concluded=concluded)
    if not found and len({one.radio for one in sums.subjects}) > 1:
        record.leave("Simultaneous transmission", "no sum was found in the exhibit")
        if not sums.apart and not radios_known:
            sums.doubt("no sum was found")
    return {place for one in found for place in (line.place for line in (one.line, *one.also_at))}
