"""Whether two rows tell of one source, and how their powers compare."""

import math

from ...power import GSM_FRAME_SLOTS
from ..figures.amounts import SLACK, amount, span
from ..meanings.model import Entry, Row
from ..meanings.scopes import COUNTED_RADIO, clash, closeness, overlap
from .drafts import Draft
from .powers import rank

_NEAR_IN_FREQUENCY = 0.06


def is_assessed(row: Row) -> bool:
    """A limit in dBm is as often the radio service's, beside a measured power."""
    limits = [one for one in row.entries["limit"] if one.figure.unit != "dBm"]
    return bool(limits or row.entries.having("value", "ratio", "safe_distance", "max_gain"))


def alikeness(row: Row, other: Row) -> tuple[int, bool] | None:
    """How surely two rows are one source, and whether they share a frequency; None if they cannot be."""
    one, two = row.scope, other.scope
    if row.table.is_like(other.table) and row.has_power and other.has_power:
        return None
    if row.title != other.title and all(COUNTED_RADIO.fullmatch(each.title) for each in (row, other)):
        return None
    near = not (one.bands and two.bands) or overlap(one.bands, two.bands, _NEAR_IN_FREQUENCY)
    if not near or clash(
        one._replace(bands=()) if two.bands else one, two._replace(bands=()) if one.bands else two
    ):
        return None
    named = closeness(one._replace(bands=()), two._replace(bands=()))
    if one.name and two.name and not named:
        return None
    if one.antennas and two.antennas and one.antennas.isdisjoint(two.antennas):
        return None
    return named, bool(one.bands and two.bands) and overlap(one.bands, two.bands, 0.0002)


def _level(draft: Draft, *, radiated: bool) -> float | None:
    """Before any duty cycle."""
    power = draft.power
    if power is None:
        return None
    value = (power.eirp_mw or power.power_mw) if radiated else power.power_mw
    return value / power.duty_fraction


def _is_no_average(basis: Entry, host: Draft) -> bool:
    """Whether a power is a peak or a burst, of which the host takes the average; or only an upper bound."""
    own, tags = host.declared.basis, basis.column.tags
    if own is None or host.power is None:
        return False
    peak = "peak" in tags - own.column.tags and (rank(own) > rank(basis) or "average" in own.column.tags)
    slotted = (
        "slot" in basis.column.concepts
        and amount(basis.figure) <= GSM_FRAME_SLOTS * (1 + SLACK) * host.power.tune_up_mw
    )
    return (
        peak
        or "time-averaged" in own.column.tags - tags
        or (host.confirmed and (slotted or basis.figure.bound == "<"))
    )


def excess(draft: Draft, host: Draft) -> float:
    """How many times a row's power is its host's; infinite if that cannot be told."""
    basis = draft.declared.basis
    if not draft.power or not host.power:
        return math.inf
    # A conducted power above an EIRP shows a gain below 0 dBi, and must not take the EIRP's place.
    only_conducted = draft.power.conducted and not draft.power.eirp_mw and not host.power.conducted
    if only_conducted or (basis and _is_no_average(basis, host)):
        return 0.0
    radiated = not (draft.power.conducted and host.power.conducted)
    level, host_level = _level(draft, radiated=radiated) or 0, _level(host, radiated=radiated) or 0
    if not basis or basis.column.meaning == "field_strength":
        return level / host_level
    # The host may print this very figure, and go on to take another.
    limits = ("limit",) if draft.row.table.is_prose and basis.figure.unit != "dBm" else ()
    own = () if draft.power.tolerance_db else host.printed.entries.having(basis.column.meaning, *limits)
    printed = any(math.isclose(amount(one.figure), amount(basis.figure), rel_tol=SLACK) for one in own)
    return 0.0 if printed else level * span(basis.figure)[0] / amount(basis.figure) / host_level


def is_twin(draft: Draft, host: Draft) -> bool:
    """Whether two rows of equal standing are one source, under two sets of rules or told twice."""
    row, other = draft.printed, host.printed
    if row.table.is_prose and not is_assessed(row):
        return not (row.scope.name and other.scope.name and row.scope.name != other.scope.name) and (
            draft.row.band == host.row.band or not row.table.having("frequency")
        )
    same_table = row.table.headings == other.table.headings
    same_limits = [one.figure for one in row.entries["limit"]] == [
        one.figure for one in other.entries["limit"]
    ]
    names = (row.scope.name, other.scope.name)
    equal = max(excess(draft, host), excess(host, draft)) <= 1 + 2 * SLACK and draft.source.get(
        "duty_cycle"
    ) == host.source.get("duty_cycle")
    distances = [
        min((amount(one.figure) for one in each.row.entries["distance"]), default=None)
        for each in (draft, host)
    ]
    same_source = (
        (names[0] == names[1] or not all(names))
        and draft.row.band == host.row.band
        and distances[0] == distances[1]
    )
    return is_assessed(row) and equal and same_source and not (same_table and same_limits)
