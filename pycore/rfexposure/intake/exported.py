"""Our own exhibits, which also state the rule sets, the conditions and who transmits together."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..numerals import tidy
from ..rules import RULE_SETS
from .cells import is_figure
from .lines import Line
from .units import unit_named

_MARK = re.compile(r"(?:- )?Calculated with:? rfexposure [0-9]")
_TOGETHER = "These radios can transmit together: "
_ALONE = "Taken never to transmit with another radio"
_FACT = re.compile(
    r"(?:- )?(Population|Body part|Reflection factor|Interpolate distance|Antenna spacing):? (.+)", re.DOTALL
)
_KINDS = {
    "Conducted power": "Conducted power",
    "Frame average": "Conducted power",
    "EIRP": "Declared EIRP",
    "ERP": "Declared ERP",
    "Field strength": "Field strength",
    "Measured SAR": "Measured value",
    "Measured density": "Measured value",
}
_COPIED = (
    "Measured at (m)",
    "Tolerance (dB)",
    "Duty cycle (%)",
    "Cable loss (dB)",
    "Gain (dBi)",
    "Distance (cm)",
)
_ABSENT = "–"

_Record = tuple[Line, dict[str, str]]


@dataclass
class Export:
    """An exhibit's lines, with a workbook's sheets turned into the tables that the other formats have."""

    lines: list[Line]
    settings: dict[str, Any]
    sets: list[str] | None
    """Each as a list of radios in words; None if the exhibit has only one radio."""


def _settings(lines: Sequence[Line]) -> dict[str, Any]:
    facts: dict[str, str] = {}
    for found in filter(None, (_FACT.fullmatch(line.text.strip()) for line in lines)):
        facts.setdefault(found[1], found[2])
    basis_of = {rule_set.basis: rules for rules, rule_set in RULE_SETS.items()}
    cells = (line.cells[1].partition(": ")[2] or line.cells[1] for line in lines if len(line.cells) > 3)
    part = facts.get("Body part", "").lower()
    settings = {
        "rules": list(dict.fromkeys(basis_of[cell] for cell in cells if cell in basis_of)),
        "population": "occupational" if facts.get("Population", "").startswith("Occupational") else None,
        "body_part": "extremity" if part.startswith("extremit") else "implant" if "implant" in part else None,
        "reflection": {"2.56": 2.56, "4": 4}.get(facts.get("Reflection factor", "")),
        "interpolate_distance": facts.get("Interpolate distance", "").startswith("Yes"),
        "antenna_spacing": facts.get("Antenna spacing"),
    }
    return {key: value for key, value in settings.items() if value}


def _sheet(line: Line) -> str:
    return line.key.rpartition("!")[0]


def _records(lines: Sequence[Line], sheet: str) -> list[_Record]:
    """The rows under a sheet's `Source` heading, as far as the next title."""
    own = [line for line in lines if _sheet(line) == sheet]
    start = next((at for at, line in enumerate(own) if line.cells[:2] == ("Source", "Radio")), len(own))
    end = next(
        (at for at in range(start, len(own)) if not own[at].cells[1] or not own[at].cells[2]), len(own)
    )
    return [(line, dict(zip(own[start].cells, line.cells, strict=True))) for line in own[start + 1 : end]]


def _table(records: Sequence[_Record]) -> Iterator[Line]:
    headings = tuple(dict.fromkeys(heading for _, cells in records for heading in cells))
    for at, (line, cells) in enumerate(records):
        if not at:
            yield replace(line, cells=headings, place=line.place.partition(", row")[0])
        yield replace(line, cells=tuple(cells.get(heading, _ABSENT) for heading in headings))


def _declared(cells: dict[str, str]) -> dict[str, str]:
    # An emptied cell must stop the import, as it stops the workbook's formulas.
    stated = {heading: cells.get(heading) or "empty" for heading in _COPIED}
    return {
        "Source": cells["Source"],
        "Radio": cells["Radio"],
        "Frequency": cells.get("Band", ""),
        _KINDS.get(cells.get("Declared as", ""), "Declared"): f"{cells.get('Declared')} {cells.get('Unit')}",
        **stated,
        "Pinned method": cells.get("Pinned method", _ABSENT),
    }


def _result(cells: dict[str, str], source: dict[str, str]) -> dict[str, str]:
    def with_unit(heading: str) -> str:
        return f"{cells[heading]} {cells.get('Unit')}" if is_figure(cells.get(heading, "")) else _ABSENT

    declared = {heading: cell for heading, cell in _declared(source).items() if heading != "Pinned method"}
    return declared | {
        "Method": cells.get("Method (held)", _ABSENT),
        "Value": with_unit("Value"),
        "Limit": with_unit("Limit"),
        "Ratio": cells.get("Ratio", _ABSENT),
        "Verdict": "Pass" if cells.get("Result", "").startswith("PASS") else "Not cleared",
    }


