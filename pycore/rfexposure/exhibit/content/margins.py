"""How much room there is: the charts, and the greatest antenna gains."""

import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from ...charts import distance_chart, sum_chart
from ...figures import plain, show_db
from ...inverse import Answers
from ...inverse.answers import Headroom
from ...inverse.headroom import gain_remarks
from ...power import source_power
from ...rules.base import MOBILE_FROM_CM
from ..document import Block, FigureBlock, Heading, TableBlock, TableColumn
from ..subject import Part, Subject
from .words import ABSENT, all_names, decibels

_MOST_ROWS_UNFOLDED = 10


def _charts(part: Part, answers: Answers) -> Iterator[FigureBlock]:
    bars = sum_chart(part.assessment)
    curve = distance_chart(part.case, answers.least_distance_cm, frees_pins=answers.distance_frees_pins)
    if drawings := [drawing for drawing in (bars, curve) if drawing.plotted]:
        against = [words for drawing, words in ((bars, "the limit"), (curve, "distance")) if drawing.plotted]
        caption = f"The worst case against {' and against '.join(against)}."
        if curve.plotted:
            caption += (
                " The curve is for information, and jumps wherever the method changes; this exhibit "
                "covers only the assessed distance."
            )
        yield FigureBlock(drawings, caption)


def _up_to_a_tenth(distance_cm: float | None) -> str:
    return ABSENT if distance_cm is None else f"{math.ceil(round(distance_cm * 10, 6)) / 10:.1f}"


def _remarks(part: Part, names: Sequence[str]) -> Iterator[str]:
    """The table gives the power as a margin, which is the same however the power was declared."""
    names_of: dict[str, list[str]] = {}
    for name in names:
        power = source_power(part.judged[name].declared)
        for sentence in gain_remarks(power) if power else ():
            names_of.setdefault(sentence, []).append(name)
    return (f"{all_names(own)}: {sentence}" for sentence, own in names_of.items())


def _limited_by(rooms: Sequence[Headroom]) -> dict[TableColumn, list[str]]:
    """No column where it is exposure throughout."""
    bounds = [str(room.gain_limited_by) for room in rooms]
    return {} if set(bounds) == {"exposure"} else {TableColumn("Set by", align="left"): bounds}


def _bounds(rooms: Sequence[Headroom]) -> Iterator[str]:
    names_of: dict[str | None, list[str]] = {}
    for room in (one for one in rooms if one.gain_limited_by != "exposure"):
        names_of.setdefault(room.gain_reason, []).append(room.name)
    return (f"{all_names(names)}: {reason}." for reason, names in names_of.items())


def _greatest_gains(part: Part, answers: Answers) -> Iterator[TableBlock]:
    """For mobile and fixed sources, whose grants state a greatest gain and whose antennas get changed."""
    pairs = [
        (source, room)
        for source, room in zip(part.assessment.sources, answers.sources, strict=True)
        if room.gain_limited_by and source.distance_cm >= MOBILE_FROM_CM
    ]
    if not pairs or not part.assessment.passes:
        return
    cells = {
        TableColumn("Source", align="left"): [source.name for source, _ in pairs],
        TableColumn("Declared gain", "dBi"): [decibels(source.gain_dbi) for source, _ in pairs],
        TableColumn("Greatest gain", "dBi"): [decibels(room.allowed_gain_dbi) for _, room in pairs],
        **_limited_by([room for _, room in pairs]),
        TableColumn("Power margin", "dB"): [
            ABSENT if room.power_change_db is None else show_db(room.power_change_db) for _, room in pairs
        ],
    }
    note = "Each figure holds for one source at a time, with the others as declared, and includes the sums."
    if not all(source.pinned for source, _ in pairs):
        note += " It may rest on another method than the one shown above."
    if any(source.min_distance_cm for source, _ in pairs):
        cells[TableColumn("S meets its limit at", "cm")] = [
            _up_to_a_tenth(one.min_distance_cm) for one, _ in pairs
        ]
        note += (
            " The distance at which S meets its limit is for the source alone, and is no separation "
            f"distance: a calculated field clears nothing closer than {plain(MOBILE_FROM_CM)} cm."
        )
    note = " ".join(
        [note, *_bounds([room for _, room in pairs]), *_remarks(part, [source.name for source, _ in pairs])]
    )
    columns, rows = list(cells), list(zip(*cells.values(), strict=True))
    if len(rows) > _MOST_ROWS_UNFOLDED:
        half, blank = math.ceil(len(rows) / 2), ("",) * len(columns)
        rows = [left + right for left, right in zip_longest(rows[:half], rows[half:], fillvalue=blank)]
        columns *= 2
    yield TableBlock("Greatest antenna gain", columns, rows, f"{note} {answers.gain_note}")
    mobile = {source.name for source, _ in pairs}
    if named := [one for one in answers.antennas if one.gain_limited_by and mobile.intersection(one.sources)]:
        yield TableBlock(
            "Greatest gain of each antenna",
            [
                TableColumn("Antenna", align="left"),
                TableColumn("Greatest gain", "dBi"),
                TableColumn("Set by", align="left"),
            ],
            [
                [one.name, decibels(one.allowed_gain_dbi), f"{one.limiting_source}: {one.gain_reason}"]
                for one in named
            ],
            "Each figure holds with all the sources of that antenna changed together, and the other "
            "antennas as declared.",
        )


def blocks(subject: Subject, part: Part, answers: Answers) -> Iterator[Block]:
    shown: list[Block] = [
        *(_charts(part, answers) if subject.has("charts") else ()),
        *(_greatest_gains(part, answers) if subject.has("greatest_gain") else ()),
    ]
    if shown:
        yield Heading(2, "Margins")
        yield from shown
