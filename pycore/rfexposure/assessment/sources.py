"""One source's result: its figures, working, clauses, warnings, and the methods that it does not take."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..device import Source
from ..expressions.writing import Step, as_text
from ..figures import plain, show, show_pair, show_ratio, show_share, show_unit
from ..notices import Advised, Notice, Unconfirmed
from ..numerals import tidy
from ..power import Power, derivation_steps, power_steps, power_warnings, source_power
from ..rules.base import Citation, Exposure, GeneralOnly, Method, Outcome
from .case import Case
from .choice import Choice, source_verdict
from .permits import permit_warnings
from .result import OtherMethod, Shown, SourceResult

_LIKE_THOUSANDS = re.compile(r"[1-9]\.[0-9]{3}([^0-9]+[1-9]\.[0-9]{3})? ?mhz", re.IGNORECASE)
_THOUSANDS_POINT = Notice(
    "check-frequency",
    Advised(
        "The point in the frequency is read as a decimal point, so this source is below 10 MHz.",
        "If thousands of MHz were meant, remove the point or write GHz.",
    ),
)
_FIELD_OVER = Notice(
    "field-over-limit",
    "The exemption holds, but the calculated field is over the limit, alone or in a sum, at the source's "
    "distance or at 20 cm if that is closer. An exemption does not lift the limit, so the user manual must "
    "give a greater distance.",
)
_NO_GAIN = Notice(
    "missing-gain",
    "No antenna gain is given and none is assumed, so methods that need EIRP or ERP cannot be used.",
)
_FIELD_UNCHECKED = Notice(
    "missing-gain",
    "The exemption needs no antenna gain, but it does not lift the limits, and with no gain the field was "
    "not checked against them.",
)
_NO_IMPLANT_GAIN = Notice(
    "missing-gain",
    "No antenna gain is given, and an implant's antenna loses 20 dB or more. So the power into the antenna "
    "is unknown, and methods that compare it cannot be used.",
)


class SharedWorking(NamedTuple):
    """What is said about a source under every rule set."""

    source: Source
    power: Power | None
    steps: Sequence[Step]
    warnings: Sequence[Notice]
    brief: bool
    """Whether the working and the other methods are left out."""

    @classmethod
    def of(cls, source: Source, *, brief: bool) -> "SharedWorking":
        power = source_power(source)
        warnings = [_THOUSANDS_POINT] if _LIKE_THOUSANDS.fullmatch(tidy(source.frequency)) else []
        if not power:
            return cls(source, None, (), warnings, brief)
        steps = () if brief else [*derivation_steps(source, power), *power_steps(source, power).values()]
        return cls(source, power, steps, warnings + power_warnings(source, power), brief)


def _shown_ratio(outcome: Outcome) -> str | None:
    deciding = outcome.deciding_ratio
    if deciding is None or outcome.ratio is None:
        return None
    if deciding == outcome.ratio:
        return show_ratio(deciding)
    return f"{show_ratio(deciding)} ({show_ratio(outcome.ratio)} unrounded)"


def _shown(outcome: Outcome) -> Shown:
    value, limit = (None if figure is None else show(figure) for figure in (outcome.value, outcome.limit))
    if outcome.value is not None and outcome.limit is not None:
        value, limit = show_pair(outcome.value, outcome.limit)
    contribution = None if outcome.contribution is None else show_ratio(outcome.contribution)
    deciding = None if outcome.reason else outcome.deciding_ratio
    share = None if deciding is None else show_share(deciding)
    return Shown(
        value, limit, outcome.unit and show_unit(outcome.unit), _shown_ratio(outcome), contribution, share
    )


def unconfirmed(citation: Citation) -> Notice:
    message = (
        f"This result rests on a figure not checked against the text. Look up {citation.clause}: "
        f"{citation.subject}. Once it is checked, confirm it as {citation.id}."
    )
    return Unconfirmed("unconfirmed-figure", message, citation.id)


def _method_warnings(method: Method, exposure: Exposure, outcome: Outcome) -> list[Notice]:
    warnings = []
    if outcome.reason:
        message = f"The pinned method ({method.title}) does not apply, so it clears nothing. {outcome.reason}"
        warnings.append(Notice("method-does-not-apply", message))
    if method.uses_power and exposure.assumes_gain and not exposure.lacks_gain:
        message = Advised(
            "No antenna gain is given, so the power into the antenna is taken to equal the EIRP (0 dBi).",
            "With a gain below 0 dBi it is higher: give the gain.",
        )
        warnings.append(Notice("assumed-gain", message))
    return warnings


def _split_warnings(case: Case, exposure: Exposure) -> list[Notice]:
    return [
        Notice(
            "split-band",
            Advised(
                f"The band crosses {plain(end)} MHz, where a method's range ends.",
                "Entered as two sources of one radio, one on each side, its parts may take methods that the "
                "whole cannot.",
            ),
        )
        for end in case.rule_set.range_ends_mhz
        if exposure.low_mhz < end < exposure.high_mhz
    ]


def _exclusive_step(case: Case, method: Method) -> Step:
    if case.spaced_apart:
        return Step(
            f"Contribution to a sum, with antennas {plain(case.spacing_cm or 0)} cm apart", "", "", "0"
        )
    return Step("Contribution to a sum", "", "", f"the ratio; the sum must be less than {method.against}")


def steps_to_the_ratio(method: Method, outcome: Outcome) -> list[Step]:
    steps, shown = method.working(outcome), _shown(outcome)
    if outcome.ratio is not None:
        value = outcome.worst.provision.value if outcome.worst else method.compares
        worked_out = value.label and value is not method.compares
        formula = f"{as_text(value.shown or value.symbol) if worked_out else method.compared} / limit"
        steps.append(Step("Ratio", formula, f"{shown.value} / {shown.limit}", show_ratio(outcome.ratio)))
    return steps


def _method_steps(case: Case, choice: Choice, index: int) -> list[Step]:
    method, outcome = choice.methods[index], choice.outcome(index)
    steps = steps_to_the_ratio(method, outcome) if method else []
    if method and case.radios.in_a_sum(index):
        steps += outcome.working_in_a_sum()
        if method.exclusive and outcome.passes:
            steps.append(_exclusive_step(case, method))
    return steps


def _citations(
    case: Case, index: int, method: Method, outcome: Outcome, rests_on: Sequence[Citation]
) -> list[Citation]:
    # A calculated field's clause is that of the table read, which depends on the population.
    citations = [*(() if method.calculated_field and rests_on else (method.citation,)), *rests_on]
    if method.exclusive and outcome.passes and case.radios.in_a_sum(index):
        citations.append(method.exclusive.citation)
    if method.kind == "evaluation" and (general_only := _held_to_general_limits(case, index)):
        citations.append(general_only.citation)
    return list(dict.fromkeys(citations))


def citations_of(case: Case, index: int, method: Method, outcome: Outcome) -> list[Citation]:
    """Every clause that a source's outcome rests on."""
    return _citations(case, index, method, outcome, outcome.rests_on(in_a_sum=case.radios.in_a_sum(index))[0])


