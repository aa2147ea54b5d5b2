"""A workbook's sheets, turned into the tables that the other forms have."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...carried import ALL_MARKETS, MARKETS, WHOLE_SETS
from ...rules import RULE_SETS
from ..readers.model import Line
from ..shapes import is_figure
from .export import Together
from .lists import ABSENT, Cells, with_lists

_SOURCES = "Sources"
_LISTS = "Slots and antennas"
_SPACING = "Least distance between antennas"
_ALONE = "Radios taken to transmit alone"
_KINDS = {
    "Conducted power": "Conducted power",
    "Frame average": "Conducted power",
    "EIRP": "Declared EIRP",
    "ERP": "Declared ERP",
    "Field strength": "Field strength",
    "Measured SAR": "Measured value",
    "Measured density": "Measured value",
}
_COPIED = ("Tolerance (dB)", "Cable loss (dB)", "Gain (dBi)", "Distance (cm)")

_Record = tuple[Line, Cells]


class Workbook(NamedTuple):
    """What the sheets after the summary show."""

    lines: list[Line]
    rules: list[str]
    together: Together
    spacing: str | None
    """Empty if its cell is, and None if there is no such cell."""
    doubts: list[str]


def sheet_of(line: Line) -> str:
    return line.key.rpartition("!")[0]


def _cell(line: Line, column: int) -> str:
    return line.cells[column] if column < len(line.cells) else ""


def _records(lines: Sequence[Line], second_heading: str) -> list[_Record]:
    """All the rows under a sheet's heading, so that a row that was added with gaps is not lost."""
    start = next((at for at, one in enumerate(lines) if one.cells[:2] == ("Source", second_heading)), None)
    if start is None:
        return []
    headings = list(enumerate(lines[start].cells))
    return [(line, {heading: _cell(line, at) for at, heading in headings}) for line in lines[start + 1 :]]


def _table(records: Sequence[_Record]) -> Iterator[Line]:
    headings = tuple(dict.fromkeys(heading for _, cells in records for heading in cells))
    for at, (line, cells) in enumerate(records):
        if not at:
            yield replace(line, cells=headings, place=line.place.partition(", row")[0])
        yield replace(line, cells=tuple(cells.get(heading, ABSENT) for heading in headings))


def _percent(cell: str) -> str:
    """Where a cell's format cannot be read, a percentage comes as its fraction."""
    try:
        return f"{100 * float(cell):.12g} %"
    except ValueError:
        return cell


def _declared(cells: Cells) -> Cells:
    kind = _KINDS.get(cells.get("Declared as", ""), "Declared")
    power = {kind: f"{cells.get('Declared')} {cells.get('Unit')}"}
    # An emptied cell must stop the import, as it stops the workbook's formulas.
    measured_at = cells.get("Measured at (m)") or ("empty" if kind == "Field strength" else ABSENT)
    return {
        "Source": cells["Source"],
        "Radio": cells["Radio"] or ABSENT,
        "Frequency": cells.get("Band", ""),
        **({"Slot powers": cells["Slot powers"]} if "Slot powers" in cells else power),
        "Measured at (m)": measured_at,
        **{heading: cells.get(heading) or "empty" for heading in _COPIED},
        # A released workbook holds the number of percent, under the longer heading.
        "Duty cycle (%)": _percent(cells.get("Duty cycle", "")) or cells.get("Duty cycle (%)") or "empty",
        **({"Combining": cells["Combining"]} if "Combining" in cells else {}),
        "Pinned method": cells.get("Pinned method") or ABSENT,
        "Declared service": cells.get("Declared service") or ABSENT,
        MARKETS: cells.get(MARKETS) or ALL_MARKETS,
    }


def _result(cells: Cells, declared: Cells) -> Cells:
    def with_unit(heading: str) -> str:
        return f"{cells[heading]} {cells.get('Unit')}" if is_figure(cells.get(heading, "")) else ABSENT

    return {
        heading: cell
        for heading, cell in declared.items()
        if heading not in ("Pinned method", "Declared service", MARKETS)
    } | {
        "Method": cells.get("Method (held)", ABSENT),
        "Value": with_unit("Value"),
        "Limit": with_unit("Limit"),
        "Ratio": cells.get("Ratio", ABSENT),
        "Verdict": "Pass" if cells.get("Result", "").startswith("PASS") else "Not cleared",
    }


