"""A document often tells of one source several times. It counts once, at the highest."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ...notices import Notice
from ..figures.amounts import SLACK, amount, comes_to, computed
from ..meanings.labels import POWER_MEANINGS
from ..meanings.model import Entry, Table
from .alike import alikeness, excess, is_assessed, is_twin
from .declaring import band_text
from .drafts import Draft
from .facts import Facts
from .powers import as_eirp, rank
from .questions import about_row

_WIDEST_BAND = 1.15
_MOST_HOSTS_TRIED = 12
_FAR_ABOVE = 10
_POWER_KEYS = (*POWER_MEANINGS, "measured_at", "tolerance")


class Merged(NamedTuple):
    kept: list[Draft]
    restating: list[tuple[Draft, Draft]]
    """Each with the source that it tells of."""


def _standings(drafts: Sequence[Draft]) -> dict[Table, tuple[bool, ...]]:
    """Which tables speak for a source, where several tell of it."""
    by_table: defaultdict[Table, list[Draft]] = defaultdict(list)
    for draft in drafts:
        by_table[draft.row.table].append(draft)
    standings: dict[Table, tuple[bool, ...]] = {}
    for table, own in by_table.items():
        assessed, banded = any(is_assessed(one.printed) for one in own), bool(table.having("frequency"))
        bases = [one.declared.basis for one in own if one.declared.basis]
        declared = any(rank(one) == 2 for one in bases) or bool(table.having("gain", "distance"))
        is_table = not table.is_prose
        standings[table] = (
            is_table and assessed,
            is_table and banded,
            assessed,
            is_table,
            declared and is_table,
            banded,
        )
    return standings


def _raised(host: Draft, draft: Draft) -> Draft:
    basis, own = draft.declared.basis, host.declared.basis
    kept = {key: value for key, value in host.source.items() if key not in _POWER_KEYS}
    if draft.power and not draft.power.conducted:
        kept.pop("cable_loss", None)
    if basis and "time-averaged" in basis.column.tags:
        kept.pop("duty_cycle", None)
    taken = {key: value for key, value in draft.source.items() if key in _POWER_KEYS}
    place = basis.line.place if basis else draft.row.line.place
    warning = Notice(
        "figures-disagree",
        f"A higher power, {basis.figure.text if basis else ''}, is stated at {place}, and was taken.",
    )
    used = [one for one in draft.declared.used if one.column.meaning in _POWER_KEYS]
    changed = host.changed(
        kept | taken, warning, used, [one for one in host.declared.used if one.column.meaning in _POWER_KEYS]
    )
    return replace(changed, declared=changed.declared._replace(basis=basis or own))


def _explained(host: Draft, draft: Draft) -> Draft | None:
    """A row that prints only a radiated power gets the inputs which that comes out from."""
    basis, power = host.declared.basis, draft.power
    if not basis or basis.column.meaning not in ("eirp", "erp") or not power or not power.conducted:
        return None
    eirp_mw = as_eirp(basis.column.meaning, amount(basis.figure), 1, 0)
    own = host.printed.entries.having("tolerance", "duty_cycle") or basis.figure.plus_minus_db
    if own or not power.eirp_mw or not comes_to(basis.figure, power.eirp_mw * amount(basis.figure) / eirp_mw):
        return None
    kept = ("frequency", "distance", "method")
    source = {key: value for key, value in draft.source.items() if key not in kept}
    source |= {key: value for key, value in host.source.items() if key in kept}
    used, unused = (
        [one for one in each.declared.used if one.column.meaning not in kept] for each in (draft, host)
    )
    changed = host.changed(source, None, used, unused)
    return replace(
        changed,
        warnings=draft.warnings,
        declared=changed.declared._replace(basis=draft.declared.basis, gains=draft.declared.gains),
    )


def _completed(host: Draft, draft: Draft) -> Draft:
    """A radiated power gets the gain that a conducted one implies, and a channel its whole band."""
    source, power = dict(host.source), host.power
    used: list[Entry] = []
    if power and draft.power and draft.power.conducted and not power.conducted and power.eirp_mw:
        gain_dbi = 10 * math.log10(power.tune_up_mw / draft.power.tune_up_mw)
        if power.gain_dbi is None or gain_dbi < power.gain_dbi - 0.1:
            source["gain"] = computed(gain_dbi, "dBi").text
    stated = draft.printed.entries["frequency"]
    figures = [one.figure for one in (*host.row.entries["frequency"], *stated)]
    if stated and host.row.band and max(map(amount, figures)) < _WIDEST_BAND * min(map(amount, figures)):
        source["frequency"], used = band_text(figures), list(stated)
    return host.changed(source, None, used) if source != host.source else host


def _hosts(draft: Draft, among: Iterable[tuple[int, Draft]], facts: Facts) -> list[int]:
    row = (
        draft.row
        if draft.printed.entries["frequency"] or draft.row.table.having("frequency")
        else draft.printed
    )
    mark = min(row.marks, default="") if row.table.is_prose else ""
    if facts.pointed_to(mark, facts.home(row.table.grid.start, in_a_note=True)):
        return [at for at, host in among if mark in host.row.marks]
    found = [(alike, at) for at, host in among if (alike := alikeness(row, host.row)) is not None]
    best = max((alike for alike, _ in found), default=None)
    return [at for alike, at in found if alike == best]


class _Kept:
    """The sources so far, by their places among the drafts, so that a row is compared with few of them."""

    def __init__(self, standings: dict[Table, tuple[bool, ...]]) -> None:
        self.standings = standings
        self.drafts: dict[int, Draft] = {}
        self._by_standing: defaultdict[tuple[bool, ...], list[int]] = defaultdict(list)
        self._by_name: defaultdict[str, list[int]] = defaultdict(list)
        self._by_band: defaultdict[object, list[int]] = defaultdict(list)

    def add(self, at: int, draft: Draft) -> None:
        self.drafts[at] = draft
        if draft.power:
            self._by_standing[self.standings[draft.row.table]].append(at)
            self._by_name[draft.row.scope.name].append(at)
            self._by_band[draft.row.band].append(at)

    def hosts_above(self, draft: Draft, facts: Facts) -> list[int]:
        """Among the tables that speak for a source before the draft's does. A namesake comes first."""
        own, name = self.standings[draft.row.table], draft.row.scope.name
        named = (
            (at, self.drafts[at]) for at in (self._by_name[name] if name and not draft.row.marks else ())
        )
        above = ((at, self.drafts[at]) for key, ats in self._by_standing.items() if key > own for at in ats)
        namesakes = [(at, host) for at, host in named if self.standings[host.row.table] > own]
        return _hosts(draft, namesakes, facts) or _hosts(draft, above, facts)

    def twins(self, draft: Draft) -> Iterator[int]:
        table = draft.row.table
        for at in self.drafts if table.is_prose else self._by_band[draft.row.band]:
            host = self.drafts[at]
            if (
                host.row.table is not table
                and host.power
                and alikeness(draft.row, host.row)
                and is_twin(draft, host)
            ):
                yield at


