"""The inverse questions, asked of the assessment: how close, how strong, and what would fix it."""

from ..assessment.case import cases
from ..assessment.choice import Choice, choose
from ..collector import collector_paused
from ..device import Device
from .answers import Answers, Solution
from .antennas import AntennaSearch, antennas
from .fixes import KnownMarket, fixes, responsible
from .gains import gain_note
from .known import known_sources
from .offers import gain_offers
from .separation import separation
from .statement import manual

__all__ = ["Answers", "Solution", "solve"]


def _answers(choice: Choice) -> tuple[Answers, KnownMarket]:
    """All but the fixes, which depend on the other markets too."""
    case, parts = choice.decision.case, list(known_sources(choice))
    permits, least, stated = [part.permits for part in parts], separation(choice), manual(choice)
    named = antennas(search := AntennaSearch.of(choice, [part.power for part in parts], permits))
    answers = Answers(
        rules=case.rule_set.id,
        passes=choice.decision.passes,
        least_distance_cm=least.least_cm,
        manual_distance_cm=least.manual_cm,
        distance_frees_pins=least.frees_pins,
        distance_note=least.note,
        sources=[part.headroom for part in parts],
        gain_note=gain_note(case, permits),
        responsible=[case.sources[index].name for index in responsible(choice)],
        fixes=[],
        statement_distance_cm=stated.distance_cm,
        statement_note=stated.note,
        statements=list(stated.statements),
        antennas=named,
        gain_offers=gain_offers(choice, search, parts, named),
    )
    return answers, KnownMarket(choice, parts, answers.antennas, None if least.frees_pins else least.safe_cm)


@collector_paused()
def solve(device: Device) -> Solution:
    """The least distance, each source's headroom and the ways out, under each of the device's rule sets."""
    found = [_answers(choose(case)) for case in cases(device)]
    for (answers, _), ways_out in zip(found, fixes(device, [known for _, known in found]), strict=True):
        answers.fixes = ways_out
    return Solution([answers for answers, _ in found])
