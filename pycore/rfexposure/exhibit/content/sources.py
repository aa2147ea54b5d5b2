"""What holds under every rule set: the conditions of use, the radios, and how each power was found."""

from collections.abc import Callable, Iterator, Sequence

from ...assessment.case import Case
from ...assessment.radios import Radios
from ...carried import MARKETS, PERMIT_COLUMNS, PERMITS, permit_cells
from ...device import Device, Source
from ...figures import plain
from ...power import GSM_FRAME_SLOTS, derivation_steps, source_power
from ...rules.base import MOBILE_FROM_CM
from ...units import DIPOLE_GAIN_DBI
from ..document import Block, Bullets, Heading, LabelledList, Paragraph, TableBlock, TableColumn
from ..notation import Notation
from ..subject import Subject
from .words import ABSENT, BODY_PARTS, POPULATIONS, all_names, distance, equation

_DERIVATION_NOTES: dict[Callable[[Source], object], str] = {
    lambda source: source.slot_powers: f"Burst powers are in mW, and a frame has {GSM_FRAME_SLOTS} slots.",
    lambda source: source.field_strength: (
        "With the field strength E in V/m and the measuring distance d in m, the formula gives watts. "
        "A level of L dBµV/m is 10^(L/20) µV/m."
    ),
    lambda source: source.gains[1:]: (
        "N antennas of gain G (dBi) are combined as in KDB 662911, with the total power of all ports."
    ),
}


def _separation(case: Case) -> str:
    names_at: dict[float, list[str]] = {}
    for source, exposure in zip(case.sources, case.exposures, strict=True):
        names_at.setdefault(exposure.distance_cm, []).append(source.name)
    lines = []
    for distance_cm, names in sorted(names_at.items(), reverse=True):
        use = "portable" if distance_cm < MOBILE_FROM_CM else "mobile or fixed"
        lines.append(
            f"{distance(distance_cm)}, {use}" + (f": {all_names(names)}" if len(names_at) > 1 else "")
        )
    return "\n".join(lines)


def conditions(subject: Subject) -> list[tuple[str, str]]:
    """What the result depends on, apart from the sources."""
    given, spacing_cm = subject.parts[0].conditions, subject.parts[0].case.spacing_cm
    rows = [("Population", POPULATIONS[given.population]), ("Body part", BODY_PARTS[given.body_part])]
    if given.reflection != 1:
        rows.append(("Reflection factor", plain(given.reflection)))
    tables = dict.fromkeys(filter(None, (part.case.rule_set.interpolated_table for part in subject.parts)))
    if given.interpolate_distance and tables:
        rows.append(("Interpolate distance", f"Yes, in the table of {all_names(tables)}"))
    if spacing_cm is not None:
        rows.append(("Antenna spacing", distance(spacing_cm)))
    return rows


def _radios(radios: Radios) -> Iterator[str]:
    for together in radios.sets:
        yield f"These radios can transmit together: {all_names(together)}."
    if len(radios.sources_of) == 1:
        yield f"The device has one radio, {radios.radio_of[0]}, so nothing transmits together."
    elif alone := radios.alone:
        yield f"Taken never to transmit with another radio: {all_names(alone)}."
    if any(len(indexes) > 1 for indexes in radios.sources_of.values()):
        yield "The sources of one radio never transmit together."


def _declared_cells(source: Source, device: Device) -> dict[str, str | None]:
    return {
        "Source": source.name,
        "Radio": source.radio_name,
        "Frequency": source.frequency,
        "Conducted power": source.power,
        "Slot powers": "; ".join(source.slot_powers or ()),
        "Declared EIRP": source.eirp,
        "Declared ERP": source.erp,
        "Field strength": source.field_strength,
        "Measured at": source.measured_at,
        "Measured value": source.evaluated,
        "Gain": "; ".join(source.gains),
        "Combining": source.combined_as if source.gains[1:] else None,
        "Tolerance": source.tolerance,
        "Cable loss": source.cable_loss,
        "Duty cycle": source.duty_cycle,
        "Distance": source.distance or device.distance,
        "Declared service": source.deciding_service,
    }


def _declared_table(subject: Subject) -> TableBlock:
    """The inputs as they were written, so that the assessment can be repeated from the exhibit alone."""
    rows = [
        _declared_cells(source, subject.device) | {"Pinned method": subject.pins(index), MARKETS: markets}
        for index, (source, markets) in enumerate(zip(subject.device.sources, subject.markets(), strict=True))
    ]
    used = [name for name in rows[0] if any(row[name] for row in rows)]
    return TableBlock(
        "Sources as declared",
        [TableColumn(name, align="left") for name in used],
        [[" ".join((row[name] or ABSENT).split()) for name in used] for row in rows],
        "A pinned method was chosen by the preparer." if "Pinned method" in used else "",
    )


def permits(device: Device) -> Iterator[TableBlock]:
    """For the sources that give any."""
    cells = {one.name: permit_cells(one.model_dump(exclude_none=True)) for one in device.sources}
    rows = {name: row for name, row in cells.items() if any(row.values())}
    if used := [heading for heading in PERMIT_COLUMNS if any(row[heading] for row in rows.values())]:
        yield TableBlock(
            PERMITS,
            [TableColumn(heading, align="left") for heading in ("Source", *used)],
            [[name, *(row[heading] or ABSENT for heading in used)] for name, row in rows.items()],
            "These are as declared. They can bound the greatest antenna gain, and change no result.",
        )


def _powers(sources: Sequence[Source], *, with_working: bool) -> Iterator[Block]:
    powered = [(source, power) for source in sources if (power := source_power(source))]
    if not powered:
        return
    yield Heading(2, "Power")
    yield Paragraph(
        "P is the greatest time-averaged power of a source: its conducted power plus the tune-up tolerance, "
        "times any duty cycle built into it. In decibels, EIRP = P − cable loss + gain (dBi), and "
        f"ERP = EIRP − {plain(DIPOLE_GAIN_DBI)} dB."
    )
    if not all(power.conducted for _, power in powered):
        yield Paragraph(
            "A declared EIRP, ERP or field strength already includes the antenna. For such a source the "
            "tolerance and duty cycle apply to the EIRP, and P = EIRP − gain."
        )
    derived = [
        (source.name, Notation(step.label), equation(step))
        for source, power in powered
        for step in derivation_steps(source, power)
    ]
    if derived and with_working:
        columns = [TableColumn(name, align="left") for name in ("Source", "Figure", "Working")]
        notes = [note for key, note in _DERIVATION_NOTES.items() if any(map(key, sources))]
        yield TableBlock("Derived powers and gains", columns, derived, Notation(" ".join(notes)))


def blocks(subject: Subject) -> Iterator[Block]:
    case, device = subject.whole[0], subject.device
    rows = [] if device.body_part == "implant" else [("Separation distance", _separation(case))]
    yield Heading(1, "The device as declared")
    yield LabelledList([*rows, *conditions(subject)])
    yield _declared_table(subject)
    yield Bullets(list(_radios(case.radios)))
    yield from permits(device)
    yield from _powers(device.sources, with_working=subject.has("working"))
