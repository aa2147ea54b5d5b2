"""One greatest gain for each named antenna, with all of its sources changed together."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ..assessment.choice import Choice
from ..assessment.decision import best
from ..assessment.fields import Fields, field_ratio
from ..assessment.permits import Permits
from ..assessment.radios import Totals
from ..device import Source
from ..figures import show_names, within
from ..power import Power, directional_gain_dbi
from ..quantities import GAIN_RANGE_DBI
from .answers import Antenna
from .gains import Bound, exposure_reason, grant_bounds, least, service_bounds
from .headroom import STEPS_PER_DB, steps_down, with_antenna
from .search import last_passing

_USUAL_GAIN_DBI = 8


def combining_db(source: Source) -> float:
    """What several antennas of one gain add to it."""
    return directional_gain_dbi(
        [0.0] * max(1, len(source.gains)), correlated=source.combined_as == "correlated"
    )


def permitted_for_each(permits: Permits, source: Source, power: Power) -> Iterator[Bound]:
    """On the gain of each of a source's antennas, if all have the same."""
    for bound in service_bounds(permits, power):
        steps = None if bound.gain_dbi is None else steps_down(bound.gain_dbi - combining_db(source))
        yield bound._replace(gain_dbi=None if steps is None else steps / STEPS_PER_DB)
    yield from grant_bounds(permits, source)


class _EnteredSums:
    """The sums that some sources enter, so that a change of them costs nothing for the rest of the device."""

    def __init__(self, totals: Totals, changed: Collection[int]) -> None:
        radios = totals.radios
        self.totals = totals
        self.unchanged = {
            radio: [index for index in radios.sources_of[radio] if index not in changed]
            for radio in dict.fromkeys(radios.radio_of[index] for index in changed)
        }
        self.in_set: dict[int, list[str]] = {}
        for radio in self.unchanged:
            for at in radios.sets_of[radio]:
                self.in_set.setdefault(at, []).append(radio)

    @cached_property
    def _least_term(self) -> dict[str, float]:
        terms = self.totals.contributions
        return {
            radio: max((terms[index] or 0.0 for index in indexes), default=0.0)
            for radio, indexes in self.unchanged.items()
        }

    def unknown(self, without_figure: Mapping[str, Sequence[int]]) -> list[int]:
        """The unchanged sources with no figure that transmit with a changed one."""
        found: set[int] = set()
        for at, own in self.in_set.items() if without_figure else ():
            for radio in (one for one in self.totals.radios.sets[at] if own != [one]):
                lacking = without_figure.get(radio, ())
                found.update(set(lacking).intersection(self.unchanged.get(radio, lacking)))
        return sorted(found)

    def at_fault(self, terms: Mapping[int, float]) -> int | None:
        """The source with the greatest term in a sum that fails with these terms."""
        totals, worst = self.totals, dict[str, int]()
        for index in sorted(terms, key=terms.__getitem__):
            worst[totals.radios.radio_of[index]] = index
        for at, own in self.in_set.items():
            standing = {radio: max(terms[worst[radio]], self._least_term[radio]) for radio in own}
            total = totals.sums[at] + sum(standing[radio] - totals.of_radio[radio] for radio in own)
            if over := [worst[one] for one in own if not within(total - standing[one] + terms[worst[one]])]:
                return max(over, key=terms.__getitem__)
        return None


