"""Which of a row's powers and gains is the declared one, where a table prints several."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ...power import directional_gain_dbi, field_eirp_mw
from ...quantities import from_db, to_db
from ...units import DIPOLE_GAIN_DBI, in_decibels
from ..figures.amounts import SLACK, amount, clearly_above, computed
from ..figures.cells import Figure
from ..meanings.labels import RADIATED
from ..meanings.model import Entry, Row

_GAIN_UNITS = ("dBi", "dBd", "numeric")


def _column_tolerance_db(row: Row, entry: Entry, spreads: Sequence[Entry]) -> float:
    """The tolerance column's figure, unless the power's heading or size shows that it includes it."""
    tolerance, column = spreads[0], entry.column
    tolerance_db = max(float(one.figure.number) for one in spreads)
    powers = [one for meaning in ("power", *RADIATED) for one in row.entries[meaning]]
    in_one_passage = row.table.is_prose and tolerance.column in row.table.columns
    earlier = [
        one
        for one in powers
        if one.column.index < tolerance.column.index < column.index
        and (tolerance.line is one.line or (in_one_passage and row.entries["gain"]))
    ]
    raised = bool(column.tags & {"tune-up", "greatest"}) and "nominal" not in column.tags
    derived = raised or all(one.column.meaning != column.meaning for one in earlier)
    topped = any(
        math.isclose(amount(one.figure) * from_db(tolerance_db), amount(entry.figure), rel_tol=0.005)
        for one in row.entries[column.meaning]
        if one is not entry
        and "measured" not in one.column.tags
        and (earlier or "greatest" in column.tags or one.figure.unit != entry.figure.unit)
    )
    return 0.0 if "included" in column.tags or (earlier and derived) or topped else tolerance_db


def tolerance_db(row: Row, entry: Entry) -> float:
    """What is still to be added to a power."""
    extras = [one for one in row.entries["tolerance"] if "extra" in one.column.tags]
    spreads = [one for one in row.entries["tolerance"] if one not in extras]
    own = entry.figure.plus_minus_db is not None and not entry.column.plus_minus_db
    in_a_column = _column_tolerance_db(row, entry, spreads) if spreads and not own else 0.0
    given_db = sum(float(one.figure.number) for one in extras if "given" in one.column.tags)
    extra_db = given_db + max(
        (float(one.figure.number) for one in extras if "given" not in one.column.tags), default=0.0
    )
    return max(in_a_column, float(entry.figure.plus_minus_db or 0)) + extra_db


def rank(entry: Entry) -> int:
    """Tune-up, then unqualified, then measured."""
    if "tune-up" in entry.column.tags or entry.figure.plus_minus_db is not None:
        return 2
    return 0 if "measured" in entry.column.tags else 1


def is_averaged(row: Row, entry: Entry) -> bool:
    """Whether a power already has the duty cycle in it."""
    after_duty = any(
        duty.column.index < entry.column.index and duty.line is entry.line
        for duty in row.entries["duty_cycle"]
    )
    return "time-averaged" in entry.column.tags or (after_duty and "average" in entry.column.tags)


def tune_up(row: Row, entry: Entry) -> float:
    return amount(entry.figure) * from_db(tolerance_db(row, entry))


def chain_entries(entries: Sequence[Entry], unit: str) -> list[Entry]:
    """The entries in one unit for `Ant 1`, `Ant 2` and so on, if there are several and no total."""
    chains = [one for one in entries if "chain" in one.column.tags and one.figure.unit == unit]
    totalled = any("total" in one.column.tags for one in entries)
    return chains if not totalled and len({one.column.words for one in chains}) > 1 else []


def chains_of(row: Row, use: str) -> int:
    """How many chains were settled on for a use, `each` or `array`; else 1."""
    return max((int(one.figure.number) for one in row.entries["chains"] if use in one.column.tags), default=1)


def _has_a_twin(entry: Entry, entries: Sequence[Entry]) -> bool:
    return any(
        one is not entry
        and math.isclose(amount(one.figure), amount(entry.figure), rel_tol=SLACK)
        and "nominal" not in one.column.tags
        for one in entries
    )


def best_power(row: Row, meaning: str) -> Entry | None:
    """The figure that the lab declared: tune-up before measured, and dBm before the mW made from it."""
    if not (entries := row.entries[meaning]):
        return None

    def order(entry: Entry) -> tuple[int, bool, bool, bool, bool, float]:
        total, size = "total" in entry.column.tags, round(to_db(max(tune_up(row, entry), 1e-30)), 6)
        topped = (
            "nominal" not in entry.column.tags or tolerance_db(row, entry) > 0 or _has_a_twin(entry, entries)
        )
        return rank(entry), total, not is_averaged(row, entry), topped, in_decibels(entry.figure.unit), size

    best = max(entries, key=order)
    if chains := chain_entries([one for one in entries if rank(one) == rank(best)], best.figure.unit):
        total_mw = math.fsum(amount(one.figure) for one in chains)
        column = replace(
            best.column,
            heading=" + ".join(one.column.heading for one in chains),
            tags=best.column.tags | {"summed"},
        )
        return Entry(
            column, replace(computed(total_mw, "mW"), plus_minus_db=best.figure.plus_minus_db), best.line
        )
    if (count := chains_of(row, "each")) > 1 and "total" not in best.column.tags:
        column = replace(
            best.column, heading=f"{count} × {best.column.heading}", tags=best.column.tags | {"total"}
        )
        total = computed(count * amount(best.figure), "mW")
        return Entry(column, replace(total, plus_minus_db=best.figure.plus_minus_db), best.line)
    return best


def as_eirp(meaning: str, value: float, gain: float, measured_at_cm: float) -> float:
    """The EIRP in mW of a power, an ERP or a field strength. `gain` is linear, less the cable loss."""
    if meaning == "field_strength":
        return field_eirp_mw(value, measured_at_cm)
    return value * {"power": gain, "erp": from_db(DIPOLE_GAIN_DBI)}.get(meaning, 1.0)


def best_gains(row: Row, *, cautious: bool) -> list[Entry]:
    """One gain, or one for each antenna. `cautious` takes a twin in another unit if it is clearly higher."""
    entries = [one for one in row.entries["gain"] if "total" in one.column.tags] or list(row.entries["gain"])
    if not entries:
        return []
    unit = next(unit for unit in _GAIN_UNITS if any(one.figure.unit == unit for one in entries))
    best = max((one for one in entries if one.figure.unit == unit), key=lambda one: one.figure.number)
    listed = [
        one for one in entries if one.column is best.column and not one.is_twin and one.line is best.line
    ]
    if several := chain_entries(entries, unit) or (listed[1:] and listed):
        return several
    highest = max(row.entries["gain"], key=lambda one: amount(one.figure))
    return [highest if cautious and clearly_above(highest.figure, 1, best.figure, 1) else best]


def combined_gain(gains: list[Figure], *, correlated: bool) -> float:
    """As a linear factor; 1 for none."""
    gains_dbi = [to_db(max(amount(gain), 1e-30)) for gain in gains]
    return from_db(directional_gain_dbi(gains_dbi, correlated=correlated)) if gains else 1.0
