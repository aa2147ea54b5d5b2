"""A rule set's sheet: each source's ratio, each set's sum, and the result."""

from collections.abc import Sequence
from typing import NamedTuple

from ... import verdicts
from ...figures import FLOAT_NOISE, show_unit
from ...rules.base import Method, Provision
from ..subject import Part
from . import formula as f
from . import methods
from .formula import Expr, Operand
from .inputs import OK, Inputs, distance_bounds_cm
from .methods import APPLIES, Cells, Search, within
from .sheet import PASS, Book, Look, Sheet

NOT_CLEARED = verdicts.NOT_CLEARED.upper()
_COLUMNS = {
    "Source": 22,
    "Radio": 14,
    "Method (held)": 24,
    "Worst frequency (MHz)": 11,
    "Distance (cm)": 10,
    "Value": 13,
    "Limit": 13,
    "Unit": 10,
    "Ratio": 12,
    "Term in a sum": 12,
    "Method applies": 34,
    "Result": 16,
}
_AT = {name: column for column, name in enumerate(_COLUMNS, 1)}
_MIXED = "no: it mixes with no other method"


class ResultCells(NamedTuple):
    """The cells that the summary shows."""

    total: Expr
    result: Expr


class _Pending(NamedTuple):
    """What a source's result waits for, besides the sums of the exclusive exemption."""

    under_limit: Expr
    faults: list[tuple[Expr, Operand]]


