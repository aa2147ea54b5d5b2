"""The answer to "which antenna may I use?": only figures that hold when they are typed in as the gain."""

from collections.abc import Sequence
from dataclasses import replace

from ..assessment.choice import Choice
from .answers import Antenna
from .antennas import AntennaSearch
from .known import KnownSource

_UNUSUAL_GAIN_DBI = 15
_NOT_YET_CHOSEN = "Each antenna that has no gain yet"
_RADIATED = "its radiated power includes the antenna. For another one, enter the conducted power"
_ANY = "any usual antenna will do, as its exemption does not depend on the gain"


def _own(search: AntennaSearch, index: int, part: KnownSource) -> Antenna:
    found = part.headroom
    if part.power and part.power.antennas == 1 and found.gain_reason:
        figure = (found.allowed_gain_dbi, found.gain_limited_by, found.gain_reason)
        return Antenna(found.name, *figure, found.name, [found.name])
    return search.antenna(found.name, [index])


def _as_offered(antenna: Antenna, parts: Sequence[KnownSource]) -> Antenna:
    no_figure = replace(antenna, allowed_gain_dbi=None, gain_limited_by=None, limiting_source=None)
    # A higher gain beside the same EIRP would look like a weaker radio.
    if any(part.power and not part.power.conducted for part in parts):
        return replace(no_figure, gain_reason=_RADIATED, any_gain=False)
    is_unusual = antenna.gain_limited_by != "grant" and (antenna.allowed_gain_dbi or 0) > _UNUSUAL_GAIN_DBI
    if is_unusual and all(part.headroom.any_gain for part in parts):
        return replace(no_figure, gain_reason=_ANY, any_gain=True)
    return antenna


def gain_offers(
    choice: Choice, search: AntennaSearch, parts: Sequence[KnownSource], named: Sequence[Antenna]
) -> list[Antenna]:
    sources = choice.decision.case.sources
    part_of = {source.name: part for source, part in zip(sources, parts, strict=True)}
    lacking = {
        source.name: index
        for index, (source, part) in enumerate(zip(sources, parts, strict=True))
        if part.power and part.power.conducted and part.power.gain_dbi is None
    }
    # Where each figure waits for another missing gain, one figure for them all is the way to begin.
    waiting = len({sources[index].antenna or index for index in lacking.values()}) > 1
    found = [
        *named,
        *(_own(search, index, parts[index]) for index, one in enumerate(sources) if not one.antenna),
    ]
    stuck = [
        one
        for one in found
        if not (one.gain_limited_by or one.any_gain) and lacking.keys() & set(one.sources)
    ]
    if waiting and stuck:
        found = [
            search.antenna(_NOT_YET_CHOSEN, [*lacking.values()]),
            *(one for one in found if one not in stuck),
        ]
    return [_as_offered(one, [part_of[name] for name in one.sources]) for one in found]