def _held_to_general_limits(case: Case, index: int) -> GeneralOnly | None:
    stricter = case.exposures[index].conditions.population != case.conditions.population
    return case.rule_set.general_only if stricter else None


def _other_methods(choice: Choice, index: int) -> list[OtherMethod]:
    return [
        OtherMethod(other.id, other.title, False, False, None, None, found.reason)
        if found.reason
        else OtherMethod(other.id, other.title, True, found.passes, found.ratio, _shown_ratio(found), None)
        for other, found in choice.outcomes[index].items()
        if other is not choice.methods[index]
    ]


def source_result(
    case: Case, choice: Choice, index: int, declared: SharedWorking, *, cleared: bool, field_over: bool
) -> SourceResult:
    """`cleared` says whether the source and every sum that its radio enters pass."""
    exposure, method, outcome = case.exposures[index], choice.methods[index], choice.outcome(index)
    warnings, in_a_sum = list(declared.warnings), case.radios.in_a_sum(index)
    citations: list[Citation] = []
    if method:
        rests_on, own_warnings = outcome.rests_on(in_a_sum=in_a_sum)
        citations = _citations(case, index, method, outcome, rests_on)
        warnings += [*own_warnings, *_method_warnings(method, exposure, outcome)]
        warnings += [_FIELD_OVER] if field_over else []
        if method.kind == "exemption" and outcome.passes:
            warnings += [_FIELD_UNCHECKED] if exposure.eirp_mw is None and not method.exclusive else []
    for one in (method,) if method else case.rule_set.methods:
        warnings += one.cautions(exposure, choice.outcomes[index][one])
    if general_only := _held_to_general_limits(case, index):
        warnings.append(general_only.warning)
    warnings += [unconfirmed(citation) for citation in citations if case.doubts(citation)]
    if not outcome.passes and choice.waits_for_gain(index):
        warnings.append(_NO_IMPLANT_GAIN if exposure.assumes_gain else _NO_GAIN)
    if not cleared:
        warnings += _split_warnings(case, exposure)
    warnings += case.rule_set.advise(exposure, cleared)
    warnings += permit_warnings(case.rule_set, declared.source, exposure, declared.power)
    return SourceResult(
        name=declared.source.name,
        radio=declared.source.radio_name,
        low_mhz=exposure.low_mhz,
        high_mhz=exposure.high_mhz,
        distance_cm=exposure.distance_cm,
        gain_dbi=exposure.gain_dbi,
        power_mw=exposure.power_mw,
        eirp_mw=exposure.eirp_mw,
        erp_mw=exposure.erp_mw,
        verdict=source_verdict(method, outcome),
        method=method.id if method else None,
        method_title=method.title if method else None,
        kind=method.kind if method else None,
        pinned=case.pins[index] is not None,
        applicable=outcome.reason is None,
        reason=outcome.reason,
        passes=outcome.passes,
        frequency_mhz=outcome.frequency_mhz,
        value=outcome.value,
        limit=outcome.limit,
        unit=outcome.unit,
        ratio=outcome.ratio,
        contribution=outcome.contribution,
        shown=_shown(outcome),
        working=[] if declared.brief else [*declared.steps, *_method_steps(case, choice, index)],
        citations=citations,
        other_methods=[] if declared.brief else _other_methods(choice, index),
        warnings=warnings,
        **(method.figures(outcome) if method else {}),
    )