class _RuleSheet:
    def __init__(self, book: Book, part: Part, inputs: Sequence[Inputs], spacing_cm: Expr | None) -> None:
        self.part, self.inputs, self.spacing_cm = part, inputs, spacing_cm
        self.radios, self.sources = part.case.radios, part.assessment.sources
        self.sheet: Sheet = book.add(part.assessment.rules, list(_COLUMNS.values()))
        self.book = book
        self.searches: dict[Method, Search] = {}
        self.row_of: dict[int, int] = {}
        self.term_row_of: dict[str, int] = {}
        """Each radio's first row in a set. Its rows in other sets are the same."""
        self.members: dict[int, list[int]] = {}
        """Each group's sources, radio by radio, so that a radio and a group are each one range of rows."""
        for indexes in self.radios.sources_of.values():
            self.members.setdefault(self.radios.group_of[indexes[0]], []).extend(indexes)
        self.exclusive_groups = {
            group
            for group, indexes in self.members.items()
            if self.radios.in_a_sum(indexes[0])
            and all((method := part.method_of(self.sources[one])) and method.exclusive for one in indexes)
        }

    def put(self, index: int, column: str, content: Expr | float | str, look: Look = "ratio") -> Expr:
        return self.sheet.put(self.row_of[index], _AT[column], content, look)

    def cells(self, indexes: Sequence[int], column: str) -> Expr:
        return self.sheet.cells([self.row_of[index] for index in indexes], [_AT[column]])

    def refuse(self, index: int, reason: str) -> None:
        self.put(index, "Method applies", reason, "text")
        self.put(index, "Result", NOT_CLEARED, "label")

    def figures(self, index: int) -> _Pending | None:
        """Writes a source up to its term. None if no input can make its method apply."""
        source, exposure = self.sources[index], self.part.case.exposures[index]
        self.row_of[index] = self.sheet.line(
            [source.name, source.radio, source.method_title or "None", *[None] * 9]
        )
        if not (method := self.part.method_of(source)):
            self.refuse(index, f"no: {source.reason}")
            return None
        outcome = methods.in_range(method, exposure)
        if outcome.reason or not outcome.worst:
            self.refuse(index, f"no: {outcome.reason}")
            return None
        self.put(index, "Unit", show_unit(outcome.unit or ""), "text")
        return self._figures(index, method, outcome.worst.provision, outcome.worst.frequency_mhz)

    def _search(self, method: Method) -> Search:
        if method not in self.searches:
            title = f"{self.part.assessment.rules} thresholds {len(self.searches) + 1}".removesuffix(" 1")
            self.searches[method] = Search(self.book, title, method, self.part.case.exposures[0])
        return self.searches[method]

    def _figures(self, index: int, method: Method, provision: Provision, worst_mhz: float) -> _Pending:
        exposure, inputs = self.part.case.exposures[index], self.inputs[index]
        distance_cm = self.put(
            index, "Distance (cm)", f.when(inputs.check.equals(OK), inputs.distance_cm), "plain"
        )
        known, given = f.is_number(distance_cm), {**inputs.figures, "d": distance_cm}
        faults: list[tuple[Expr, Operand]] = [(f.negated(known), "no: see Inputs on the sheet Sources")]
        cells, found = Cells(provision.symbols, provision.held(exposure), given), None
        if methods.is_searched(method, exposure):
            found = self._search(method).threshold(self.sources[index].name, exposure, given)
        cells["f"] = self.put(
            index, "Worst frequency (MHz)", found.frequency_mhz if found else worst_mhz, "plain"
        )
        if not found:
            faults.append((f.negated(cells["f"].equals(worst_mhz)), "no: the frequency is held"))
        value = self.put(index, "Value", f.when(known, cells[provision.value.symbol]), "figure")
        limit = self.put(
            index, "Limit", found.limit if found else f.when(known, cells[provision.limit.symbol]), "figure"
        )
        ratio = cells["ratio"] = self.put(index, "Ratio", f.when(f.all_numbers(value, limit), value / limit))
        term = found.contribution if found else cells["contribution"]
        if method.exclusive and self.radios.in_a_sum(index):
            if self.radios.group_of[index] not in self.exclusive_groups:
                faults.append((known, _MIXED))
            elif spacing := self.spacing_cm:
                most_cm = distance_bounds_cm(self.part.case.spacing_cm)[1]
                apart = f.when(f.every(spacing >= method.exclusive.spacing_cm, spacing <= most_cm), 0, ratio)
                term = f.when(f.is_number(spacing), apart, ratio)
        self.put(index, "Term in a sum", f.when(f.is_number(ratio), term))
        faults += methods.range_faults(method, exposure, distance_cm)
        return _Pending(found.under_limit if found else within(cells.of(provision.decides)), faults)

    def judge(self, index: int, judged: _Pending, group_is_low: Expr | None) -> None:
        faults = judged.faults
        if group_is_low:
            faults = [*faults, (f.negated(group_is_low.equals(APPLIES)), "no: see the sums below")]
        applies: Operand = APPLIES
        for fault, words in reversed(faults):
            applies = f.when(fault, words, applies)
        cell = self.put(index, "Method applies", applies, "text")
        method = self.part.method_of(self.sources[index])
        exceeds = method and method.shows_excess(self.part.case.exposures[index])
        missed = verdicts.VERDICTS["exceeds" if exceeds else "evaluation-required"].in_an_exhibit.upper()
        missed = missed if exceeds or self.sources[index].kind == "exemption" else NOT_CLEARED
        result = f.when(cell.equals(APPLIES), f.when(judged.under_limit, PASS, missed), NOT_CLEARED)
        self.put(index, "Result", result, "label")

    def terms(self, number: int, radios: Sequence[str]) -> tuple[list[int], Expr]:
        """Writes a set's terms and their sum. The worst source of each radio is found by formula."""
        sheet, rows = self.sheet, []
        sheet.say(f"Set {number} of radios that transmit together", "heading")
        sheet.line(["Worst source", "Radio", *[None] * 7, "Term", "Its sources", "Result"], "column")
        for radio in radios:
            if radio in self.term_row_of:
                rows.append(sheet.repeat(self.term_row_of[radio]))
                continue
            indexes = self.radios.sources_of[radio]
            terms, names = self.cells(indexes, "Term in a sum"), self.cells(indexes, "Source")
            worst = f.item(names, f.position(f.greatest(terms), terms, exact=True))
            rows.append(sheet.line([f.when(f.any_number(terms), worst), radio, *[None] * 10]))
            self.term_row_of[radio] = rows[-1]
            sheet.put(rows[-1], _AT["Term in a sum"], f.when(f.any_number(terms), f.greatest(terms)), "ratio")
        row = sheet.line(["Sum", *[None] * 11], "label")
        return rows, sheet.put(
            row, _AT["Term in a sum"], f.total(sheet.cells(rows, [_AT["Term in a sum"]])), "ratio"
        )

    def low_group(self, group: int, sums: Sequence[Expr]) -> Expr:
        """The conditions of the exemption that mixes with no other: each source within it, each sum below."""
        ratios, row = self.cells(self.members[group], "Ratio"), self.sheet.next_row()
        words = "These and all that transmit with them are within the exemption, and each sum is below 1"
        self.sheet.spread(row, 1, _AT["Term in a sum"], words, "text")
        low = f.every(
            f.all_numbers(ratios), within(f.greatest(ratios)), f.greatest(*sums) < f.of(1) - FLOAT_NOISE
        )
        return self.sheet.put(row, _AT["Method applies"], f.when(low, APPLIES, "no"))

    def judge_sum(self, rows: Sequence[int], total: Expr) -> None:
        complete = f.all_are(self.sheet.cells(rows, [_AT["Method applies"]]), "all pass")
        result = f.when(within(total), f.when(complete, PASS, NOT_CLEARED), "MORE THAN 1")
        self.sheet.put(rows[-1] + 1, _AT["Result"], result, "label")
        self.sheet.colour_results([rows[-1] + 1], _AT["Result"])

    def sums_and_results(self, judged: dict[int, _Pending | None]) -> None:
        linked = self.radios
        group_of_set = [linked.group_of[linked.sources_of[radios[0]][0]] for radios in linked.sets]
        last_set_of = {group: index for index, group in enumerate(group_of_set)}
        written: list[tuple[list[int], Expr]] = []
        low: dict[int, Expr] = {}
        for index, (radios, group) in enumerate(zip(linked.sets, group_of_set, strict=True)):
            written.append(self.terms(index + 1, radios))
            if group in self.exclusive_groups and last_set_of[group] == index:
                sums = [total for (_, total), one in zip(written, group_of_set, strict=False) if one == group]
                low[group] = self.low_group(group, sums)
        for index, one in judged.items():
            if one:
                self.judge(index, one, low.get(linked.group_of[index]))
        for radio, row in self.term_row_of.items():
            passing = f.all_are(self.cells(linked.sources_of[radio], "Result"), PASS)
            self.sheet.put(row, _AT["Method applies"], f.when(passing, "all pass", "not all pass"))
        for rows, total in written:
            self.judge_sum(rows, total)


