"""The separation statement for the user manual, at the distance at which the device was assessed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ...figures import show_distance
from ...inverse import Answers
from ...inverse.distance import manual_distance_cm
from ..document import Block, Heading, Paragraph
from ..subject import Part


class _Wording(NamedTuple):
    language: Literal["en", "fr"]
    decimal_mark: str
    meets: str
    populations: Mapping[str, str]
    keep: str
    keep_each: str
    contact: str
    extremity: str
    antennas: str


_ENGLISH = _Wording(
    "en",
    ".",
    "This equipment meets the RF exposure requirements of {rules} for {population}.",
    {
        "general": "the general population",
        "occupational": "occupational use only, by people who know of their exposure and can control it",
    },
    "Install and use it with at least {distance} between its antennas and any person.",
    "Install and use it with at least these distances between each radio's antenna and any person: {each}.",
    "It needs no separation distance.",
    "It was assessed only for exposure of the hands, wrists, feet and ankles, not of the head or trunk.",
    "Other antennas, or use together with other transmitters, need a new assessment.",
)
_FRENCH = _Wording(
    "fr",
    ",",
    "Cet appareil satisfait aux exigences d’exposition aux radiofréquences du {rules} pour {population}.",
    {
        "general": "le grand public",
        "occupational": (
            "un usage professionnel seulement, par des personnes informées de leur exposition et en mesure "
            "de la maîtriser"
        ),
    },
    "Il doit être installé et utilisé en laissant au moins {distance} entre ses antennes et toute personne.",
    "Il doit être installé et utilisé en laissant au moins les distances suivantes entre l’antenne de chaque "
    "émetteur et toute personne\u00a0: {each}.",
    "Aucune distance de séparation n’est requise.",
    "Il n’a été évalué que pour l’exposition des mains, des poignets, des pieds et des chevilles, et non de "
    "la tête ou du tronc.",
    "L’emploi d’autres antennes, ou avec d’autres émetteurs, exige une nouvelle évaluation.",
)
_RULES_IN: dict[str, Sequence[tuple[_Wording, str]]] = {
    "fcc": [(_ENGLISH, "the FCC")],
    "fcc-v06": [(_ENGLISH, "the FCC")],
    "ised-5": [(_ENGLISH, "ISED's RSS-102, Issue 5,"), (_FRENCH, "CNR-102, 5e édition, d’ISDE")],
    "ised-6": [(_ENGLISH, "ISED's RSS-102, Issue 6,"), (_FRENCH, "CNR-102, 6e édition, d’ISDE")],
    "eu": [(_ENGLISH, "EN 62479 and EN 62311")],
}


def _radios_at(part: Part) -> dict[float, list[str]]:
    """Each radio under the greatest distance at which a source of it was assessed, rounded up."""
    distance_of: dict[str, float] = {}
    for source in part.assessment.sources:
        method = part.method_of(source)
        stated_cm = manual_distance_cm(
            source.distance_cm, rests_on_field=bool(method and method.calculated_field)
        )
        distance_of[source.radio] = max(stated_cm, distance_of.get(source.radio, 0.0))
    radios_at: dict[float, list[str]] = {}
    for radio, distance_cm in sorted(distance_of.items(), key=lambda pair: -pair[1]):
        radios_at.setdefault(distance_cm, []).append(radio)
    return radios_at


def _statement(part: Part, words: _Wording, rules: str) -> Paragraph:
    def length(distance_cm: float) -> str:
        return show_distance(distance_cm).replace(".", words.decimal_mark)

    radios_at = _radios_at(part)
    said = [words.meets.format(rules=rules, population=words.populations[part.conditions.population])]
    if len(radios_at) > 1:
        each = "; ".join(f"{length(at_cm)} ({', '.join(radios)})" for at_cm, radios in radios_at.items())
        said.append(words.keep_each.format(each=each))
    elif distance_cm := max(radios_at):
        said.append(words.keep.format(distance=length(distance_cm)))
    else:
        said.append(words.contact)
    if part.conditions.body_part == "extremity":
        said.append(words.extremity)
    return Paragraph(" ".join([*said, words.antennas]), "quote", language=words.language)


def blocks(part: Part, answers: Answers) -> Iterator[Block]:
    yield Heading(2, "Statement for the user manual")
    if not part.assessment.passes:
        yield Paragraph("None is given, because the device does not pass.")
        return
    if part.conditions.body_part == "implant":
        yield Paragraph("None is given, because an implant has no separation distance.")
        return
    for words, rules in _RULES_IN.get(part.assessment.rules, [(_ENGLISH, part.case.rule_set.basis)]):
        yield _statement(part, words, rules)
    least_cm = answers.least_distance_cm
    if least_cm is None or least_cm > max(_radios_at(part)):
        yield Paragraph(
            "Methods have ranges of distance, and with the declared values calculation does not clear the "
            "device at every greater distance. This exhibit shows the assessed distance only.",
            "note",
        )
