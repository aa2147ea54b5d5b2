"""Giving a source its power, gain, tolerance and averaging from what its row prints."""

from decimal import Decimal

from .. import quantities
from ..figures import plain
from ..quantities import from_db, to_db
from .amounts import SLACK, amount, span
from .draft import Draft
from .hints import warn_of_more_power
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
from .tables.rows import Entry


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
        if any(one.column.meaning == "gain" for one in row.unitless):
            return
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
        (rank(basis) < 2 or "nominal" in basis.column.tags)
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


def _loss_db(draft: Draft, basis: Entry) -> Decimal:
    """The cable loss, unless a heading says that it is already taken off."""
    loss_db = sum((abs(one.figure.number) for one in draft.row.entries["cable_loss"]), Decimal())
    net = [one for one in (basis, *draft.gains) if "net" in one.column.tags]
    if not (loss_db and net and draft.cautious):
        return loss_db
    draft.warn("net-gain", f"The cable loss was not taken off, since {net[0].column.title} allows for it.")
    return Decimal()


def add_power(draft: Draft) -> None:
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
    loss_db = _loss_db(draft, basis)
    draft.basis = basis = _worse_power(draft, basis, float(loss_db)) if draft.cautious else basis
    warn_of_more_power(draft, basis)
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


def add_slots(draft: Draft) -> None:
    row = draft.row
    draft.source["slot_powers"] = [entry.figure.text for entry in row.entries["slot_powers"]]
    _gain(draft, None)
    for key in ("tolerance", "cable_loss", "duty_cycle"):
        draft.source[key] = next((entry.figure.text for entry in row.entries[key]), None)
