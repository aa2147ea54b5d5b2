"""From a document to a device, with what is missing and what was left out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .. import quantities
from ..device import Device
from ..device.problems import quoted
from ..errors import DeviceError, Problem
from ..figures import show_names
from ..numerals import QuantityError
from ..rules import RULE_SETS
from ..rules.base import Notice
from .choices import Choices
from .document import Document, band_mhz, label, read_document
from .draft import Draft, check_supplied, usable_choices
from .omissions import table_problems, table_warnings
from .own import restore
from .radios import proposed_radio
from .sources import draft_source


@dataclass(frozen=True)
class Imported:
    """A device, and what the user should check about how it was read."""

    device: Device
    warnings: tuple[Notice, ...]


@dataclass
class Reading:
    """An import that may still have problems."""

    document: Document
    drafts: list[Draft]
    settings: dict[str, Any]
    proposal: dict[str, str]
    """By line: the proposed radio."""
    device: Device | None
    problems: list[Problem]
    warnings: list[Notice]


def gathered(problems: Iterable[Problem], row_count: int) -> list[Problem]:
    """Each problem once; something that many rows lack, once for all of them."""
    places: dict[tuple[object, ...], list[Problem]] = {}
    for problem in dict.fromkeys(problems):
        places.setdefault((problem.path, problem.cause, problem.missing or problem.place), []).append(problem)
    return [
        replace(
            alike[0],
            place="every row" if len(alike) == row_count > 1 else show_names([one.place for one in alike], 3),
        )
        for alike in places.values()
    ]


def _row_warnings(drafts: Sequence[Draft]) -> Iterator[Notice]:
    names: dict[Notice, list[str]] = {}
    for draft in drafts:
        powered = "power" in draft.source or "slot_powers" in draft.source
        if powered and "gain" not in draft.source:
            draft.warn(
                "missing-gain", "No antenna gain is stated and none is assumed, so EIRP and ERP are unknown."
            )
        for warning in dict.fromkeys(draft.warnings):
            names.setdefault(warning, []).append(draft.row.name)
    for warning, those in names.items():
        whom = "Every row" if len(those) == len(drafts) else show_names(those)
        yield Notice(warning.code, f"{whom}: {warning.message[0].lower()}{warning.message[1:]}")


def _differ(read: Callable[[str], float], one: str, other: str) -> bool:
    try:
        return read(one) != read(other)
    except QuantityError:
        # The row's own fault is reported with the device.
        return False


def _unused_choices(drafts: Sequence[Draft], choices: Choices) -> Iterator[Problem]:
    """A distance or gain that no row takes must not look as if it had been applied."""
    for key, read in (("distance", quantities.distance_cm), ("gain", quantities.gain_dbi)):
        if (text := getattr(choices, key)) and not any(key in one.supplied or one.problems for one in drafts):
            stated = [one.source.get(key) for one in drafts]
            if any(isinstance(own, str) and _differ(read, own, text) for own in stated):
                cause = (
                    f"every row states its own, so {quoted(text)} would not be used; to replace them, "
                    f"leave that column out"
                )
                yield Problem((key,), f"the {key} given", cause)


def _given(choices: Choices) -> dict[str, Any]:
    given = {key: getattr(choices, key) for key in ("rules", "population", "body_part")}
    return {key: value for key, value in given.items() if value is not None}


def _device_file(reading: Reading, choices: Choices) -> dict[str, Any]:
    sources, settings = [dict(draft.source) for draft in reading.drafts], reading.settings
    if exported := reading.document.exported:
        # The user's own options are no edit of the exhibit, so they come after.
        device, warnings = restore(exported, exported.settings | {"sources": sources})
        reading.warnings += warnings
        return device | _given(choices)
    if len(distances := {source["distance"] for source in sources}) == 1:
        settings = settings | {"distance": distances.pop()}
        for source in sources:
            del source["distance"]
    return settings | {"sources": sources}


def _device(drafts: Sequence[Draft], device_file: dict[str, Any]) -> Device:
    try:
        return Device.model_validate(device_file)
    except DeviceError as error:
        problems = []
        for problem in error.problems:
            match problem.path:
                case ("sources", int(at), *keys):
                    row = drafts[at].row
                    place = ", ".join([row.place, *map(str, keys)])
                    problems.append(replace(problem, path=("row", row.line.key), place=place))
                case ("distance",):
                    places = show_names([draft.row.place for draft in drafts], 3)
                    problems.append(
                        replace(problem, path=("row", drafts[0].row.line.key), place=f"{places}, distance")
                    )
                case _:
                    problems.append(problem)
        raise DeviceError(problems) from None


def _device_warnings(reading: Reading, device: Device, choices: Choices) -> Iterator[Notice]:
    if device.simultaneous is None and len(device.radios) > 1 and not reading.document.exported:
        rows = (
            "All rows"
            if len(device.radios) == len(device.sources)
            else f"The radios {show_names(device.radios)}"
        )
        yield Notice("all-together", f"{rows} are taken to transmit together, which is the worst case.")
    if choices.group and len(device.radios) < len(device.sources):
        yield Notice(
            "grouped",
            f"Rows were grouped by name; those of one radio are not added up: {show_names(device.radios)}.",
        )
    cited = [rules for rules in reading.document.cited_rules if rules not in device.rules]
    if cited and choices.rules is None and not reading.document.exported:
        titles = show_names([f"{RULE_SETS[rules].title} ({rules})" for rules in cited])
        yield Notice(
            "rules-cited",
            f"The text cites {titles}, but the rule sets assessed are: {', '.join(device.rules)}.",
        )


def read_import(document: Document, choices: Choices, default_rules: Sequence[str] = ()) -> Reading:
    """All that can be told of the device, with what stands in its way."""
    problems = check_supplied(choices)
    usable = usable_choices(choices)
    rows = [row for row in document.rows if row.line.key not in choices.skip_lines]
    drafts = [draft_source(row, document, usable) for row in rows]
    proposal = {
        row.line.key: choices.radios.get(row.line.key, "").strip()
        or draft.source.get("radio")
        or proposed_radio(row.name, label(row), (band_mhz(row) or (0,))[0])
        for row, draft in zip(rows, drafts, strict=True)
    }
    for draft in drafts if choices.group else ():
        draft.source = (
            {"name": draft.row.name, "radio": ""} | draft.source | {"radio": proposal[draft.row.line.key]}
        )
    faulty = {problem.path for problem in problems}
    lacking = (problem for draft in drafts for problem in draft.problems if problem.path not in faulty)
    problems += [*table_problems(document, choices), *gathered(lacking, len(drafts))]
    problems += _unused_choices(drafts, usable)
    if document.rows and not rows:
        problems.append(Problem((), "", "every row is left out"))
    settings = ({"rules": list(default_rules)} if default_rules else {}) | document.settings
    settings |= _given(choices)
    warnings = [*document.warnings, *table_warnings(document), *_row_warnings(drafts)]
    reading = Reading(document, drafts, settings, proposal, None, problems, warnings)
    try:
        if not problems:
            reading.device = _device(drafts, _device_file(reading, choices))
            warnings += _device_warnings(reading, reading.device, choices)
    except DeviceError as error:
        problems += error.problems
    return reading


def import_table(content: str | bytes, choices: Choices | None = None) -> Imported:
    """The device in a table, a workbook or an exhibit. Raises `DeviceError` with all that is missing."""
    choices = choices or Choices()
    reading = read_import(read_document(content, choices), choices)
    if reading.device is None:
        raise DeviceError(reading.problems)
    return Imported(reading.device, tuple(reading.warnings))
