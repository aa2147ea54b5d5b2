"""Results as text for a terminal."""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from ..assessment import Assessment, Result, SourceResult
from ..device import Device
from ..figures import plain, show_db, show_distance, show_names
from ..inverse import Answers, Solution
from ..inverse.answers import Headroom
from ..rules import RULE_SETS
from ..verdicts import NOT_CLEARED, VERDICTS

_WIDTH = 100
_ABSENT = "-"


def _columns_wide(text: str) -> int:
    return sum(
        2 if unicodedata.east_asian_width(char) in "WF" else not unicodedata.combining(char) for char in text
    )


def table(rows: Sequence[Sequence[str]], align: str) -> Iterator[str]:
    """The first row is the heading; `align` has an l or an r for each column."""
    widths = [max(map(_columns_wide, column)) for column in zip(*rows, strict=True)]
    for row in (rows[0], ["-" * width for width in widths], *rows[1:]):
        gaps = (" " * (width - _columns_wide(cell)) for cell, width in zip(row, widths, strict=True))
        cells = (
            cell + gap if side == "l" else gap + cell
            for cell, gap, side in zip(row, gaps, align, strict=True)
        )
        yield "  ".join(cells).rstrip()


def wrapped(text: str, first: str = "") -> str:
    """A paragraph; lines after the first hang under the text that follows `first`."""
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False
    )


def _source_row(source: SourceResult) -> list[str]:
    shown = source.shown
    frequency = None if source.frequency_mhz is None else plain(source.frequency_mhz)
    words = VERDICTS[source.verdict].of_a_source if source.applicable else NOT_CLEARED
    result = words.lower() if source.passes else words.upper()
    cells = (
        source.name,
        source.method,
        frequency,
        show_distance(source.distance_cm),
        shown.value,
        shown.limit,
    )
    return [cell or _ABSENT for cell in (*cells, shown.unit, shown.ratio, result)]


def _reasons(source: SourceResult, *, working: bool) -> Iterator[str]:
    yield f"\n{source.name}" + (
        f": {source.citations[0].clause}" if source.citations else f": {source.reason}"
    )
    for step in source.working if working else ():
        yield wrapped(f"{step.label}: {step.equation}", "  ")
    for other in source.other_methods:
        yield wrapped(f"{other.method}: {other.reason or f'ratio {other.shown_ratio}'}", "  - ")


def _fixes(answers: Answers) -> Iterator[str]:
    if answers.fixes:
        yield wrapped(f"Responsible: {show_names(answers.responsible)}. Ways out:")
    for fix in answers.fixes:
        elsewhere = f" Not enough for {show_names(fix.fails_in)}." if fix.changes and fix.fails_in else ""
        yield wrapped(fix.message + elsewhere, "  - ")


def _answers_first(result: Result) -> Iterator[str]:
    for one in result.assessments:
        share = f" The worst case is {one.shown_share} of what is allowed." if one.shown_share else ""
        yield wrapped(one.summary.answer + share, f"{one.market} ({one.rules}): ")


def _left_out(names: list[str]) -> list[str]:
    return [wrapped(f"{show_names(names, len(names))}.", "Left out of this market: ")] if names else []


def _assessment(assessment: Assessment, answers: Answers | None, *, working: bool) -> Iterator[str]:
    yield f"\n{assessment.market}: {assessment.title} ({assessment.rules})\n"
    heading = ["Source", "Method", "MHz", "Distance", "Value", "Limit", "Unit", "Ratio", "Result"]
    yield from table([heading, *map(_source_row, assessment.sources)], "llrrrrlrl")
    for source in assessment.sources:
        if working or not source.method:
            yield from _reasons(source, working=working)
    yield ""
    yield from (wrapped(one.text, "Together: ") for one in assessment.sums)
    yield from _left_out(assessment.left_out)
    for warning in sorted(assessment.gathered_warnings, key=lambda one: one.minor):
        about = f"{show_names(warning.sources)}: " if warning.sources else ""
        yield wrapped(
            f"{about}{warning.message} [{warning.code}]", "Note: " if warning.minor else "Warning: "
        )
    summary = assessment.summary
    yield wrapped(
        " ".join(filter(None, (f"{summary.headline.upper()}.", summary.explanation, summary.margin)))
    )
    for one in assessment.depends_on:
        yield wrapped(f"{show_names(one.sources)}: {one.message} [{one.code}]", "  - ")
    if assessment.unfinished:
        yield wrapped(f"{show_names([one.source for one in assessment.unfinished])}.", "Gain still to give: ")
    if answers:
        yield from _fixes(answers)


def _title(device: Device) -> str:
    return " ".join(device.name.split()) or "Unnamed device"


def result_text(device: Device, result: Result, solution: Solution | None, *, working: bool = False) -> str:
    lines = [_title(device), "", *_answers_first(result)]
    for index, assessment in enumerate(result.assessments):
        lines += _assessment(assessment, solution.answers[index] if solution else None, working=working)
    return "\n".join([*lines, f"\nVerdict: {VERDICTS[result.verdict].headline.lower()}"])


def _headroom_row(found: Headroom) -> list[str]:
    def decibels(value: float | None, *, signed: bool = False) -> str:
        return _ABSENT if value is None else show_db(value, signed=signed)

    return [
        found.name,
        decibels(found.power_change_db, signed=True),
        decibels(found.max_power_dbm),
        decibels(found.allowed_gain_change_db, signed=True),
        "any" if found.any_gain and not found.gain_limited_by else decibels(found.allowed_gain_dbi),
        found.gain_limited_by or _ABSENT,
        _ABSENT if found.max_duty_percent is None else plain(found.max_duty_percent),
        " ".join(filter(None, (found.note or ("" if found.enough else "Not enough alone."), found.remark))),
    ]


def _bounds(answers: Answers) -> Iterator[str]:
    names_of: dict[str | None, list[str]] = {}
    for found in (one for one in answers.sources if one.gain_limited_by in ("service", "grant")):
        names_of.setdefault(found.gain_reason, []).append(found.name)
    yield from (wrapped(f"{show_names(names)}: {reason}.") for reason, names in names_of.items())
    for one in answers.antennas:
        most = "" if one.allowed_gain_dbi is None else f"at most {show_db(one.allowed_gain_dbi)} dBi, set by "
        where = f" ({one.limiting_source})" if one.limiting_source else ""
        yield wrapped(f"{most}{one.gain_reason}{where}.", f"Antenna {one.name}: ")


def solution_text(device: Device, solution: Solution) -> str:
    lines = [_title(device)]
    heading = ["Source", "Power dB", "Most dBm", "Gain dB", "Most dBi", "Set by", "Most duty %", "Note"]
    for answers in solution.answers:
        rule_set = RULE_SETS[answers.rules]
        lines += [
            (
                f"\n{rule_set.market.name}: {rule_set.title} ({rule_set.id}): "
                f"{'passes' if answers.passes else 'does not pass'}"
            ),
            *_left_out([one.name for one in device.sources if not one.exists_in(rule_set.market)]),
            *map(wrapped, filter(None, (answers.statement_note, answers.distance_note))),
            *(wrapped(one.text, f"  {one.language}: ") for one in answers.statements),
            "\nHow far each may change, one figure of one source at a time:\n",
            *table([heading, *map(_headroom_row, answers.sources)], "lrrrrlrl"),
            "",
            *_bounds(answers),
            wrapped(answers.gain_note),
            *_fixes(answers),
        ]
    return "\n".join(lines)
