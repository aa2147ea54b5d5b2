"""From what was read to a device, with what is still open and what was left out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .. import quantities
from ..device import Device
from ..device.problems import quoted
from ..errors import DeviceError, Problem
from ..figures import show_names
from ..notices import Notice
from ..numerals import QuantityError
from ..rules import RULE_SETS
from .choices import Choices
from .notices import reading_warnings
from .own import restore
from .own.markets import in_new_markets
from .reading import Reading, open_file, read
from .sources import Sources, read_sources
from .sources.drafts import Draft
from .sources.open_figures import open_questions
from .sources.questions import gathered
from .sources.radios import proposed_radio
from .sources.remarks import worded_questions
from .sources.strays import band_question, is_a_sar_report, stray_questions, table_questions, unassessed_bands
from .sources.supplied import GIVEN, check_supplied, usable_choices
from .sources.unplaced import unplaced_questions

NO_SOURCE = (
    "no table of sources was found, and no sentence gives a transmitter's power; a table needs a "
    "heading over each column, with at least a frequency and a power, such as “Frequency (MHz)” and "
    "“Power (dBm)”"
)
SAR_REPORT = (
    "this is a report of measured SAR, with no calculation in it; to use a result, enter the highest "
    "reported SAR as a source's measured value"
)


@dataclass(frozen=True)
class Imported:
    """A device, and what the user should check about how it was read."""

    device: Device
    warnings: tuple[Notice, ...]


@dataclass(frozen=True)
class Proposal:
    """An import that may still have problems."""

    reading: Reading
    sources: Sources
    settings: dict[str, Any]
    radios: Sequence[str]
    """The proposed one for each source."""
    problems: Sequence[Problem]
    warnings: Sequence[Notice]
    device: Device | None = None


def _differ(read_quantity: Callable[[str], float], one: str, other: str) -> bool:
    try:
        return read_quantity(one) != read_quantity(other)
    except QuantityError:
        # The row's own fault is reported with the device.
        return False


def _unused_choices(drafts: Sequence[Draft], choices: Choices) -> Iterator[Problem]:
    """A distance or gain that no row takes must not look as if it had been applied."""
    for key, read_quantity in (("distance", quantities.distance_cm), ("gain", quantities.gain_dbi)):
        taken = any(entry.line is GIVEN for one in drafts for entry in one.row.entries[key])
        stated = (
            [one.source.get(key) for one in drafts] if (text := getattr(choices, key)) and not taken else []
        )
        if any(isinstance(own, str) and _differ(read_quantity, own, text) for own in stated):
            cause = f"every row states its own, so {quoted(text)} would not be used"
            cause += "; to replace them, leave that column out"
            yield Problem((key,), f"the {key} given", cause)


def _problems(reading: Reading, sources: Sources, choices: Choices) -> list[Problem]:
    document, drafts, ours = reading.document, sources.drafts, reading.opened.export is not None
    problems, usable = check_supplied(choices), usable_choices(choices)
    faulty = {problem.path for problem in problems}
    asked = [one for draft in drafts for one in open_questions(draft, ours=ours) if one.path not in faulty]
    if not ours:
        problems += [*table_questions(document, drafts, choices), *stray_questions(document, choices)]
        problems += unplaced_questions(document, drafts, choices)
        problems += filter(
            None, (band_question(fact, drafts) for fact in unassessed_bands(sources.facts, drafts))
        )
        asked += worded_questions(document, drafts, choices)
    problems += gathered(asked, len(drafts))
    problems += [] if problems else _unused_choices(drafts, usable)
    if not drafts and not problems:
        left_out = choices.skip_tables or any(
            one.row.line.key in choices.skip_lines for one in sources.set_aside
        )
        return [Problem((), "", "every row is left out" if left_out else NO_SOURCE)]
    return problems


def _given(choices: Choices) -> dict[str, Any]:
    given = {key: getattr(choices, key) for key in ("rules", "population", "body_part")}
    return {key: value for key, value in given.items() if value is not None}


def stated_radio(draft: Draft) -> str:
    """Empty unless the row has a column for it."""
    radios = draft.row.words("radio") if draft.row.words("name") else []
    return radios[0] if radios and radios[0] != draft.row.name else ""


def _device_file(proposal: Proposal, choices: Choices) -> tuple[dict[str, Any], list[Notice]]:
    sources = []
    for draft, proposed in zip(proposal.sources.drafts, proposal.radios, strict=True):
        radio = proposed if choices.group else stated_radio(draft)
        sources.append({"name": draft.row.name} | ({"radio": radio} if radio else {}) | draft.source)
    if export := proposal.reading.opened.export:
        # The user's own options are no edit of the exhibit, so they come after.
        device, warnings = restore(export, export.settings | {"sources": sources})
        return in_new_markets(device, choices.rules or ()) | _given(choices), warnings
    settings = proposal.settings
    if len(distances := {source["distance"] for source in sources}) == 1:
        settings = settings | {"distance": distances.pop()}
        for source in sources:
            del source["distance"]
    return settings | {"sources": sources}, []


def _at_its_row(problem: Problem, drafts: Sequence[Draft]) -> Problem:
    match problem.path:
        case ("sources", int(at), *keys) if at < len(drafts):
            row = drafts[at].row
            return replace(problem, path=("row", row.line.key), place=", ".join([row.place, *map(str, keys)]))
        case ("distance",):
            places = show_names([draft.row.place for draft in drafts], 3)
            return replace(problem, path=("row", drafts[0].row.line.key), place=f"{places}, distance")
    return problem


def _device_warnings(reading: Reading, device: Device, choices: Choices) -> Iterator[Notice]:
    if reading.opened.export:
        return
    if device.simultaneous is None and len(device.radios) > 1:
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
    if choices.rules is None and (
        cited := [rules for rules in reading.cited_rules if rules not in device.rules]
    ):
        titles = show_names([f"{RULE_SETS[rules].title} ({rules})" for rules in cited])
        yield Notice(
            "rules-cited",
            f"The text cites {titles}, but the rule sets assessed are: {', '.join(device.rules)}.",
        )


def refuse_a_sar_report(reading: Reading, choices: Choices) -> None:
    """Unless the user has said what its columns are."""
    if not reading.opened.export and not choices.columns and is_a_sar_report(reading.document):
        raise DeviceError(SAR_REPORT)


def propose(reading: Reading, choices: Choices, default_rules: Sequence[str] = ()) -> Proposal:
    """All that can be told of the device, with what stands in its way."""
    refuse_a_sar_report(reading, choices)
    sources = read_sources(reading.document, usable_choices(choices), reading.tables(with_results=False))
    radios = [
        choices.radios.get(one.row.line.key, "").strip() or stated_radio(one) or proposed_radio(one.row)
        for one in sources.drafts
    ]
    settings = ({"rules": list(default_rules)} if default_rules else {}) | reading.settings | _given(choices)
    problems, warnings = (
        _problems(reading, sources, choices),
        list(reading_warnings(reading, sources, choices)),
    )
    proposal = Proposal(reading, sources, settings, radios, problems, warnings)
    if problems:
        return proposal
    try:
        device_file, restored = _device_file(proposal, choices)
        device = Device.model_validate(device_file)
    except DeviceError as error:
        return replace(proposal, problems=[_at_its_row(one, sources.drafts) for one in error.problems])
    return replace(
        proposal, device=device, warnings=[*warnings, *restored, *_device_warnings(reading, device, choices)]
    )


def imported(proposal: Proposal) -> Imported:
    if proposal.device is None:
        raise DeviceError(proposal.problems)
    return Imported(proposal.device, tuple(proposal.warnings))


def import_table(content: str | bytes, choices: Choices | None = None) -> Imported:
    """The device in a table, a workbook, a PDF or an exhibit. Raises `DeviceError` with all that is open."""
    choices = choices or Choices()
    return imported(propose(read(open_file(content, choices), choices), choices))