def write_ratios(book: Book, part: Part, inputs: Sequence[Inputs], spacing_cm: Expr | None) -> ResultCells:
    page = _RuleSheet(book, part, inputs, spacing_cm)
    sheet = page.sheet
    sheet.say(part.title, "title")
    result_row, total_row = sheet.line(["Result"], "label"), sheet.line(["Worst ratio or sum"], "label")
    sheet.next_row()
    heading_row = sheet.line(_COLUMNS, "column")
    sheet.worksheet.freeze_panes = f"B{heading_row + 1}"
    judged = {index: page.figures(index) for indexes in page.members.values() for index in indexes}
    source_rows = range(heading_row + 1, sheet.last_row + 1)
    sheet.colour_results(source_rows, _AT["Result"])
    page.sums_and_results(judged)
    every_row = range(heading_row + 1, sheet.last_row + 1)
    if alone := part.assessment.transmit_alone:
        sheet.say("Radios taken to transmit alone", "heading")
        for radio in alone:
            sheet.line([radio])

    # Counting the passes, not the failures, leaves no way for an error or a blank to pass.
    passes = f.count_of(sheet.cells(every_row, [_AT["Result"]]), PASS).equals(
        len(judged) + len(page.radios.sets)
    )
    exempt = all(source.kind == "exemption" for source in part.assessment.sources)
    result = f.when(
        passes, f"{PASS}: {'exempt' if exempt else 'compliant'}", f"{NOT_CLEARED} by the methods held"
    )
    # No term is greater than its sum; a term outside any sum is left out, as it can exceed its ratio.
    sum_rows = every_row[len(source_rows) :]
    figures = [sheet.cells(source_rows, [_AT["Ratio"]])]
    figures += [sheet.cells(sum_rows, [_AT["Term in a sum"]])] if sum_rows else []
    complete = f.all_are(sheet.cells(source_rows, [_AT["Method applies"]]), APPLIES)
    sheet.colour_results([result_row], 2)
    return ResultCells(
        sheet.put(total_row, 2, f.when(complete, f.greatest(*figures), "incomplete"), "ratio"),
        sheet.spread(result_row, 2, 3, result, "label"),
    )
