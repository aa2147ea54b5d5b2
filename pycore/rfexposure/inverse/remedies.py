"""Each kind of change as a candidate: its words and its edits, which hold in every market."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from .. import quantities
from ..assessment.choice import Choice
from ..assessment.permits import Permits
from ..device import Device, Source
from ..figures import plain, show_db, show_distance, show_names
from ..power import Power, source_power
from ..quantities import to_db
from ..rules.base import RuleSet
from .answers import Antenna, Change, Fix, FixKind
from .antennas import permitted_for_each
from .apart import pairs_to_part, without
from .changes import cut_for, free_pins, lower_gains, lower_power, move_away
from .distance import manual_distance_cm
from .gains import Bound, least, permitted
from .headroom import declared_dbm
from .trials import SLIGHTLY_STRONGER, UntriedFix

_SLIGHTLY_MORE_PAIRS = 2


class Remedies:
    """A figure that one names is within the caps and the grants of all the chosen markets."""

    def __init__(self, device: Device, choices: Sequence[Choice]) -> None:
        self.device, self._choices = device, choices

    @cached_property
    def _index_of(self) -> dict[str, int]:
        return {source.name: index for index, source in enumerate(self.device.sources)}

    @cached_property
    def _permits(self) -> dict[str, list[Permits]]:
        found: dict[str, list[Permits]] = {source.name: [] for source in self.device.sources}
        for case in (one.decision.case for one in self._choices):
            for source, exposure in zip(case.sources, case.exposures, strict=True):
                found[source.name].append(Permits.of(case.rule_set, source, exposure))
        return found

    def _cut_for_the_caps(self, source: Source) -> float:
        power = source_power(source)
        return cut_for(max((one.excess_db(power) for one in self._permits[source.name]), default=0))

    def power(self, source: Source, power: Power, for_exposure_db: float) -> UntriedFix:
        cut_db = max(for_exposure_db, self._cut_for_the_caps(source))
        to = f"{show_db(declared_dbm(power, -cut_db))} dBm{' before tolerance' if power.tolerance_db else ''}"
        why = ", for the service's cap too" if cut_db > for_exposure_db else ""
        message = f"Lower the {power.declared_as} of {source.name} by {show_db(cut_db)} dB, to {to}{why}."
        changes = list(lower_power(self._index_of[source.name], source, cut_db))
        return UntriedFix(Fix("power", message, source.name, changes=changes), cut_db, source.name)

    def all_powers(self, for_exposure_db: float) -> UntriedFix:
        sources = self.device.sources
        cut_db = max(for_exposure_db, *map(self._cut_for_the_caps, sources))
        why = ", for the services' caps too" if cut_db > for_exposure_db else ""
        changes = [one for index, source in enumerate(sources) for one in lower_power(index, source, cut_db)]
        message = f"Lower the power of every source by {show_db(cut_db)} dB{why}."
        return UntriedFix(Fix("all-powers", message, changes=changes), cut_db)

    def gain(self, source: Source, power: Power, for_exposure_dbi: float) -> Iterator[UntriedFix]:
        bounds = [bound for one in self._permits[source.name] for bound in permitted(one, source, power)]
        bound = least([Bound(for_exposure_dbi, "exposure", ""), *bounds])
        if not bound or bound.gain_dbi is None or power.gain_dbi is None:
            return
        cut_db = cut_for(power.gain_dbi - bound.gain_dbi)
        most, less = f"{show_db(bound.gain_dbi)} dBi", f"{show_db(cut_db)} dB"
        message = f"Give {source.name} an antenna of at most {most}, {less} less"
        if power.antennas > 1:
            message = f"Lower the gain of each antenna of {source.name} by {less}, to {most} combined"
        follows = "" if power.conducted else f", and declare its {power.declared_as} as much lower"
        changes = list(lower_gains(self._index_of[source.name], source, [cut_db] * power.antennas))
        if changes:
            fix = Fix("gain", f"{message}{follows}.{_set_by(bound)}", source.name, changes=changes)
            yield UntriedFix(fix, cut_db, source.name)

    def antenna(self, found: Antenna) -> Iterator[UntriedFix]:
        on_it = [(at, one) for at, one in enumerate(self.device.sources) if one.antenna == found.name]
        bounds = [
            bound
            for _, source in on_it
            if (power := source_power(source))
            for permits in self._permits[source.name]
            for bound in permitted_for_each(permits, source, power)
        ]
        bound = least([*bounds, Bound(found.allowed_gain_dbi, "exposure", "")])
        if not bound or (most_dbi := bound.gain_dbi) is None:
            return
        changes = [
            change
            for index, source in on_it
            for change in lower_gains(
                index, source, [cut_for(quantities.gain_dbi(text) - most_dbi) for text in source.gains]
            )
        ]
        radiated = any(change.path[-1] != "gain" for change in changes)
        follows = ", and declare each radiated power as much lower as its gain" if radiated else ""
        message = (
            f"For {found.name}, use an antenna of at most {show_db(most_dbi)} dBi in every band{follows}."
        )
        if changes:
            fix = Fix("gain", message + _set_by(bound), found.limiting_source, changes=changes)
            yield UntriedFix(fix, -most_dbi, ("antenna", found.name))

    def duty_cycle(self, source: Source, most_percent: float) -> UntriedFix:
        limit = f"{plain(most_percent)} %"
        message = f"Limit the duty cycle of {source.name} to {limit}, if the design itself enforces that."
        changes = [Change(["sources", self._index_of[source.name], "duty_cycle"], limit)]
        return UntriedFix(
            Fix("duty-cycle", message, source.name, changes=changes), -to_db(most_percent), source.name
        )

    @cached_property
    def grant_cm(self) -> float:
        """Rounded up. No closer distance is offered, whatever the markets."""
        grants = (one.grant for one in self.device.sources)
        least_cm = max((one.min_distance_cm or 0.0 for one in grants if one), default=0.0)
        return manual_distance_cm(least_cm, rests_on_field=False)

    @cached_property
    def farthest_cm(self) -> float:
        texts = {one.distance or self.device.distance or "" for one in self.device.sources}
        return max(map(quantities.distance_cm, texts))

    def _moved(self, kind: FixKind, distance_cm: float, message: str) -> Iterator[UntriedFix]:
        if changes := list(move_away(self.device, distance_cm)):
            yield UntriedFix(Fix(kind, message, changes=changes), 2 * to_db(distance_cm))

    def distance(self, for_exposure_cm: float) -> Iterator[UntriedFix]:
        """The least distance is for all sources at one distance, so the farthest one's is proposed too."""
        least_cm = max(for_exposure_cm, self.grant_cm)
        why = ", as the module's grant requires" if least_cm > for_exposure_cm else ""
        others = ", and no closer to any than now" if self.farthest_cm > least_cm else ""
        keep = "Keep people at least {} from every antenna{}."
        yield from self._moved("distance", least_cm, keep.format(show_distance(least_cm), why + others))
        if others:
            all_cm = manual_distance_cm(self.farthest_cm, rests_on_field=False)
            yield from self._moved("distance", all_cm, keep.format(show_distance(all_cm), ""))

    def one_distance(self, distance_cm: float) -> Iterator[UntriedFix]:
        at = show_distance(distance_cm)
        message = f"It passes with every source at {at}, though not at every greater distance."
        return self._moved("one-distance", distance_cm, message)

    def free_pins(self, rule_set: RuleSet) -> Iterator[UntriedFix]:
        """This rule set's pins, or else all."""
        message = "Let the methods be chosen automatically: the device then passes."
        every = [pin for source in self.device.sources for pin in source.pins]
        for strength, method_ids in enumerate((list(rule_set.by_id), list(set(every)))):
            yield UntriedFix(
                Fix("free-pins", message, changes=list(free_pins(self.device, method_ids))), strength
            )

    def rule_set(self, now: RuleSet, other: RuleSet) -> UntriedFix:
        message = (
            f"The device passes under {other.basis}, which is accepted too. One filing may not mix the two."
        )
        chosen = dict.fromkeys(other.id if one == now.id else one for one in self.device.rules)
        fix = Fix("rule-set", message, rules=other.id, changes=[Change(["rules"], list(chosen))])
        return UntriedFix(fix, subject=other.id)

    def keep_apart(self, choices: Sequence[Choice]) -> Iterator[UntriedFix]:
        radios = self.device.radios
        if not (pairs := pairs_to_part(choices, radios)):
            return
        apart_from: dict[str, list[str]] = {}
        for radio, other in pairs:
            apart_from.setdefault(radio, []).append(other)
        kept = "; ".join(
            f"{radio} apart from {show_names(rest, len(rest))}" for radio, rest in apart_from.items()
        )
        message = (
            f"Keep {kept}. The design must enforce that they never transmit within one averaging period, "
            "which lasts minutes: taking turns is not enough."
        )
        sets = without([radios] if self.device.simultaneous is None else self.device.simultaneous, pairs)
        fix = Fix("keep-apart", message, changes=[Change(["simultaneous"], sets)])
        yield UntriedFix(fix, len(pairs) * SLIGHTLY_STRONGER / _SLIGHTLY_MORE_PAIRS)


def _set_by(bound: Bound) -> str:
    return f" That figure is set by {bound.reason}." if bound.reason else ""