def _workbook_sets(lines: Sequence[Line], sheet: str) -> Iterator[list[Line]]:
    """The rows of each set, ending with its sum."""
    own = [line for line in lines if _sheet(line) == sheet]
    for start in (at for at, line in enumerate(own) if line.cells[:2] == ("Worst source", "Radio")):
        end = next((at for at in range(start + 1, len(own)) if not own[at].cells[1]), len(own) - 1)
        yield own[start : end + 1]


def _workbook(lines: Sequence[Line], settings: dict[str, Any]) -> Export:
    sources, rules = _records(lines, "Sources"), settings.get("rules", [])
    by_name = {cells["Source"]: cells for _, cells in sources}
    rewritten = list(_table([(line, _declared(cells)) for line, cells in sources]))
    for sheet in rules:
        results = [(line, cells) for line, cells in _records(lines, sheet) if cells["Source"] in by_name]
        rewritten.append(
            Line(f"{sheet}!1", f"sheet “{sheet}”", (f"{RULE_SETS[sheet].market}: {RULE_SETS[sheet].basis}",))
        )
        rewritten += _table([(line, _result(cells, by_name[cells["Source"]])) for line, cells in results])
        for rows in _workbook_sets(lines, sheet):
            at = rows[0].cells.index("Term") if "Term" in rows[0].cells else 0
            rewritten += [
                replace(rows[0], cells=("Radios that transmit together",)),
                replace(rows[0], cells=("Worst source",)),
            ]
            rewritten += [
                replace(row, cells=(row.cells[0], row.cells[at]))
                for row in rows[1:]
                if is_figure(row.cells[at])
            ]
    for line in (one for one in lines if one.text.startswith("Least distance between antennas")):
        settings["antenna_spacing"] = next(
            (f"{cell} cm" for cell in line.filled[1:] if is_figure(cell) and cell != "cm"), None
        )
    known = {"Summary", "Sources", "Slots and antennas", *rules, *(f"{sheet} thresholds" for sheet in rules)}
    rewritten += [line for line in lines if _sheet(line) not in known]
    sets = [
        ", ".join(row.cells[1] for row in rows[1:-1])
        for sheet in rules[:1]
        for rows in _workbook_sets(lines, sheet)
    ]
    alone = any(line.text == "Radios taken to transmit alone" for line in lines)
    return Export(rewritten, settings, sets if sets or alone else None)


def _with_measured_units(lines: Sequence[Line]) -> Iterator[Line]:
    """The table of measured results has its unit in a column of its own, before the value and the limit."""
    unit_at = width = 0
    for line in lines:
        cells = list(line.cells)
        if "Unit" in cells and cells[cells.index("Unit") + 1 :][:1] == ["Measured"]:
            unit_at, width = cells.index("Unit"), len(cells)
            cells[unit_at + 1] = "Measured value"
        elif len(cells) != width:
            width = 0
        elif unit_named(tidy(cells[unit_at])):
            cells[unit_at + 1 : unit_at + 3] = (
                f"{cell} {cells[unit_at]}" for cell in cells[unit_at + 1 : unit_at + 3]
            )
        yield replace(line, cells=tuple(cells)) if width else line


def read_export(lines: list[Line]) -> Export | None:
    """None for anyone else's document."""
    # What comes before the mark is the user's own text, which must not be taken for a condition.
    start = next((at for at, line in reversed(list(enumerate(lines[:500]))) if _MARK.match(line.text)), None)
    if start is None:
        return None
    settings = _settings(lines[start:])
    if _records(lines, "Sources"):
        return _workbook(lines, settings)
    texts = [line.text.strip().removeprefix("- ") for line in lines[start:]]
    sets = [text.removeprefix(_TOGETHER).removesuffix(".") for text in texts if text.startswith(_TOGETHER)]
    return Export(
        list(_with_measured_units(lines[start:])),
        settings,
        sets if sets or any(text.startswith(_ALONE) for text in texts) else None,
    )


def radios_in(words: str, radios: Sequence[str]) -> list[str] | None:
    """The radios in `A, B and C`, whose names can hold commas too. None unless it reads one way only."""
    pieces, known = re.split("(, | and )", words), set(radios)
    readings: dict[int, list[list[str]]] = {0: [[]]}
    for start in range(0, len(pieces), 2):
        for end in range(start + 1, min(len(pieces), start + 40) + 1, 2) if start in readings else ():
            if (name := "".join(pieces[start:end])) in known:
                longer = [[*reading, name] for reading in readings[start] if name not in reading]
                readings[end + 1] = [*readings.get(end + 1, []), *longer][:2]
    whole = readings.get(len(pieces) + 1, [])
    return whole[0] if len(whole) == 1 else None
