"""A method's formulas as cell formulas. Where its worst frequency can move, each one tried has a row."""

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from ...expressions import Formula, Node, Symbols, parse
from ...expressions.formula import possible_branches
from ...expressions.writing import as_text, shown
from ...figures import FLOAT_NOISE, plain, show, show_unit
from ...rules.base import MOBILE_FROM_CM, Exposure, Method, Outcome, Provision
from . import formula as f
from .formula import Expr
from .sheet import Book, Sheet

APPLIES = "yes"
_WITHIN, _OVER = "within", "over"
_FREQUENCY, _LIMIT, _RESULT, _TERM = 2, 3, 4, 5
_WITH_SLACK = f.of(1) + FLOAT_NOISE
_OPERATIONS: Mapping[str, Callable[..., Expr]] = {
    **dict.fromkeys(("·", "×", ""), operator.mul),
    "/": operator.truediv,
    "+": operator.add,
    "−": lambda left, right=None: 0 - left if right is None else left - right,
    "^": operator.pow,
    "²": lambda base: base**2,
    "√": f.sqrt,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": Expr.equals,
    "≠": lambda left, right: f.negated(left.equals(right)),
    "and": f.every,
    "or": f.either,
    "not": f.negated,
    "log": f.log10,
    "min": f.least,
    "max": f.greatest,
    "round": lambda value, places=None: f.rounded(value * _WITH_SLACK, int(places.value) if places else 0),
    "lookup": lambda key, keys, entries: f.item(entries, f.position(key, keys, exact=False)),
}


def within(ratio: Expr) -> Expr:
    """As `figures.within`: a value equal to its limit passes, whatever the noise."""
    return ratio <= _WITH_SLACK


class Cells(dict[str, Expr]):
    """Each symbol as a cell, a constant if it is held, or else its formula written out."""

    def __init__(self, symbols: Symbols, held: Mapping[str, float], cells: Mapping[str, Expr]) -> None:
        super().__init__({name: f.of(value) for name, value in held.items()} | dict(cells))
        self.symbols, self.held = symbols, held

    def __missing__(self, name: str) -> Expr:
        formula = self.symbols[name]
        assert isinstance(formula, Formula), f"the workbook has no cell for {name}"
        found = f.of("")
        for expression, condition in reversed(list(possible_branches(formula, self.held))):
            found = (
                f.when(self.of(condition), self.of(expression), found) if condition else self.of(expression)
            )
        return found

    def _of(self, node: Node) -> Expr:
        match node.kind:
            case "number":
                return f.of(float(node.text))
            case "name":
                return f.PI if node.text == "π" else self[node.text]
            case "list":
                return f.array([float(part.text) for part in node.parts])
            case "brackets":
                return self._of(node.parts[0])
        return _OPERATIONS[node.sign](*map(self._of, node.parts))

    def of(self, expression: str) -> Expr:
        return self._of(parse(expression))


class Threshold(NamedTuple):
    """The lowest limit in a band, and what a rule puts in place of the ratio."""

    frequency_mhz: Expr
    limit: Expr
    under_limit: Expr
    contribution: Expr


def in_range(method: Method, exposure: Exposure) -> Outcome:
    """The outcome at a distance that the method covers: a reason left in it is one that no input removes."""
    if exposure.measured:
        return method.judge(exposure)
    edge_cm = exposure.near_field_cm if method.range.far_field_only else 0
    return method.judge(exposure._replace(distance_cm=max(method.range.from_cm, edge_cm, 1)))


def is_searched(method: Method, exposure: Exposure) -> bool:
    """Whether another distance can make another frequency, or another provision, the worst."""
    found = [one for one, _ in _possible(method, exposure)]
    return not all(one.tabulated for one in found) and (len(found) > 1 or found[0].varies_with_frequency)


def _possible(method: Method, exposure: Exposure) -> Iterable[tuple[Provision, str]]:
    return [(one, left) for one, left in method.in_force(exposure) if one.edges_mhz(exposure)]


def _needed(provision: Provision) -> dict[str, Formula]:
    found = provision.symbols.needed(
        [provision.limit.symbol, "contribution", *parse(provision.decides).names]
    )
    return {name: one for name, one in found.items() if isinstance(one, Formula)}


