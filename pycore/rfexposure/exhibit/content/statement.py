"""The separation statement for the user manual, at the distance at which the device was assessed."""

from collections.abc import Iterator

from ...figures import show_distance
from ...inverse import Answers
from ...inverse.distance import manual_distance_cm
from ...rules.base import ManualStatement
from ..document import Block, Heading, Paragraph
from ..subject import Part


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


def _statement(part: Part, words: ManualStatement) -> Paragraph:
    def length(distance_cm: float) -> str:
        return show_distance(distance_cm).replace(".", words.decimal_mark)

    radios_at = _radios_at(part)
    said = [words.meets.format(population=words.populations[part.conditions.population])]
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
    yield from (_statement(part, words) for words in part.case.rule_set.statements)
    least_cm = answers.least_distance_cm
    if least_cm is None or least_cm > max(_radios_at(part)):
        yield Paragraph(
            "Methods have ranges of distance, and with the declared values calculation does not clear the "
            "device at every greater distance. This exhibit shows the assessed distance only.",
            "note",
        )
