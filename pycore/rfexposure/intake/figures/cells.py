"""What one cell says: `8±1`, `0.52dBm(1.127mW)`, `Lowest (2412MHz)`, `93.64dBuV/m@3m`, `<5`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from ... import quantities
from ...numerals import NUMBER, QuantityError, read_number, tidy
from ...units import in_decibels
from ..limits import MAX_CELL_CHARACTERS
from ..shapes import cleaned, is_figure, unmarked
from ..units import DIMENSION_OF, UNIT, unit_named

_BOUND = re.compile(r"(?:(<=?|≤|≦|>=?|≥|≧)|[≈~])? ?")
_UNIT_AFTER = re.compile(rf" ?(?:[(\[] ?({UNIT}) ?[)\]]|({UNIT}))", re.IGNORECASE)
_DECIMAL = r"[0-9]*[.,]?[0-9]+"
_PLUS_MINUS = re.compile(
    rf" ?(\()? ?(?:(?:±|\+ ?/? ?-) ?({_DECIMAL})|\+ ?({_DECIMAL}) ?(?:db)? ?/ ?- ?{_DECIMAL})"
    r" ?(db[mid]?|%)?(?(1) ?\))",
    re.IGNORECASE,
)
_AT = re.compile(rf" ?\(?(?:@|at) ?({_DECIMAL}) ?(c?m)\)?$", re.IGNORECASE)
_DOWNWARD = re.compile(
    r"^(?:±|\+ ?/? ?-) ?|(?<=[0-9]) ?(?:dB)? ?/ ?-[0-9.,]+|^-[0-9.,]+ ?(?:dB)? ?(?:[/~]|to) ?(?=\+)"
)
_TWIN = re.compile(r" ?(?:\((.+)\)|[=/] ?(.+))")
_RANGE = re.compile(r" ?(?:-{1,2}|~|to|bis|à|\.{2,3}) ?", re.IGNORECASE)
_GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}") for mark in ".,"}
_AFTER_A_CHANNEL = re.compile(
    r"(?i)(?:(?:low|mid|high)[a-z]*|ch(?:annel)?\.? ?[0-9]+)[ :/_]+([0-9][0-9.,]{2}.*)"
)
# Only a range or a figure with its unit: the number in “LTE Band 12” or “GSM 850” is a name.
_AFTER_A_NAME = re.compile(
    r"(?i)(?!ch\b|channel)[a-z][a-z0-9 .:_-]*?(?<!hz)[a-z0-9:] "
    r"([0-9][0-9.,]{2,}(?: ?[kmg]hz)? ?[-~] ?[0-9][0-9.,]{2,}(?: ?[kmg]hz)?|[0-9][0-9.,]{2,} ?[kmg]hz)"
)
_BETWEEN_RANGES = re.compile(r"(?i)([-~] ?[0-9.]{3,}(?: ?[kmg]hz)?) (?=[0-9.]{3,}(?: ?[kmg]hz)? ?[-~])")
_HIGHEST_MHZ = 300_000
# 13,560 and 27,145 are as likely to be NFC and a toy as a microwave link.
_LOW_ISM_BANDS = re.compile(r"6,78|13,5|2[67],|40,[67]|49,8")


class AmbiguousMarkError(QuantityError):
    """A number such as 1,250, whose mark may group thousands or start the decimals."""


@dataclass(frozen=True)
class Figure:
    """A number as it is printed, so that its last digit is known."""

    number: Decimal
    unit: str = ""
    plus_minus_db: Decimal | None = None
    bound: str = ""
    """`<` or `>`."""
    twin: "Figure | None" = None
    """The same figure in another unit, or with its tolerance added."""
    at: str = ""
    least: Decimal | None = None
    """For a range, whose top is `number`."""
    written: str = ""
    """As the user gave it, which is kept."""

    @property
    def text(self) -> str:
        """As the device file takes it."""
        digits = f"{self.number:f}" if abs(self.number.adjusted()) < 15 else str(self.number)
        return self.written or f"{digits} {'x' if self.unit == 'numeric' else self.unit}".strip()

    @property
    def last_digit(self) -> float:
        return float(Decimal(1).scaleb(int(self.number.as_tuple().exponent)))


def decimal_mark(cells: Iterable[str]) -> str:
    """The mark that these cells use wherever it can only be a decimal mark; empty for neither or both."""
    text = "|".join(tidy(cell) for cell in cells)
    sure = r"[0-9]{0}(?:[0-9]{{1,2}}|[0-9]{{4,}})(?![0-9])|(?:(?<![0-9])0|[0-9]{{4}}){0}[0-9]"
    marks = [mark for mark in ".," if re.search(sure.format(re.escape(mark)), text)]
    return marks[0] if len(marks) == 1 else ""


def _grouping_mark(digits: str, unit: str, mark: str) -> str:
    """For `2,402` or `2.402`: the mark, if it groups thousands. Raises if nothing settles it."""
    used = next((one for one, pattern in _GROUPED.items() if pattern.fullmatch(digits)), "")
    if (
        not used
        or used == mark
        or (used == "." and mark[:1] not in (",", "?"))
        or in_decibels(unit)
        or unit == "GHz"
    ):
        return ""
    if unit == "MHz" and int(digits.replace(used, "")) > _HIGHEST_MHZ:
        return ""
    if mark in (".", ",!") or (unit == "MHz" and not _LOW_ISM_BANDS.match(digits.replace(".", ","))):
        return used
    raise AmbiguousMarkError(
        f"{digits} is ambiguous: it can mean {digits.replace(used, '')} or about "
        f"{digits.split(used, maxsplit=1)[0]}; "
        "say which decimal mark the table uses"
    )


def _number(match: re.Match[str], unit: str, mark: str) -> Decimal:
    sign, digits, exponent, power_of_ten = match.groups()
    if any(pattern.fullmatch(digits) for pattern in _GROUPED.values()):
        grouping = (
            "" if exponent or power_of_ten or digits[-4] == mark[:1] else _grouping_mark(digits, unit, mark)
        )
        digits = digits.replace(grouping, "") if grouping else digits.replace(",", ".")
        return Decimal(f"{sign}{digits}e{exponent or power_of_ten or 0}")
    return read_number(match)


def leading_figure(text: str, unit: str, mark: str) -> tuple[Figure, str]:
    """The number at the start, with its own unit or else the given one, and what follows."""
    if not (match := NUMBER.match(text)):
        raise QuantityError("it is not a number")
    end = match.end()
    if own := _UNIT_AFTER.match(text, end):
        unit, end = unit_named(own[1] or own[2]), own.end()
    return Figure(_number(match, unit, mark), unit), text[end:]


def _percent_as_db(percent: Decimal) -> Decimal:
    return Decimal(f"{quantities.to_db(1 + abs(float(percent)) / 100):.6g}")


def with_tolerance(figure: Figure, rest: str) -> tuple[Figure, str]:
    if not (found := _PLUS_MINUS.match(rest)):
        return figure, rest
    tolerance_db, unit = Decimal((found[2] or found[3]).replace(",", ".")), (found[4] or "").lower()
    if unit in ("dbm", "dbi", "dbd") and DIMENSION_OF.get(figure.unit) in (
        None,
        DIMENSION_OF[unit_named(unit)],
    ):
        figure = replace(figure, unit=figure.unit or unit_named(unit))
    if unit == "%":
        if not figure.unit or in_decibels(figure.unit):
            raise QuantityError("a tolerance in % needs a power in W or mW; give it in dB")
        tolerance_db = _percent_as_db(tolerance_db)
    elif figure.unit and not in_decibels(figure.unit) and unit != "db":
        raise QuantityError(f"the ± part of a figure in {figure.unit} needs its own unit, dB")
    return replace(figure, plus_minus_db=tolerance_db), rest[found.end() :]


def _with_twin(figure: Figure, rest: str, twin_unit: str, mark: str) -> Figure:
    if (found := _RANGE.match(rest)) and figure.plus_minus_db is None:
        top, rest = leading_figure(rest[found.end() :], figure.unit, mark)
        if not rest and figure.unit in ("", top.unit) and top.number > figure.number:
            return replace(top, least=figure.number)
    elif found := _TWIN.fullmatch(rest):
        topped = figure.plus_minus_db is not None
        twin, rest = leading_figure((found[1] or found[2]).strip(), twin_unit or (figure.unit * topped), mark)
        if not rest and twin.unit and (topped or twin.unit != figure.unit):
            return replace(figure, twin=twin)
    raise QuantityError("it is not one figure; write one number, with its unit if the heading has none")


def read_figure(cell: str, units: tuple[str, ...] = (), mark: str = "") -> Figure:
    """One figure. `units` are the heading's: a second one is for the figure in brackets.

    `mark` is the table's decimal mark, with `!` after a comma that the user has confirmed, or `?`
    where a point may group thousands too.
    """
    if len(cell) > MAX_CELL_CHARACTERS:
        raise QuantityError("it is not a number")
    text, at = cleaned(cell), ""
    if found := _AT.search(text):
        text, at = text[: found.start()], f"{found[1].replace(',', '.')} {found[2].lower()}"
    bound = _BOUND.match(text)
    sign = bound[1] if bound and bound[1] else ""
    text = text[bound.end() if bound else 0 :]
    paired = len(units) == 1 or (len(units) > 1 and bool(re.search(r"[(/=] ?-?[0-9.]", text)))
    figure, rest = leading_figure(text, units[0] if paired else "", mark)
    figure, rest = with_tolerance(figure, rest)
    if rest:
        figure = _with_twin(figure, rest, units[1] if len(units) > 1 else "", mark)
    return replace(figure, at=at, bound="" if not sign else "<" if sign[0] in "<≤≦" else ">")


def read_list(cell: str, units: tuple[str, ...], mark: str) -> list[Figure]:
    """One figure, or several in one unit: `2.0 / 3.1`, `Ant 1: 2 dBi; Ant 2: 3 dBi`."""
    try:
        return [read_figure(cell, units, mark)]
    except QuantityError:
        text = re.sub(r"(?i)(?:ant(?:enna)?|chain|port)\.? ?[0-9a-d] ?[:=]", ";", cleaned(cell))
        parts = [part.strip(" ,") for part in re.split(r";|, |/| and ", text) if part.strip(" ,")]
        if parts == [cleaned(cell)] or not parts:
            raise
        return [read_figure(part, units, mark) for part in parts]


def read_tolerance(cell: str, units: tuple[str, ...], mark: str) -> Figure:
    """The upward part in dB of `±1`, `+1/-2`, `-2~+1` or `20 %`. No unit if unknown."""
    figure = read_figure(_DOWNWARD.sub("", tidy(unmarked(cell))), units, mark)
    if figure.unit == "%":
        return Figure(_percent_as_db(figure.number), "dB")
    # A ± figure under “dBm” is a difference of two levels, which is in dB.
    return replace(figure, unit="dB") if figure.unit == "dBm" else figure


def read_duty(cell: str, unit: str, mark: str) -> Figure:
    """A duty cycle in %, from `25 %`, `1/4`, `1:8`, a fraction or negative decibels. No unit if unknown."""
    text = cleaned(cell)
    if re.fullmatch(rf"{_DECIMAL} ?[/:] ?{_DECIMAL}", text):
        return Figure(Decimal(f"{100 * quantities.duty_fraction(text):.10g}"), "%")
    figure = read_figure(cell, (unit,) if unit else (), mark)
    if figure.unit == "dB":
        if not -100 <= figure.number <= 0:
            raise QuantityError("a duty factor in dB must be zero or negative; give the duty cycle in %")
        return Figure(Decimal(f"{100 * quantities.from_db(float(figure.number)):.10g}"), "%")
    if figure.unit in ("fraction", "numeric"):
        return Figure((figure.number * 100).normalize(), "%")
    # With no unit, 1 and 100 are read as always on, which is never too lenient.
    return Figure(Decimal(100), "%") if not figure.unit and figure.number in (1, 100) else figure


def _frequency_text(cell: str, with_channel: bool) -> str:
    """The frequencies of a cell, without a channel's name or number beside them."""
    text = cleaned(cell)
    if with_channel and (found := re.fullmatch(r"[0-9]+ ?[/(] ?([0-9][^/()]+)\)?", text)):
        return found[1]
    if found := re.fullmatch(r"([^()]*)\(([^()]*[0-9][^()]*)\)", text):
        outside, inside = found[1].strip(), found[2].strip()
        channel = not is_figure(outside) or (outside.isdecimal() and len(outside) < min(4, len(inside)))
        return inside if is_figure(inside) and channel else outside
    if is_figure(text):
        return text
    labelled = _AFTER_A_CHANNEL.fullmatch(text) or _AFTER_A_NAME.fullmatch(text)
    return labelled[1] if labelled else re.sub(r" ?\([^()0-9]*\)$", "", text)


