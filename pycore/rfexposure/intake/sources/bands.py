"""The frequency of a row that states none: from the user, from elsewhere in the document, or by its name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...notices import Notice
from ..choices import Choices
from ..figures.amounts import amount
from ..meanings.model import Entry, Fact, Row
from ..meanings.scopes import closeness, nickname, overlap, presets_for
from .declaring import band_text
from .doubts.model import Option
from .facts import Facts, Tie
from .questions import Answer, Question, answered, leave_row_out, row_quote
from .supplied import as_entries

_WIDEST_BAND = 1.2
_MOST_OFFERED = 8
_FASTEST_CLOCK_MHZ = 300


def _clusters(facts: Iterable[Fact]) -> list[list[Fact]]:
    """Bands that lie near enough to be judged as one. A numbered band is always its own."""
    clusters: dict[object, list[Fact]] = {}
    start_mhz, last = 0.0, ((0.0, 0.0),)
    for fact in sorted(facts, key=lambda one: one.scope.bands):
        if not (numbers := fact.scope.band_numbers):
            (low_mhz, high_mhz), *_ = fact.scope.bands
            start_mhz = (
                start_mhz
                if high_mhz <= _WIDEST_BAND * start_mhz or overlap(fact.scope.bands, last, 0)
                else low_mhz
            )
            last = ((start_mhz, high_mhz),)
        clusters.setdefault(numbers or start_mhz, []).append(fact)
    return list(clusters.values())


def _entries(facts: Iterable[Fact]) -> tuple[Entry, ...]:
    return tuple(entry for fact in facts for entry in fact.entries)


def _text(facts: Iterable[Fact]) -> str:
    return band_text([entry.figure for entry in _entries(facts)])


def _joined(row: Row, cluster: Sequence[Fact], around: Sequence[Fact], *, cautious: bool) -> Option:
    own = [one for one in cluster if one.table is row.table]
    if not cautious:
        # The audit needs the channel that the lab worked at.
        channels = [one for one in own if one.operand] or [one for one in own if len(one.entries) == 1]
        return Option(_entries(channels or cluster), row.entries["frequency"])
    # A passage works at its worst channel, but the source uses the whole band.
    low_mhz, high_mhz = (
        min(one.amount for one in cluster),
        max(amount(one.figure) for one in _entries(cluster)),
    )
    holding = [
        one
        for one in around
        if (band := one.scope.bands[0])[0] <= low_mhz and high_mhz <= band[1] < 1.1 * band[0]
    ]
    whole = [*cluster, *holding[: bool(own)]]
    warning = Notice(
        "from-text",
        f"Frequency {_text(whole)} was taken from the text of {cluster[0].entries[0].line.place}.",
    )
    return Option(_entries(whole), row.entries["frequency"], None if own else warning, scope=cluster[0].scope)


def _by_name(row: Row, choices: Choices, clusters: Sequence[Sequence[Fact]]) -> Option:
    offered, question_id = presets_for(row.scope), f"{row.line.key}.frequency"
    if len(offered) == 1 and choices.answers.get("bands") == "presets":
        return Option(
            as_entries("frequency", offered[0].frequency, heading=f"The preset {offered[0].name}"),
            row.entries["frequency"],
        )
    if len(offered) == 1 and not clusters:
        cause = (
            "no frequency is stated, only the band's name; take the usual band for each such name, or give it"
        )
        answers: tuple[Answer, ...] = (answered("Take the usual bands", "bands", "presets"),)
        return Option(
            question=Question(
                ("frequency",),
                row.place,
                cause,
                True,
                f"{row.name or row_quote(row)}: {offered[0].frequency}",
                answers,
            )
        )
    texts = {_text(cluster): "" for cluster in clusters} | {
        one.frequency: f" ({one.name})" for one in offered
    }
    answers = tuple(
        answered(text + name, question_id, text) for text, name in list(texts.items())[:_MOST_OFFERED]
    )
    cause = "no frequency is stated; give it, such as 2402-2480 MHz"
    if not answers:
        return Option(
            question=Question(("frequency",), row.place, cause, True, row_quote(row), (leave_row_out(row),))
        )
    return Option(
        question=Question(
            ("answer", question_id), row.place, cause, True, row_quote(row), (*answers, leave_row_out(row))
        )
    )


def bands_of(row: Row, facts: Facts, choices: Choices, *, cautious: bool) -> list[Option]:
    """One option for each band that the row stands for: it is a source in each."""
    own = row.entries["frequency"]
    nicknamed = len(own) == 1 and nickname(str(own[0].figure.number), own[0].figure.unit)
    if (own and not nicknamed) or any(one.column.meaning == "frequency" for one in row.unitless):
        return [Option()]
    pool = facts.pool(row, "frequency")
    in_passage = [
        one for one in (*pool.stated, *pool.operands) if one.table is row.table and one.entries[0].figure.unit
    ]
    if any("frequency" in one.entries[0].column.concepts for one in in_passage):
        # Beside a labelled one, a lone frequency far from it is a clock's or a filter's.
        labelled = [
            one for one in in_passage if "frequency" in one.entries[0].column.concepts or one.entries[1:]
        ]
        bands = tuple(one.scope.bands[0] for one in labelled)
        in_passage = [
            one
            for one in in_passage
            if one.amount > _FASTEST_CLOCK_MHZ or one.operand or overlap(one.scope.bands, bands)
        ]
    if text := choices.answers.get(f"{row.line.key}.frequency") or (
        not own and not in_passage and choices.frequency
    ):
        return [Option(as_entries("frequency", text), own)]
    usable = [
        one for one in in_passage or pool.stated or pool.operands or pool.others if one.entries[0].figure.unit
    ]
    # A channel that another source was worked out at is not this one's, unless they are one radio.
    usable = [
        one
        for one in usable
        if in_passage
        or (pool.tie or 0) >= Tie.DOCUMENT
        or not row.scope
        or closeness(one.scope, row.scope)
        or one.weak
    ]
    named = [one for one in usable if one.scope.families & row.scope.families]
    clusters = _clusters(usable if in_passage else named or usable)
    if not in_passage and row.scope.band_numbers and not any(one.scope.band_numbers for one in usable):
        clusters = [one for one in clusters if overlap(row.scope.likely_bands, one[0].scope.bands, 0)]
    if len(clusters) == 1 or (
        clusters and (in_passage or named or row.scope.likely_bands or facts.has_one_power)
    ):
        around = [one for one in (*pool.stated, *pool.others) if not one.weak and len(one.entries) > 1]
        return [
            _joined(row, cluster, around, cautious=cautious)
            for cluster in clusters[: None if cautious else 1 if len(clusters) == 1 else 0]
        ] or [Option()]
    return [Option()] if own else [_by_name(row, choices, clusters)]


def in_band(row: Row, option: Option) -> Row:
    if not option.added:
        return row
    changed = row.changed(option.added, option.dropped)
    numbers = (
        row.scope.band_numbers & option.scope.band_numbers
        or option.scope.band_numbers
        or row.scope.band_numbers
    )
    return replace(
        changed, scope=row.scope._replace(bands=(changed.band,) if changed.band else (), band_numbers=numbers)
    )
