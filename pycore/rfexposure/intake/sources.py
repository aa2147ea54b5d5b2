"""From a row to a source of the device file, with every doubt on the way told."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from .. import quantities
from ..device.problems import quoted
from ..errors import Problem
from ..figures import plain
from ..numerals import QuantityError
from ..quantities import from_db, to_db
from ..rules.base import Notice
from .amounts import SLACK, amount, span
from .cells import Figure
from .choices import Choices
from .document import Document, band_mhz
from .headings import MEANINGS
from .powers import (
    RADIATED,
    as_eirp,
    best_gains,
    best_power,
    combined_gain,
    computed,
    is_averaged,
    rank,
    tolerance_db,
    tune_up,
)
from .radios import family
from .tables.rows import Entry, Row

_SUPPLIED: dict[str, Callable[[str], object]] = {
    "distance": quantities.distance_cm,
    "gain": quantities.gain_dbi,
    "frequency": quantities.band_mhz,
    "measured_at": quantities.measuring_distance_cm,
}
_ASKED = {
    "distance": "no distance is stated; give the separation from people, such as 20 cm or 5 mm",
    "frequency": "no frequency is stated; give it, such as 2402-2480 MHz",
    "measured_at": "a field strength needs the distance it was measured at, such as 3 m",
}
_RULE_FLOOR_CM = 0.5
_PLAUSIBLE_MHZ = {"Wi-Fi": (700, 75_000), "Bluetooth": (2_000, 3_000), "WWAN": (300, 7_500), "NFC": (0.1, 30)}


def check_supplied(choices: Choices) -> list[Problem]:
    """The faults in the quantities that the user supplies."""
    problems = []
    for key, read in _SUPPLIED.items():
        try:
            if text := getattr(choices, key):
                read(text)
        except QuantityError as error:
            problems.append(
                Problem((key,), f"the {MEANINGS[key].label.lower()} given", f"{quoted(text)}: {error}")
            )
    return problems


def usable_choices(choices: Choices) -> Choices:
    """Without the quantities that cannot be read, such as one that is still being typed."""
    unreadable: dict[str, Any] = {str(problem.path[0]): None for problem in check_supplied(choices)}
    return replace(choices, **unreadable)


@dataclass(eq=False)
class Draft:
    """A row on its way to being a source. `cautious` takes the worse of two figures that disagree."""

    row: Row
    document: Document
    choices: Choices
    cautious: bool = True
    source: dict[str, Any] = field(default_factory=dict)
    basis: Entry | None = None
    """The power that the source was given."""
    gains: list[Entry] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    """What neither the table nor its text states, whether or not the user has supplied it."""
    supplied: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Notice(code, message))

    def refuse(self, cause: str) -> None:
        self.problems.append(Problem(("row", self.row.line.key), self.row.place, cause))

    def from_elsewhere(self, meaning: str) -> str | None:
        """What the user gives, or else the text around the table, for a row that states none."""
        self.lacking.append(meaning)
        if text := getattr(self.choices, meaning):
            self.supplied.append(meaning)
            return str(text)
        if remark := self.document.remark(meaning, self.row.table):
            text = _band_text(list(remark.figures)) if meaning == "frequency" else remark.figures[0].text
            self.warn(
                "from-text",
                f"{MEANINGS[meaning].label} {text} was taken from the text of {remark.line.place}.",
            )
            return text
        if meaning in _ASKED:
            self.problems.append(Problem((meaning,), self.row.place, _ASKED[meaning], missing=True))
        return None


def _band_text(figures: list[Figure]) -> str:
    low, high = min(figures, key=amount), max(figures, key=amount)
    if low is high:
        return low.text
    return f"{low.text.split()[0] if low.unit == high.unit else low.text}-{high.text}"


def _frequency(draft: Draft) -> None:
    row = draft.row
    if not (band := band_mhz(row)):
        draft.source["frequency"] = draft.from_elsewhere("frequency")
        return
    draft.source["frequency"] = text = _band_text([entry.figure for entry in row.entries["frequency"]])
    low_mhz, high_mhz = _PLAUSIBLE_MHZ.get(technology := family(row.name), (0, 0))
    settled = (
        any(one.column.chosen for one in row.entries["frequency"]) or row.line.key in draft.choices.cells
    )
    # Only a slip of a thousand, as from GHz under a heading in MHz, or a channel's number, is refused.
    if high_mhz and not settled and (band[1] < low_mhz / 4 or band[0] > high_mhz * 100):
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


def _measured_at(draft: Draft, entry: Entry) -> str | None:
    columns = [one.figure.text for one in draft.row.entries["measured_at"]]
    return (
        entry.figure.at or entry.column.at or next(iter(columns), None) or draft.from_elsewhere("measured_at")
    )


def _implied_gain(draft: Draft, power: Entry) -> str | None:
    """The gain that lies between a conducted and a radiated power, in a table with no gain of its own."""
    row = draft.row
    if not (radiated := best_power(row, "eirp") or best_power(row, "erp")):
        return None
    # The radiated figure was made from the nearest power before it, unless it is a tune-up figure too.
    earlier = [one for one in row.entries["power"] if one.column.index < radiated.column.index]
    start = power if rank(radiated) == 2 or not earlier else max(earlier, key=lambda one: one.column.index)
    start = next((one for one in earlier if one.column.words == start.column.words), start)
    topped = rank(radiated) == 2 or start.figure.plus_minus_db is None
    added_db = max(0.0, tolerance_db(row, start) - tolerance_db(row, radiated)) if topped else 0.0
    duties = row.entries["duty_cycle"] if is_averaged(row, radiated) and not is_averaged(row, start) else []
    start_mw = amount(start.figure) * from_db(added_db) * (amount(duties[0].figure) if duties else 1)
    eirp_mw = as_eirp(radiated.column.meaning, amount(radiated.figure), 1, 0)
    if min(start_mw, eirp_mw) <= 0:
        return None
    draft.warn(
        "implied-gain", f"The gain is the difference of {radiated.column.title} and {start.column.title}."
    )
    loss_db = sum(float(one.figure.number) for one in row.entries["cable_loss"])
    return computed(to_db(eirp_mw / start_mw) + loss_db, "dBi").text


def _gain(draft: Draft, power: Entry | None) -> None:
    row, source = draft.row, draft.source
    draft.gains = best_gains(row, cautious=draft.cautious)
    if draft.gains != best_gains(row, cautious=False):
        draft.warn(
            "figures-disagree", f"The gains disagree; the higher, {draft.gains[0].column.title}, was taken."
        )
    texts = [entry.figure.text for entry in draft.gains]
    if len(texts) > 1:
        source["gain"] = texts
        if combining := row.words("combining"):
            source["combining"] = combining[0].lower()
        else:
            draft.warn(
                "several-gains", "Several gains are taken as antennas that transmit together, correlated."
            )
    elif texts:
        source["gain"] = texts[0]
    else:
        stated = draft.choices.gain or draft.document.remark("gain", row.table)
        implied = None if stated or not power else _implied_gain(draft, power)
        source["gain"] = implied or draft.from_elsewhere("gain")
    added = [one for one in row.entries["added_gain"] if one.figure.number]
    if added and source["gain"] and not any("total" in one.column.tags for one in draft.gains):
        source["gain"] = computed(to_db(_linear_gain(draft)) + float(added[0].figure.number), "dBi").text
        draft.warn("added-gain", f"{added[0].column.title} was added to the antenna gain.")


def _linear_gain(draft: Draft) -> float:
    gain = draft.source.get("gain") or []
    gains = [
        computed(quantities.gain_dbi(text), "dBi") for text in ([gain] if isinstance(gain, str) else gain)
    ]
    return combined_gain(gains, correlated=draft.source.get("combining") != "uncorrelated")


def _worse_power(draft: Draft, best: Entry, loss_db: float) -> Entry:
    """The power that radiates most, if it is clearly above the declared one."""
    row, gain = draft.row, _linear_gain(draft) / from_db(loss_db)

    def eirp_mw(entry: Entry, end: int) -> float:
        at = entry.column.meaning == "field_strength" and (
            entry.figure.at or entry.column.at or _measured_at(draft, entry)
        )
        value = max(span(entry.figure)[end], 0.0)
        at_cm = quantities.distance_cm(at) if at else 0.0
        return as_eirp(entry.column.meaning, value, gain, at_cm) * from_db(tolerance_db(row, entry))

    meanings = ("power", "eirp", "erp") if best.column.meaning != "field_strength" else ("power", *RADIATED)
    others = [one for meaning in meanings for one in row.entries[meaning]]
    others += [one for one in row.entries["field_strength"] if one.figure.at or one.column.at]
    worst = max(others, key=lambda one: eirp_mw(one, 0))
    if eirp_mw(worst, 0) <= eirp_mw(best, 1) * (1 + SLACK):
        return best
    peak = "peak" in worst.column.tags and rank(worst) < rank(best) and "peak" not in best.column.tags
    taken = best if peak else worst
    draft.warn(
        "figures-disagree",
        f"{worst.column.title} gives more than {best.column.title}; {taken.column.title} was taken.",
    )
    return taken


def _averaging(draft: Draft, basis: Entry) -> None:
    row = draft.row
    if tolerance := tolerance_db(row, basis):
        draft.source["tolerance"] = f"{plain(tolerance)} dB"
    elif (
        rank(basis) < 2
        and not row.entries["tolerance"]
        and (remark := draft.document.remark("tolerance", row.table))
    ):
        if draft.cautious:
            draft.source["tolerance"] = remark.figures[0].text
        draft.warn(
            "from-text", f"Tolerance {remark.figures[0].text} was taken from the text of {remark.line.place}."
        )
    if row.entries["duty_cycle"] and not is_averaged(row, basis):
        draft.source["duty_cycle"] = max((one.figure for one in row.entries["duty_cycle"]), key=amount).text
    elif row.entries["duty_cycle"]:
        draft.warn(
            "already-averaged",
            f"{basis.column.title} is already averaged, so the duty cycle was not applied.",
        )
    elif not is_averaged(row, basis):
        for lower in [one for one in row.entries[basis.column.meaning] if is_averaged(row, one)][:1]:
            draft.warn(
                "not-averaged",
                (
                    f"{basis.column.title} was taken, not {lower.column.title}; leave the first out "
                    f"to take the second."
                ),
            )


def _overrules(draft: Draft, radiated: Entry, conducted: Entry) -> bool:
    """Whether a radiated power is the declared one, and the conducted power only what was measured."""
    if rank(radiated) < 2 or rank(conducted) == 2 or draft.row.entries["tolerance"]:
        return False
    if radiated.column.meaning == "field_strength":
        return True
    eirp_mw = as_eirp(radiated.column.meaning, tune_up(draft.row, radiated), 1, 0)
    return eirp_mw > amount(conducted.figure) * _linear_gain(draft) * (1 + SLACK)


def _power(draft: Draft) -> None:
    row, source = draft.row, draft.source
    found = [entry for meaning in ("power", *RADIATED) if (entry := best_power(row, meaning))]
    conducted = found[0] if found[0].column.meaning == "power" else None
    _gain(draft, conducted)
    radiated = sorted(found[bool(conducted) :], key=lambda one: (-rank(one), one.column.index))
    basis = (
        conducted
        if conducted and not (radiated and _overrules(draft, radiated[0], conducted))
        else radiated[0]
    )
    loss_db = sum((abs(one.figure.number) for one in row.entries["cable_loss"]), Decimal())
    draft.basis = basis = _worse_power(draft, basis, float(loss_db)) if draft.cautious else basis
    if basis.figure.bound == ">":
        draft.refuse(
            f"“more than {basis.figure.text}” is no power to calculate with; give the greatest power"
        )
    source[basis.column.meaning] = basis.figure.text
    if basis.column.meaning == "field_strength":
        source["measured_at"] = _measured_at(draft, basis)
    if basis.column.meaning == "power" and row.entries["cable_loss"]:
        source["cable_loss"] = f"{loss_db:f} dB"
    elif loss_db and source["gain"]:
        # The device file takes no cable loss beside a radiated power, yet the power into the cable counts.
        source["gain"] = computed(to_db(_linear_gain(draft)) - float(loss_db), "dBi").text
        draft.warn("net-gain", "The cable loss was taken off the gain, since the power is a radiated one.")
    _averaging(draft, basis)


def _slots(draft: Draft) -> None:
    row = draft.row
    draft.source["slot_powers"] = [entry.figure.text for entry in row.entries["slot_powers"]]
    _gain(draft, None)
    for key in ("tolerance", "cable_loss", "duty_cycle"):
        draft.source[key] = next((entry.figure.text for entry in row.entries[key]), None)


def _unit_problems(draft: Draft) -> None:
    row = draft.row
    for column in row.unitless:
        twinned = row.entries[column.meaning] and (
            column.meaning == "gain"
            or any(rank(one) == 2 and "greatest" in one.column.tags for one in row.entries["power"])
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
        _slots(draft)
    elif any(row.entries[meaning] for meaning in ("power", *RADIATED)):
        _power(draft)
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
    if draft.problems:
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