def read_frequencies(cell: str, unit: str, mark: str, *, with_channel: bool = False) -> list[Figure]:
    """Every frequency in a cell: one, the two ends of a range, or a list.

    `with_channel` is for a heading that promises a channel's number before the frequency.
    """
    if len(cell) > MAX_CELL_CHARACTERS:
        raise QuantityError("it is not a frequency")
    figures: list[Figure] = []
    for part in re.split(r";|, |/|&| and ", _BETWEEN_RANGES.sub(r"\1;", _frequency_text(cell, with_channel))):
        ends = [end.strip() for end in _RANGE.split(part.strip(), 1)]
        own = [unit_named(found[0]) for end in ends if (found := re.search(r"(?i)[kmg]?hz", end))]
        read = [leading_figure(end, own[-1] if own else unit, mark) for end in ends]
        if any(rest or DIMENSION_OF.get(one.unit, "frequency") != "frequency" for one, rest in read):
            raise QuantityError("it is not a frequency or a range, such as 2402-2480 MHz")
        if read[0][0].unit == read[-1][0].unit and read[0][0].number > read[-1][0].number:
            raise QuantityError("the range is reversed; give the lower frequency first")
        figures += [one for one, _ in read]
    return [one if one.unit else replace(one, unit=figures[-1].unit) for one in figures]
