"""A device under one rule set, as numbers."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from .. import quantities
from ..device import Device, Source
from ..power import source_power
from ..rules import RULE_SETS, pins_for
from ..rules.base import Citation, Conditions, Exposure, Method, RuleSet
from .radios import Radios


class Case(NamedTuple):
    """All that the choice of methods depends on. The inverse answers vary it with `_replace`."""

    rule_set: RuleSet
    exposures: Sequence[Exposure]
    pins: Sequence[Method | None]
    radios: Radios
    spacing_cm: float | None
    conditions: Conditions
    """As the device declares them. A rule set may hold a source to stricter ones."""
    sources: Sequence[Source] = ()
    """As they are declared, in the order of `exposures`."""
    confirmed: Collection[str] = ()

    def doubts(self, citation: Citation) -> bool:
        """Whether it is an unconfirmed figure that the preparer has not checked."""
        return citation.sourcing == "unconfirmed" and citation.id not in self.confirmed

    @property
    def spaced_apart(self) -> bool:
        """Whether the antennas are far enough apart for the exclusive exemption not to add its sources up."""
        method = self.rule_set.exclusive_method
        return bool(method and method.exclusive and (self.spacing_cm or 0) >= method.exclusive.spacing_cm)

    def unpinned(self) -> "Case":
        return self._replace(pins=[None] * len(self.pins))

    def open_to(self, source: int) -> Sequence[Method]:
        """The methods that a source may take."""
        if pin := self.pins[source]:
            return (pin,)
        at_cm = self.exposures[source].distance_cm
        return [method for method in self.rule_set.methods if at_cm < method.only_if_pinned[0]]


def _exposure(source: Source, device: Device, conditions: Conditions) -> Exposure:
    place = (
        *quantities.band_mhz(source.frequency),
        quantities.distance_cm(source.distance or device.distance or ""),
    )
    if power := source_power(source):
        figures = (power.power_mw, power.eirp_mw, power.gain_dbi)
        return Exposure(*place, conditions, *figures, None, power.duty_fraction, source.service)
    measured = quantities.measured_value(source.evaluated or "")
    return Exposure(*place, conditions, measured=measured, service=source.service)


def _pin(source: Source, rule_set: RuleSet, device: Device) -> Method | None:
    fitting = pins_for(rule_set.id, source.pins, device.rules) if source.method else ()
    return rule_set.by_id[fitting[0]] if fitting else None


def _radios(device: Device, sources: Sequence[Source]) -> Radios:
    radio_of = [source.radio_name for source in sources]
    if device.simultaneous is None or len(sources) == len(device.sources):
        return Radios(radio_of, device.simultaneous)
    # Two sets can differ only in radios that this market lacks.
    present = set(radio_of)
    sets = ([radio for radio in one if radio in present] for one in device.simultaneous)
    return Radios(radio_of, {frozenset(one): one for one in sets}.values())


def cases(device: Device, *, every_source: bool = False) -> list[Case]:
    """One case for each of the device's rule sets, in their order, with the sources of its market."""
    conditions = Conditions(
        device.population, device.body_part, device.reflection, device.interpolate_distance
    )
    exposures = {source.name: _exposure(source, device, conditions) for source in device.sources}
    spacing_cm = quantities.distance_cm(device.antenna_spacing) if device.antenna_spacing else None

    def case(rule_set: RuleSet) -> Case:
        sources = [one for one in device.sources if every_source or one.exists_in(rule_set.market)]
        taken = [exposures[source.name] for source in sources]
        return Case(
            rule_set,
            [*map(rule_set.as_it_takes, taken)] if device.population == "occupational" else taken,
            [_pin(source, rule_set, device) for source in sources],
            _radios(device, sources),
            spacing_cm,
            conditions,
            sources,
            device.confirmed or (),
        )

    return [case(RULE_SETS[rules]) for rules in device.rules]
