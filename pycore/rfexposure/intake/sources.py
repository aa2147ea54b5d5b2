"""From a row to a source of the device file, with every doubt on the way told."""

import math
import re

from .. import quantities
from ..errors import Problem
from ..numerals import QuantityError
from .amounts import SLACK, amount, from_linear
from .cells import Figure
from .choices import Choices
from .document import Document, band_mhz
from .draft import Draft, band_text
from .headings import MEANINGS
from .powers import (
    RADIATED,
    rank,
)
from .radios import family
from .source_power import add_power, add_slots
from .tables.rows import Row

_RULE_FLOOR_CM = 0.5
_PLAUSIBLE_MHZ = {"Wi-Fi": (700, 75_000), "Bluetooth": (2_000, 3_000), "WWAN": (300, 7_500), "NFC": (0.1, 30)}


def _frequency(draft: Draft) -> None:
    row = draft.row
    if not (band := band_mhz(row)):
        draft.source["frequency"] = draft.from_elsewhere("frequency")
        return
    draft.source["frequency"] = text = band_text([entry.figure for entry in row.entries["frequency"]])
    low_mhz, high_mhz = _PLAUSIBLE_MHZ.get(technology := family(row.name), (0, 0))
    settled = (
        any(one.column.chosen for one in row.entries["frequency"]) or row.line.key in draft.choices.cells
    )
    # Only a slip of a thousand, as from GHz under a heading in MHz, or a channel's number, is refused.
    if (
        high_mhz
        and not (settled or draft.document.exported)
        and (band[1] < low_mhz / 4 or band[0] > high_mhz * 100)
    ):
        draft.refuse(f"{text} is no frequency of {technology}; correct it, or set the column's unit")


def _distance(draft: Draft) -> None:
    row = draft.row
    headed = [column.at for column in row.table.having("value", "limit", "ratio") if column.at]
    if row.entries["distance"]:
        closest = min((entry.figure for entry in row.entries["distance"]), key=amount)
        if closest.bound == "<" and amount(closest) > _RULE_FLOOR_CM:
            draft.refuse(
                f"“less than {closest.text}” is no distance to calculate with; give the least distance"
            )
        draft.source["distance"] = closest.text
    elif headed:
        draft.source["distance"] = min(headed, key=quantities.distance_cm)
    else:
        draft.source["distance"] = draft.from_elsewhere("distance")


def _restates_a_gain(row: Row, figure: Figure) -> bool:
    """Whether a bare number is one of the row's gains over again. If not, it may be a further gain."""
    return any(
        math.isclose(float(figure.number), from_linear(amount(one.figure), unit), rel_tol=SLACK, abs_tol=0.06)
        for one in row.entries["gain"]
        for unit in MEANINGS["gain"].units
    )


def _unit_problems(draft: Draft) -> None:
    row = draft.row
    for column, figure, _ in row.unitless:
        twinned = row.entries[column.meaning] and (
            _restates_a_gain(row, figure)
            if column.meaning == "gain"
            else any(rank(one) == 2 and "greatest" in one.column.tags for one in row.entries["power"])
        )
        if not twinned:
            meaning = MEANINGS[column.meaning]
            cause = (
                f"the unit of the {meaning.label.lower()} is not stated; say which: "
                f"{', '.join(meaning.units)}"
            )
            path = ("unit", row.table.number, column.index + 1, column.meaning)
            draft.problems.append(Problem(path, f"{row.table.place}, {column.title}", cause, missing=True))


def _fill(draft: Draft) -> None:
    row, source = draft.row, draft.source
    _frequency(draft)
    if row.entries["slot_powers"]:
        add_slots(draft)
    elif any(row.entries[meaning] for meaning in ("power", *RADIATED)):
        add_power(draft)
        for entry in row.entries["evaluated"]:
            draft.warn("column-unused", f"{entry.column.title} was not used, since the row gives a power.")
    elif row.entries["evaluated"]:
        source["evaluated"] = max((entry.figure for entry in row.entries["evaluated"]), key=amount).text
    else:
        draft.refuse("it gives no power; give one, or leave the row out")
    _distance(draft)
    if pins := [pin for cell in row.words("pin") for pin in re.split(r"[;,] ?", cell)]:
        source["method"] = pins if len(pins) > 1 else pins[0]
    for column in row.merged:
        if column.meaning not in ("name", "radio"):
            draft.warn("merged-cell", f"Empty cells under {column.title} were read as one merged cell.")


def draft_source(row: Row, document: Document, choices: Choices, *, cautious: bool = True) -> Draft:
    """The row's source, which is whole only if the draft has no problems."""
    draft = Draft(row, document, choices, cautious, {"name": row.name}, problems=list(row.problems))
    _unit_problems(draft)
    # An audit can check much without the gain, and lists the rest.
    if any(cautious or problem.path[::3] != ("unit", "gain") for problem in draft.problems):
        # Everything that the table lacks is asked for at once.
        headed = any(column.at for column in row.table.having("value", "limit", "ratio"))
        for meaning in ("frequency", "distance")[: 1 if headed else 2]:
            if not row.table.having(meaning):
                draft.from_elsewhere(meaning)
        return draft
    if row.words("name") and (radios := row.words("radio")) and radios[0] != row.name:
        draft.source["radio"] = radios[0]
    try:
        _fill(draft)
    except QuantityError as error:
        draft.refuse(str(error))
    draft.source = {key: value for key, value in draft.source.items() if value is not None}
    return draft