def merged(drafts: Sequence[Draft], facts: Facts) -> Merged:
    standings = _standings(drafts)
    if len(standings) < 2:
        return Merged(list(drafts), [])
    so_far = _Kept(standings)
    kept = so_far.drafts
    restating: list[tuple[Draft, int]] = []
    twinned: set[tuple[Table, int]] = set()
    for at in sorted(range(len(drafts)), key=lambda one: standings[drafts[one].row.table], reverse=True):
        draft, table = drafts[at], drafts[at].row.table
        hosts = so_far.hosts_above(draft, facts)
        if not hosts:
            hosts = list(islice((one for one in so_far.twins(draft) if (table, one) not in twinned), 1))
            twinned.update((table, one) for one in hosts)
        nearer = (
            hosts
            and table.having("distance")
            and is_assessed(draft.printed)
            and _is_nearer(draft, [kept[one] for one in hosts])
        )
        if hosts and _may_be_no_radio(draft, [kept[one] for one in hosts]):
            cause = "it is far above every other power, and may be no radio's; correct it, or leave it out"
            draft, hosts = replace(draft, questions=(about_row(draft.row, cause),)), []
        if (
            not hosts
            or nearer
            or (draft.power is None and draft.row.has_power | bool(draft.row.unitless or draft.row.faults))
        ):
            so_far.add(at, draft)
            continue
        for one in hosts[:_MOST_HOSTS_TRIED]:
            kept[one] = _explained(kept[one], draft) or kept[one]
        strongest = min(hosts, key=lambda one: excess(draft, kept[one]))
        if draft.power and excess(draft, kept[strongest]) > 1 + SLACK:
            one_radio = bool(draft.row.scope) or len({kept[one].row.scope.families for one in hosts}) == 1
            for one in hosts if one_radio else [strongest]:
                kept[one] = _raised(kept[one], draft)
        kept[strongest] = _completed(kept[strongest], draft) if draft.power else kept[strongest]
        restating.append((draft, strongest))
    return Merged([kept[at] for at in sorted(kept)], [(draft, kept[at]) for draft, at in restating])


def _may_be_no_radio(draft: Draft, hosts: Sequence[Draft]) -> bool:
    """Watts in the text are as often a loudspeaker's or a heater's."""
    basis, power = draft.declared.basis, draft.power
    if not basis or not power or not draft.row.table.is_prose or basis.figure.unit not in ("W", "kW"):
        return False
    of_a_radio = basis.column.concepts & {"conducted", "eirp", "erp", "radiated", "transmit", "tune_up"}
    strongest_mw = max(max(one.power.tune_up_mw, one.power.eirp_mw or 0) for one in hosts if one.power)
    return not of_a_radio and not draft.confirmed and power.tune_up_mw > _FAR_ABOVE * strongest_mw


def _is_nearer(draft: Draft, hosts: Sequence[Draft]) -> bool:
    own, *others = (
        min((amount(one.figure) for one in each.row.entries["distance"]), default=math.inf)
        for each in (draft, *hosts)
    )
    return own * (1 + SLACK) < min(others)