class AntennaSearch(NamedTuple):
    choice: Choice
    fields: Totals
    powers: Sequence[Power | None]
    permits: Sequence[Permits]
    without_figure: Mapping[str, Sequence[int]]
    """By radio."""

    @classmethod
    def of(
        cls, choice: Choice, powers: Sequence[Power | None], permits: Sequence[Permits]
    ) -> "AntennaSearch":
        without_figure: dict[str, list[int]] = {}
        for index, term in enumerate(choice.decision.ordinary.totals.contributions):
            if term is None:
                without_figure.setdefault(choice.decision.case.radios.radio_of[index], []).append(index)
        return cls(choice, Fields.of(choice).totals, powers, permits, without_figure)

    def _by_exposure(self, powers: Mapping[int, Power], sums: _EnteredSums) -> tuple[Bound, int] | None:
        """With the source that is first over. None if any gain passes."""
        case, fields = self.choice.decision.case, _EnteredSums(self.fields, powers)
        added_db = {index: combining_db(case.sources[index]) for index in powers}

        def at_fault(steps: int) -> int | None:
            terms, ratios, field_terms = {}, {}, {}
            for index, power in powers.items():
                exposure = with_antenna(case.exposures[index], power, steps / STEPS_PER_DB + added_db[index])
                found = {
                    one: one.judge(exposure, quickly=True) for one in case.open_to(index) if not one.exclusive
                }
                if not (method := best(found, found)):
                    return index
                terms[index] = found[method].contribution or 0.0
                field_terms[index] = field_ratio(case.rule_set.field_method, exposure)
                if not found[method].passes or not within(field_terms[index]):
                    ratios[index] = max(found[method].ratio or 0.0, field_terms[index])
            if ratios:
                return max(ratios, key=ratios.__getitem__)
            return (
                fields.at_fault(field_terms) if (index_over := sums.at_fault(terms)) is None else index_over
            )

        low, high = map(steps_down, GAIN_RANGE_DBI)
        guess = steps_down(_USUAL_GAIN_DBI)
        steps = last_passing(lambda one: at_fault(one) is None, low, high, guess, stride=STEPS_PER_DB)
        if steps == high or (index := at_fault(low if steps is None else steps + 1)) is None:
            return None
        reason = exposure_reason(case.exposures[index], in_a_sum=case.radios.in_a_sum(index))
        if steps is None:
            return Bound(None, "exposure", f"no gain is low enough for {reason}"), index
        return Bound(steps / STEPS_PER_DB, "exposure", reason), index

    def antenna(self, name: str, indexes: Sequence[int]) -> Antenna:
        case, methods = self.choice.decision.case, self.choice.methods
        names = [case.sources[index].name for index in indexes]

        def unknown(reason: str, about: Sequence[int]) -> Antenna:
            said = reason.format(show_names([case.sources[index].name for index in about], 3))
            return Antenna(name, None, None, said, None, names)

        powers = {index: power for index in indexes if (power := self.powers[index])}
        if measured := [index for index in indexes if index not in powers]:
            return unknown("the measured value of {} holds only for the antenna that was measured", measured)
        if radiated := [index for index, power in powers.items() if power.peak_conducted_dbm is None]:
            return unknown("the present gain of {} is needed, since a radiated power includes it", radiated)
        # The exemption that mixes with no other goes by the power alone, and its field is left out.
        exposed = {
            index: power
            for index, power in powers.items()
            if not ((one := methods[index]) and one.exclusive and self.choice.outcome(index).passes)
        }
        sums = _EnteredSums(self.choice.decision.ordinary.totals, exposed)
        if others := sums.unknown(self.without_figure):
            waiting = all(self.choice.waits_for_gain(index) for index in others)
            lack = "give the gain of {} first" if waiting else "no figure can be calculated for {}"
            return unknown(f"{lack}: the sum with this antenna is unknown", others)
        bounds = [found] if exposed and (found := self._by_exposure(exposed, sums)) else []
        for index, power in powers.items():
            bounds += [
                (one, index) for one in permitted_for_each(self.permits[index], case.sources[index], power)
            ]
        if not (bound := least([one for one, _ in bounds])):
            return Antenna(
                name, None, None, "nothing that is checked limits its gain", None, names, any_gain=True
            )
        limiting = next(index for one, index in bounds if one is bound)
        return Antenna(name, *bound, case.sources[limiting].name, names)


def antennas(search: AntennaSearch) -> list[Antenna]:
    indexes_of: dict[str, list[int]] = {}
    for index, source in enumerate(search.choice.decision.case.sources):
        if source.antenna:
            indexes_of.setdefault(source.antenna, []).append(index)
    return [search.antenna(name, indexes) for name, indexes in indexes_of.items()]
