"""Checking the arithmetic of formulas that the text prints with their numbers put in."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product

from ..intake.figures.amounts import SLACK, from_linear, to_linear
from ..intake.figures.cells import Figure
from ..intake.figures.formulas import PrintedNode, value_of
from ..intake.meanings.statements import Working
from ..intake.spots import in_text
from ..intake.units import DIMENSION_OF
from ..units import in_decibels
from .findings import Finding
from .marks import Mark
from .matching import Derivation, as_printed, explain, fits, shown
from .record import AuditRecord
from .subject import AuditedRow

_MOST_READINGS = 64
_UNIT_STEPS = (1, 1e3, 1e-3, 1e6, 1e-6)


def _number(value: Decimal | int) -> PrintedNode:
    return PrintedNode("", figure=Figure(Decimal(value)))


def _other_readings(node: PrintedNode) -> Iterator[PrintedNode]:
    """What the author may have meant, where typing or copying lost a bracket or a raised digit."""
    first, last = (node.arguments or (node,))[0], (node.arguments or (node,))[-1]
    if node.operation == "*" and first.operation == "/":
        yield PrintedNode("/", (first.arguments[0], PrintedNode("*", (first.arguments[1], last))))
    if node.operation == "*" and first.figure and first.figure.number == 10 and last.operation == "group":
        yield PrintedNode("^", (first, last))
    if node.figure and node.figure.unit == "%":
        yield PrintedNode("/", (node, _number(100)))
    if node.figure and node.figure.unit == "GHz":
        yield PrintedNode("root", (node,))
    digits = str(node.figure.number) if node.figure else ""
    if len(digits) > 2 and digits.isdecimal() and (digits[-1] == "2" or digits[:-1] == "10"):
        yield PrintedNode("^", (_number(int(digits[:-1])), _number(int(digits[-1]))))


def _readings(node: PrintedNode) -> list[PrintedNode]:
    """As printed first."""
    own = [
        node._replace(arguments=arguments)
        for arguments in islice(product(*map(_readings, node.arguments)), _MOST_READINGS)
    ]
    return [*own, *(other for one in own for other in _other_readings(one))][:_MOST_READINGS]


def _nudged(node: PrintedNode, figure: Figure) -> PrintedNode:
    if node.figure is figure:
        return node._replace(figure=replace(figure, number=figure.number + Decimal(figure.last_digit) / 2))
    return node._replace(arguments=tuple(_nudged(one, figure) for one in node.arguments))


def _derivations(node: PrintedNode, result: Figure) -> Iterator[Derivation]:
    """Linear values in the result's dimension, with what the rounding of the numbers put in allows."""
    value, units = value_of(node), [one.unit for one in node.figures if one.unit]
    reach = sum(abs(value_of(_nudged(node, one)) - value) for one in node.figures[:40] if one.last_digit < 1)
    dimension = DIMENSION_OF.get(result.unit, "")
    # The result may be given in another unit than the numbers put in.
    alike = [
        one
        for one in (*units, "dBm", "mW", "W/m2", "mW/cm2")
        if DIMENSION_OF[one] == dimension and (one in units or dimension == "power" or bool(units))
    ]
    for unit in dict.fromkeys([result.unit, *alike, *(["fraction"] if result.unit == "%" else [])]):
        for step in _UNIT_STEPS[
            : 1 if in_decibels(unit) or not unit or node.operations <= {"+", "-", "group"} else None
        ]:
            middle, low, high = (to_linear(one * step, unit) for one in (value, value - reach, value + reach))
            yield Derivation(middle, low, high)
    if "root" not in node.operations and value > 0 and dimension in ("field", "distance"):
        yield Derivation.exact(to_linear(math.sqrt(value), result.unit))


def _fits(working: Working) -> bool:
    for node in _readings(working.formula.node):
        try:
            if any(fits(working.result, derivation) for derivation in _derivations(node, working.result)):
                return True
        except (ArithmeticError, ValueError):
            continue
    return False


def _finding(working: Working) -> Finding | None:
    node, result = working.formula.node, working.result
    levels = [one for one in node.figures if in_decibels(one.unit)]
    unit = next(
        (one.unit for one in levels if DIMENSION_OF[one.unit] == DIMENSION_OF.get(result.unit)), result.unit
    )
    try:
        right = to_linear(value_of(node), unit if node.operations <= {"+", "-", "group"} else result.unit)
    except (ArithmeticError, ValueError):
        return None
    if right <= 0 or not math.isfinite(from_linear(right, result.unit)):
        return None
    slip, line = explain(result, right, ()), working.sentence.line_at(working.offset)
    cause = "The numbers put in do not come to it." if slip.code == "mismatch" else slip.cause
    # Copying from a PDF can lose a root sign or a fraction's bar, so only a sum or a known slip is sure.
    sure = working.formula.whole and (
        slip.code != "mismatch" or node.operations <= {"+", "-", "group"} or not line.pieces
    )
    far = abs(math.log10(max(to_linear(float(result.number), result.unit), 1e-30) / right)) > math.log10(
        1 + 2 * SLACK
    )
    finding = Finding(
        "Working",
        "error" if sure and far else "note",
        slip.code,
        line.place,
        f"“{working.text}”",
        as_printed(result),
        shown(right, result.unit),
        cause,
    )
    finding.working = [f"{working.text} = {finding.right}"]
    return finding


def check_workings(
    workings: Sequence[Working], subjects: Sequence[AuditedRow], sums_at: Collection[str], record: AuditRecord
) -> None:
    """A result that was checked as a source's, or as a sum, is not counted again."""
    judged = {
        (one.line.key, one.figure.number): one in subject.wrong
        for subject in subjects
        if subject.row.table.is_prose
        for one in subject.judged
    }
    for working in workings:
        line = working.sentence.line_at(working.offset)
        summed = line.place in sums_at and "+" in working.formula.node.operations
        is_wrong = judged.get((line.key, working.result.number))
        if summed or is_wrong:
            continue
        near = working.sentence.offset_in_its_line(working.offset)
        mark = Mark(in_text(working.result, [line], near), "agrees", f"“{working.text}”", "Working")
        if is_wrong is False:
            if not _fits(working) and (finding := _finding(working)) and finding.severity == "error":
                finding.severity, finding.code = "note", "mismatch"
                finding.printed = finding.right = None
                finding.cause = "The result follows from the stated inputs, but not from the numbers put in."
                record.report(finding, mark)
        elif _fits(working):
            record.checked += 1
            record.marks.append(mark._replace(says="The numbers put in come to it."))
        elif (finding := _finding(working)) and finding.severity == "error":
            record.checked += 1
            record.report(finding, mark)
        else:
            record.leave("The working in the running text", "it could not be followed", [line.place])
            record.marks.append(mark._replace(state="unchecked", says="It could not be followed."))
