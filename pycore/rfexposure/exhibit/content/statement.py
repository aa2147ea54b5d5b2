"""The separation statement for the user manual."""

from collections.abc import Iterator

from ...figures import show_distance
from ...inverse import Answers
from ...inverse.statement import raised_distances_cm, stated_distances_cm
from ...rules.base import ManualStatement
from ..document import Block, Heading, Paragraph
from ..subject import Part
from .words import all_names


def _radios_at(part: Part) -> dict[float, list[str]]:
    distance_of = stated_distances_cm(part.choice)
    radios_at: dict[float, list[str]] = {}
    for radio, distance_cm in sorted(distance_of.items(), key=lambda pair: -pair[1]):
        radios_at.setdefault(distance_cm, []).append(radio)
    return radios_at


def _statement(part: Part, words: ManualStatement) -> Paragraph:
    def length(distance_cm: float) -> str:
        return show_distance(distance_cm).replace(".", words.decimal_mark)

    radios_at = _radios_at(part)
    clauses = all_names(dict.fromkeys(one for method in part.by_method() for one in part.clauses_of(method)))
    said = [words.meets.format(clauses=clauses, population=words.populations[part.conditions.population])]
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
    if raised_distances_cm(part.choice):
        yield Paragraph(
            "This is farther than the assessed distance. An exemption does not lift the limits, and any "
            "closer the calculated field is over them.",
            "note",
        )
    least_cm = answers.least_distance_cm
    if least_cm is None or least_cm > max(_radios_at(part)):
        yield Paragraph(
            "Methods have ranges of distance, and with the declared values calculation does not clear the "
            "device at every greater distance. This exhibit shows the assessed distance only.",
            "note",
        )
