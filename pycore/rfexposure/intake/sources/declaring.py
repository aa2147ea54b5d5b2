"""The source that a row declares, by its labels alone."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from ... import quantities
from ...figures import plain
from ...notices import Notice
from ...quantities import from_db, to_db
from ..figures.amounts import SLACK, amount, computed, span
from ..figures.cells import Figure
from ..meanings.labels import RADIATED
from ..meanings.model import Entry, Row
from ..vocabulary import LABELS
from .powers import (
    as_eirp,
    best_gains,
    best_power,
    chain_entries,
    chains_of,
    combined_gain,
    is_averaged,
    rank,
    tolerance_db,
    tune_up,
)


class Declared(NamedTuple):
    source: dict[str, Any]
    """As in the device file, less its name and whatever the row lacks."""
    basis: Entry | None
    """The power that the source was given."""
    gains: tuple[Entry, ...]
    used: frozenset[Entry]
    warnings: tuple[Notice, ...]


def band_text(figures: list[Figure]) -> str:
    low, high = min(figures, key=amount), max(figures, key=amount)
    if amount(low) == amount(high) or (low.written and low.written == high.written):
        return low.text
    ends = [f"{one.number:f} {one.unit}" for one in (low, high)]
    return f"{ends[0].split()[0] if low.unit == high.unit else ends[0]}-{ends[1]}"


def measured_at(row: Row, entry: Entry) -> str:
    return (
        entry.figure.at
        or entry.column.at
        or next((one.figure.text for one in row.entries["measured_at"]), "")
    )


@dataclass
class _Declaring:
    """`cautious` takes the worse of two figures that disagree."""

    row: Row
    cautious: bool
    source: dict[str, Any] = field(default_factory=dict)
    gains: list[Entry] = field(default_factory=list)
    used: list[Entry] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Notice(code, message))

    def _eirp_mw(self, entry: Entry, value: float, gain: float) -> float:
        at = measured_at(self.row, entry) if entry.column.meaning == "field_strength" else ""
        return as_eirp(entry.column.meaning, value, gain, quantities.distance_cm(at) if at else 0.0)

    def _loss_db(self) -> Decimal:
        """Losses add up, but of a least and a greatest the least counts."""
        losses = self.row.entries["cable_loss"]
        bounds = [one for one in losses if one.column.tags & {"least", "greatest", "nominal"}]
        totals = [one for one in losses if "total" in one.column.tags]
        alternatives = totals or (losses if bounds else ())
        taken = [min(alternatives, key=lambda one: abs(one.figure.number))] if alternatives else losses
        return sum((abs(one.figure.number) for one in taken), Decimal())

    def _implied_gain(self, power: Entry) -> str | None:
        """The gain that lies between a conducted and a radiated power, in a row with no gain of its own."""
        row = self.row
        radiated = next(filter(None, (best_power(row, meaning) for meaning in RADIATED)), None)
        if not radiated:
            return None
        # The radiated figure was made from the nearest power before it, unless it is a tune-up figure too.
        earlier = [one for one in row.entries["power"] if one.column.index < radiated.column.index]
        whole = rank(radiated) == 2 or not earlier or power not in row.entries["power"]
        start = power if whole else max(earlier, key=lambda one: one.column.index)
        start = start if whole else next(one for one in earlier if one.column.words == start.column.words)
        topped = rank(radiated) == 2 or start.figure.plus_minus_db is None
        added_db = max(0.0, tolerance_db(row, start) - tolerance_db(row, radiated)) if topped else 0.0
        duties = (
            row.entries["duty_cycle"] if is_averaged(row, radiated) and not is_averaged(row, start) else ()
        )
        start_mw = amount(start.figure) * from_db(added_db) * (amount(duties[0].figure) if duties else 1)
        if min(start_mw, eirp_mw := self._eirp_mw(radiated, amount(radiated.figure), 1)) <= 0:
            return None
        self.used.append(radiated)
        self.warn(
            "implied-gain", f"The gain is the difference of {radiated.column.title} and {start.column.title}."
        )
        return computed(to_db(eirp_mw / start_mw) + float(self._loss_db()), "dBi").text

    def _combining(self) -> None:
        row = self.row
        said = LABELS.concepts(
            " ".join([*row.words("name"), row.title, *(one.column.heading for one in self.gains)])
        )
        if combining := row.words("combining"):
            self.source["combining"] = combining[0].lower()
        elif "uncorrelated" in said or chains_of(row, "uncorrelated") > 1:
            self.source["combining"] = "uncorrelated"
        else:
            self.warn(
                "several-gains", "Several gains are taken as antennas that transmit together, correlated."
            )

    def gain(self, power: Entry | None) -> None:
        row, source = self.row, self.source
        self.gains = best_gains(row, cautious=self.cautious)
        if self.gains != best_gains(row, cautious=False):
            self.warn(
                "figures-disagree",
                f"The gains disagree; the higher, {self.gains[0].column.title}, was taken.",
            )
        texts = [entry.figure.text for entry in self.gains]
        if (count := chains_of(row, "array")) > 1 and len(texts) == 1:
            source["gain"] = texts * count
            self.warn("added-gain", f"The gain is that of {count} such antennas that form one beam.")
        elif len(texts) > 1:
            source["gain"] = texts
            self._combining()
        elif texts:
            source["gain"] = texts[0]
        elif power and not any(one.column.meaning == "gain" for one in row.unitless):
            source["gain"] = self._implied_gain(power)
        added = [one for one in row.entries["added_gain"] if one.figure.number > 0]
        if (
            added
            and len(texts) < 2
            and source.get("gain")
            and not any("total" in one.column.tags for one in self.gains)
        ):
            source["gain"] = computed(to_db(self._linear_gain()) + float(added[0].figure.number), "dBi").text
            self.used.append(added[0])
            self.warn("added-gain", f"{added[0].column.title} was added to the antenna gain.")
        self.used += self.gains

    def _linear_gain(self) -> float:
        gain = self.source.get("gain") or []
        gains = [
            computed(quantities.gain_dbi(text), "dBi") for text in ([gain] if isinstance(gain, str) else gain)
        ]
        return combined_gain(gains, correlated=self.source.get("combining") != "uncorrelated")

    def _worse_power(self, best: Entry, loss_db: float) -> Entry:
        """The power that radiates most, if it is clearly above the declared one."""
        row, gain = self.row, self._linear_gain() / from_db(loss_db)

        def eirp_mw(entry: Entry, end: int) -> float:
            return self._eirp_mw(entry, max(span(entry.figure)[end], 0.0), gain) * from_db(
                tolerance_db(row, entry)
            )

        others = [
            one
            for one in row.entries.having("power", *RADIATED)
            if not (
                is_averaged(row, best)
                and not is_averaged(row, one)
                and one.column.meaning != best.column.meaning
            )
        ]
        worst = max(others, key=lambda one: eirp_mw(one, 0), default=best)
        if eirp_mw(worst, 0) <= eirp_mw(best, 1) * (1 + SLACK):
            return best
        peak = "peak" in worst.column.tags and rank(worst) < rank(best) and "peak" not in best.column.tags
        taken = best if peak else worst
        self.warn(
            "figures-disagree",
            f"{worst.column.title} gives more than {best.column.title}; {taken.column.title} was taken.",
        )
        return taken

    def _averaging(self, basis: Entry) -> None:
        row = self.row
        if tolerance := tolerance_db(row, basis):
            self.source["tolerance"] = f"{plain(tolerance)} dB"
            self.used += row.entries["tolerance"]
        if row.entries["duty_cycle"] and not is_averaged(row, basis):
            self.used.append(duty := max(row.entries["duty_cycle"], key=lambda one: amount(one.figure)))
            self.source["duty_cycle"] = duty.figure.text
        elif row.entries["duty_cycle"]:
            self.warn(
                "already-averaged",
                f"{basis.column.title} is already averaged, so the duty cycle was not applied.",
            )
        elif not is_averaged(row, basis):
            for lower in [one for one in row.entries[basis.column.meaning] if is_averaged(row, one)][:1]:
                taken = f"{basis.column.title} was taken, not {lower.column.title}"
                self.warn("not-averaged", f"{taken}; leave the first out to take the second.")

    def _overrules(self, radiated: Entry, conducted: Entry) -> bool:
        """Whether a radiated power is the declared one, and the conducted power only what was measured."""
        if rank(radiated) < 2 or rank(conducted) == 2 or self.row.entries["tolerance"]:
            return False
        eirp_mw = self._eirp_mw(radiated, tune_up(self.row, radiated), 1)
        return eirp_mw > amount(conducted.figure) * self._linear_gain() * (1 + SLACK)

    def _taken_loss_db(self, basis: Entry) -> Decimal:
        """The cable loss, unless a heading says that it is already taken off."""
        loss_db, net = self._loss_db(), [one for one in (basis, *self.gains) if "net" in one.column.tags]
        if loss_db and net and self.cautious:
            self.warn(
                "net-gain", f"The cable loss was not taken off, since {net[0].column.title} allows for it."
            )
            return Decimal()
        self.used += self.row.entries["cable_loss"]
        return loss_db

    def power(self) -> Entry:
        row, source = self.row, self.source
        found = [entry for meaning in ("power", *RADIATED) if (entry := best_power(row, meaning))]
        conducted = found[0] if found[0].column.meaning == "power" else None
        self.gain(conducted)
        radiated = sorted(found[bool(conducted) :], key=lambda one: (-rank(one), one.column.index))
        basis = (
            conducted
            if conducted and not (radiated and self._overrules(radiated[0], conducted))
            else radiated[0]
        )
        loss_db = self._taken_loss_db(basis)
        basis = self._worse_power(basis, float(loss_db)) if self.cautious else basis
        own = row.entries[basis.column.meaning]
        self.used += (
            chain_entries(own, own[0].figure.unit)
            if "summed" in basis.column.tags
            else [one for one in own if one.column.index == basis.column.index and not one.is_twin]
        )
        self.used += row.entries["chains"]
        source[basis.column.meaning] = basis.figure.text
        if basis.column.meaning == "field_strength":
            source["measured_at"] = measured_at(row, basis) or None
            self.used += row.entries["measured_at"]
        if basis.column.meaning == "power" and row.entries["cable_loss"]:
            source["cable_loss"] = f"{loss_db:f} dB"
        elif loss_db and source.get("gain"):
            # The device file takes no cable loss beside a radiated power, yet it bears on P.
            source["gain"] = computed(to_db(self._linear_gain()) - float(loss_db), "dBi").text
            self.warn("net-gain", "The cable loss was taken off the gain, since the power is a radiated one.")
        self._averaging(basis)
        return basis

    def slots(self) -> None:
        entries = self.row.entries
        self.source["slot_powers"] = [entry.figure.text for entry in entries["slot_powers"]]
        self.gain(None)
        for key in ("tolerance", "cable_loss", "duty_cycle"):
            self.source[key] = next((entry.figure.text for entry in entries[key]), None)
            self.used += entries[key][:1]
        if spread_db := max(entry.figure.plus_minus_db or 0 for entry in entries["slot_powers"]):
            self.source["tolerance"] = f"{spread_db} dB"
        self.used += entries["slot_powers"]


def declare(row: Row, *, cautious: bool) -> Declared:
    """Raises `QuantityError` for a figure that is out of range."""
    made, entries, basis = _Declaring(row, cautious), row.entries, None
    if entries["frequency"]:
        made.source["frequency"] = band_text([entry.figure for entry in entries["frequency"]])
    if entries["slot_powers"]:
        made.slots()
    elif entries.having("power", *RADIATED):
        basis = made.power()
        for entry in entries["evaluated"]:
            made.warn("column-unused", f"{entry.column.title} was not used, since the row gives a power.")
    elif entries["evaluated"]:
        made.used.append(highest := max(entries["evaluated"], key=lambda one: amount(one.figure)))
        made.source["evaluated"] = highest.figure.text
    if entries["distance"]:
        made.used.append(closest := min(entries["distance"], key=lambda one: amount(one.figure)))
        made.source["distance"] = closest.figure.text
    if service := row.words("service"):
        made.source["service"] = service[0].lower().replace(" ", "")
    if pins := [pin for cell in row.words("pin") for pin in re.split(r"[;,] ?", cell)]:
        made.source["method"] = pins if len(pins) > 1 else pins[0]
    source = {key: value for key, value in made.source.items() if value is not None}
    return Declared(
        source, basis, tuple(made.gains), frozenset((*made.used, *entries["frequency"])), tuple(made.warnings)
    )
