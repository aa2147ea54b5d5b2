"""The statement for the user manual, and its distances. The page and the exhibit both give this text."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..assessment.choice import Choice
from ..assessment.fields import Fields
from ..assessment.sources import citations_of
from ..figures import show_distance, show_names
from ..quantities import MAX_DISTANCE_CM
from ..rules.base import MOBILE_FROM_CM, ManualStatement
from .answers import ManualText
from .distance import manual_distance_cm
from .search import last_passing


def raised_distances_cm(choice: Choice) -> dict[str, float]:
    """For each radio whose field is over the limit, alone or in a sum, the whole cm from which it is not."""
    fields = Fields.of(choice)
    if not fields.over:
        return {}
    radios = {fields.case.radios.radio_of[index] for index in fields.totals.sources_over()}
    low, high = math.floor(MOBILE_FROM_CM), math.floor(MAX_DISTANCE_CM)
    too_close = last_passing(lambda at_cm: not fields.within_from(radios, at_cm), low, high, low)
    return dict.fromkeys(radios, float((too_close or low) + 1))


def _stated_cm(choice: Choice, raised_cm: Mapping[str, float]) -> dict[str, float]:
    """For each radio, its greatest assessed distance, rounded up and raised."""
    case = choice.decision.case
    found = {radio: raised_cm.get(radio, 0.0) for radio in case.radios.sources_of}
    for radio, exposure, method in zip(case.radios.radio_of, case.exposures, choice.methods, strict=True):
        on_field = bool(method and method.calculated_field)
        found[radio] = max(found[radio], manual_distance_cm(exposure.distance_cm, rests_on_field=on_field))
    return found


class Manual(NamedTuple):
    """What the user manual says. All is empty where there is no statement."""

    distance_cm: float | None = None
    note: str = ""
    statements: Sequence[ManualText] = ()


def _clauses(choice: Choice) -> str:
    """Those that the sources are held to, in the order of the methods."""
    case = choice.decision.case
    clauses = dict.fromkeys(
        citations_of(case, index, method, choice.outcome(index))[0].clause
        for method in case.rule_set.methods
        for index, taken in enumerate(choice.methods)
        if taken is method
    )
    return show_names(list(clauses), len(clauses))


def _statement(
    choice: Choice, radios_at: Mapping[float, Sequence[str]], words: ManualStatement
) -> ManualText:
    def length(distance_cm: float) -> str:
        return show_distance(distance_cm).replace(".", words.decimal_mark)

    conditions = choice.decision.case.conditions
    clauses = _clauses(choice) if "{clauses}" in words.meets else ""
    said = [words.meets.format(clauses=clauses, population=words.populations[conditions.population])]
    if len(radios_at) > 1:
        each = "; ".join(f"{length(at_cm)} ({', '.join(radios)})" for at_cm, radios in radios_at.items())
        said.append(words.keep_each.format(each=each))
    elif distance_cm := max(radios_at):
        said.append(words.keep.format(distance=length(distance_cm)))
    else:
        said.append(words.contact)
    if conditions.body_part == "extremity":
        said.append(words.extremity)
    return ManualText(words.language, " ".join([*said, words.antennas]))


def _note(radios_at: Mapping[float, Sequence[str]], *, raised: bool) -> str:
    if not (distance_cm := max(radios_at)):
        return "The user manual needs no separation distance."
    which = (
        f" for {show_names(list(radios_at[distance_cm]))}, and less for the rest"
        if len(radios_at) > 1
        else ""
    )
    why = ", since any closer the calculated field is over the limit" if raised else ""
    return f"The user manual must state a distance of {show_distance(distance_cm)}{which}{why}."


def manual(choice: Choice) -> Manual:
    case = choice.decision.case
    if not choice.decision.passes or case.conditions.body_part == "implant":
        return Manual()
    raised_cm, radios_at = raised_distances_cm(choice), dict[float, list[str]]()
    for radio, distance_cm in sorted(_stated_cm(choice, raised_cm).items(), key=lambda pair: -pair[1]):
        radios_at.setdefault(distance_cm, []).append(radio)
    statements = [_statement(choice, radios_at, words) for words in case.rule_set.statements]
    return Manual(max(radios_at), _note(radios_at, raised=max(radios_at) in raised_cm.values()), statements)