class Search:
    """A method's sheet of thresholds: a row for each frequency tried, a column for each of its symbols."""

    def __init__(self, book: Book, title: str, method: Method, exposure: Exposure) -> None:
        self._method = method
        self._columns = {
            one.symbol: one
            for provision, _ in method.in_force(exposure)
            for name, one in _needed(provision).items()
            if one in provision.where and not one.inline and name not in provision.held(exposure)
        }
        self.sheet: Sheet = book.add(title, [22, *[13] * (len(self._columns) + 5)])
        self.sheet.say(f"Thresholds: {method.title}", "title")
        self.sheet.say("A band is tried at its edges and at each breakpoint inside it. The lowest holds.")
        more = (
            as_text(shown(one)) + (f" ({show_unit(one.unit)})" if one.unit else "")
            for one in self._columns.values()
        )
        self.sheet.line(
            ["Source", "Frequency (MHz)", "Threshold", "The source is", "Term in a sum", *more, "Case"],
            "column",
        )

    def _row(self, name: str, provision: Provision, cells: Cells, at_mhz: Expr | float, active: Expr) -> int:
        sheet, columns = self.sheet, list(self._columns)
        row = sheet.line([name, *[None] * (len(columns) + 4), provision.name])
        cells["f"] = sheet.put(
            row, _FREQUENCY, f.when(active, at_mhz) if isinstance(at_mhz, Expr) else at_mhz, "plain"
        )
        places = {provision.limit.symbol: _LIMIT} | {name: at for at, name in enumerate(columns, _TERM + 1)}
        for symbol in (one for one in _needed(provision) if one in places and one not in cells.held):
            cells[symbol] = sheet.put(row, places[symbol], f.when(active, cells[symbol]), "figure")
        defined = f.is_number(cells[provision.limit.symbol])
        sheet.put(row, _RESULT, f.when(defined, f.when(within(cells.of(provision.decides)), _WITHIN, _OVER)))
        sheet.put(row, _TERM, f.when(defined, cells["contribution"]), "ratio")
        return row

    def threshold(self, name: str, exposure: Exposure, inputs: Mapping[str, Expr]) -> Threshold:
        rows, known = [], f.is_number(inputs["d"])
        for provision, condition in _possible(self._method, exposure):
            held, edges_mhz = provision.held(exposure), provision.edges_mhz(exposure)
            shared = Cells(provision.symbols, held, inputs)
            active = f.when(known, shared.of(condition), f.FALSE) if condition else known
            tried: list[Expr | float] = [*edges_mhz]
            if provision.least_at and edges_mhz[1:]:
                tried.insert(
                    1, f.least(f.greatest(shared.of(provision.least_at), edges_mhz[0]), edges_mhz[-1])
                )
            rows += [
                self._row(name, provision, Cells(provision.symbols, held, inputs), one, active)
                for one in tried
            ]
        frequencies, limits, results, terms = (
            self.sheet.cells(rows, [at]) for at in range(_FREQUENCY, _TERM + 1)
        )
        at_mhz = f.item(frequencies, f.position(f.least(limits), limits, exact=True))
        return Threshold(
            f.when(f.any_number(limits), at_mhz),
            f.when(f.any_number(limits), f.least(limits)),
            f.every(f.any_number(limits), f.count_of(results, _OVER).equals(0)),
            f.greatest(terms),
        )


def range_faults(method: Method, exposure: Exposure, distance_cm: Expr) -> list[tuple[Expr, str]]:
    """Each way in which the distance can leave the method's range, and what to say then."""
    covered, faults = method.range, []
    if covered.from_cm:
        faults.append((distance_cm < covered.from_cm, f"no: only from {plain(covered.from_cm)} cm"))
    if covered.up_to_cm < math.inf:
        faults.append((distance_cm > covered.up_to_cm, f"no: only up to {plain(covered.up_to_cm)} cm"))
    if covered.portable_only:
        faults.append((distance_cm >= MOBILE_FROM_CM, f"no: only closer than {plain(MOBILE_FROM_CM)} cm"))
    if covered.far_field_only:
        edge_cm = exposure.near_field_cm
        faults.append((distance_cm < edge_cm, f"no: only from λ/2π, {show(edge_cm)} cm"))
    if exposure.measured:
        at_cm = exposure.distance_cm
        faults.append((distance_cm < at_cm, f"no: measured at {plain(at_cm)} cm, not closer"))
    return faults