def _sets(lines: Sequence[Line]) -> Iterator[Sequence[Line]]:
    """The rows of each set, from its heading to its sum."""
    for start in (at for at, line in enumerate(lines) if line.cells[:2] == ("Worst source", "Radio")):
        below = range(start + 1, len(lines))
        end = next(
            (at for at in below if _cell(lines[at], 0) == "Sum" and not _cell(lines[at], 1)), len(lines)
        )
        yield lines[start : end + 1]


def _results(rules: str, lines: Sequence[Line], declared: dict[str, Cells]) -> Iterator[Line]:
    rule_set = RULE_SETS[rules]
    yield replace(lines[0], place=f"sheet “{rules}”", cells=(f"{rule_set.market.name}: {rule_set.basis}",))
    # The rows of the sums start with a source's name too, but name no method.
    yield from _table(
        [
            (line, _result(cells, declared[cells["Source"]]))
            for line, cells in _records(lines, "Radio")
            if cells["Source"] in declared and cells.get("Method (held)")
        ]
    )
    for heading, *rows in _sets(lines):
        at = heading.cells.index("Term") if "Term" in heading.cells else 0
        yield replace(heading, cells=("Radios that transmit together",))
        yield replace(heading, cells=("Worst source",))
        yield from (
            replace(row, cells=(row.cells[0], row.cells[at])) for row in rows if is_figure(_cell(row, at))
        )


def _together(sheets: Sequence[Sequence[Line]], of_all_markets: Sequence[Line]) -> Together:
    """Each rule set's sheet lists the sets again, less absent radios. A set counts if any sheet shows it."""
    listed: dict[str, list[str]] = {}
    for line in (one for one in of_all_markets if _cell(one, 1) and _cell(one, 0) != "Set"):
        listed.setdefault(_cell(line, 0), []).append(_cell(line, 1))
    alone = [(radio,) for radio in listed.pop("Alone", ())]
    sets, whole = [*map(tuple, listed.values())], [*map(set, listed.values())]
    for lines in sheets:
        shown = (tuple(filter(None, (_cell(row, 1) for row in rows[1:]))) for rows in _sets(lines))
        sets += [one for one in shown if not any(each.issuperset(one) for each in whole)]
        start = next((at for at, line in enumerate(lines) if line.text == _ALONE), len(lines))
        alone += [(line.text,) for line in lines[start + 1 :]]
    return Together(list(dict.fromkeys(sets)), list(dict.fromkeys(alone)))


def _spacing(lines: Sequence[Line]) -> str | None:
    for line in (one for one in lines if one.text.startswith(_SPACING)):
        return next((f"{cell} cm" for cell in line.filled[1:] if is_figure(cell)), "")
    return None


def read_workbook(lines: Sequence[Line], summarized_rules: Sequence[str]) -> Workbook | None:
    """None for the other forms."""
    sheets: dict[str, list[Line]] = {}
    for line in lines:
        sheets.setdefault(sheet_of(line), []).append(line)
    inputs = sheets.get(_SOURCES, [])
    if not (records := _records([line for line in inputs if not line.text.startswith(_SPACING)], "Radio")):
        return None
    lists = [cells for _, cells in _records(sheets.get(_LISTS, []), "Figure")]
    sources, doubts = with_lists([cells for _, cells in records], lists)
    declared = [(line, _declared(cells)) for (line, _), cells in zip(records, sources, strict=True)]
    rules = list(dict.fromkeys([*summarized_rules, *(sheet for sheet in sheets if sheet in RULE_SETS)]))
    rewritten, by_name = list(_table(declared)), {cells["Source"]: cells for _, cells in declared}
    for one in filter(sheets.get, rules):
        rewritten += _results(one, sheets[one], by_name)
    known = {"Summary", _SOURCES, _LISTS, WHOLE_SETS, *rules, *(f"{one} thresholds" for one in rules)}
    rewritten += [line for line in lines if sheet_of(line) not in known]
    return Workbook(
        rewritten,
        rules,
        _together([sheets.get(one, []) for one in rules], sheets.get(WHOLE_SETS, [])),
        _spacing(inputs),
        doubts,
    )
