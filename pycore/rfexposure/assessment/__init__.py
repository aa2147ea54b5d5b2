"""Sources and methods to sums, and sums to a verdict."""

from collections.abc import Mapping, Sequence

from ..collector import collector_paused
from ..device import Device
from ..figures import show_names, show_ratio, show_share, within
from ..notices import Notice
from ..verdicts import worst_verdict
from .answer import answer
from .case import Case, cases
from .choice import Choice, choose, verdict
from .dependence import depends_on
from .fields import exempt_but_over
from .gathering import gather
from .obstacles import obstacles
from .result import Assessment, FigureToConfirm, Result, SourceResult, Sum, Unfinished
from .sources import SharedWorking, source_result, unconfirmed
from .sums import written_sums
from .wording import summarize

__all__ = ["Assessment", "Result", "SourceResult", "assess"]

_OCCUPATIONAL = Notice(
    "occupational", "Occupational limits hold only for people who know of their exposure and can control it."
)


def _worst_case(sources: Sequence[SourceResult], worst_sum: Sum | None) -> tuple[float | None, list[str]]:
    rated = [(source.ratio, source.name) for source in sources if source.ratio is not None]
    if not rated:
        return None, []
    ratio, name = max(rated, key=lambda pair: pair[0])
    if worst_sum is None or worst_sum.total < ratio:
        return ratio, [name]
    in_sum = {term.source for term in worst_sum.terms if term.contribution is not None}
    return worst_sum.total, [source.name for source in sources if source.name in in_sum]


def _assess_case(
    case: Case, choice: Choice, declared: Mapping[str, SharedWorking], chosen: Sequence[str]
) -> Assessment:
    radios, rule_set, fields_over = case.radios, case.rule_set, exempt_but_over(choice)
    in_failing_sum = {radio for index in choice.totals.failing_sets for radio in radios.sets[index]}
    sources = [
        source_result(
            case,
            choice,
            index,
            declared[one.name],
            cleared=passes and radio not in in_failing_sum,
            field_over=index in fields_over,
        )
        for index, (one, passes, radio) in enumerate(
            zip(case.sources, choice.totals.passing, radios.radio_of, strict=True)
        )
    ]
    sums = written_sums(case, choice, [source.name for source in sources])
    worst_sum = max(range(len(sums)), key=lambda index: sums[index].total, default=None)
    total, worst_case = _worst_case(sources, None if worst_sum is None else sums[worst_sum])
    ratios = (choice.outcome(index).deciding_ratio for index in range(len(sources)))
    deciding = None if total is None else max([*(ratio or 0.0 for ratio in ratios), *choice.totals.sums])
    complete = all(
        source.passes or (source.applicable and not choice.waits_for_gain(index))
        for index, source in enumerate(sources)
    )

    alone = radios.alone
    warnings = [_OCCUPATIONAL] if case.conditions.population == "occupational" else []
    warnings += rule_set.warn(case.conditions)
    cited = dict.fromkeys(one.citation for one in sums)
    warnings += [unconfirmed(one) for one in cited if case.doubts(one)]
    if rule_set.alternative in chosen:
        warnings.append(
            Notice(
                "one-procedure", "Two procedures are chosen for this market. A filing uses one, never both."
            )
        )
    if alone and len(radios.sets_of) > 1:
        message = f"Taken never to transmit with another radio: {show_names(alone, len(alone))}."
        warnings.append(Notice("transmit-alone", message))
    found, assessed = verdict(choice), {source.name for source in sources}
    rests_on = [*(one for source in sources for one in source.citations), *cited]
    marked = dict.fromkeys(one for one in rests_on if one.sourcing == "unconfirmed")
    in_the_way = obstacles(choice)
    telling = (
        deciding if complete and deciding is not None and within(deciding) == choice.decision.passes else None
    )
    codes = {warning.code for source in sources for warning in source.warnings}
    said = answer(choice, found, in_the_way, codes, field_over=bool(fields_over))
    unfinished = [Unfinished(sources[index].name, "gain") for index in in_the_way.no_gain]
    return Assessment(
        rules=rule_set.id,
        title=rule_set.title,
        market=rule_set.market.name,
        verdict=found,
        summary=summarize(
            found, said, telling, sources, sums, unfinished if in_the_way.only_unfinished else ()
        ),
        total=total,
        shown_total=None if deciding is None else show_ratio(deciding),
        complete=complete,
        worst_case=worst_case,
        worst_sum=worst_sum,
        sums=sums,
        transmit_alone=alone,
        warnings=warnings,
        gathered_warnings=gather(choice, warnings, sources),
        sources=sources,
        left_out=[name for name in declared if name not in assessed],
        to_confirm=[FigureToConfirm(one.id, one.clause, one.subject, not case.doubts(one)) for one in marked],
        shown_share=None if telling is None else show_share(telling),
        unfinished=unfinished,
        together_decides=in_the_way.together_decides,
    )


@collector_paused()
def assess_device(device: Device, *, brief: bool, dependences: bool = False) -> Result:
    """`brief` leaves out each source's working, clauses and other methods, which are most of a result."""
    declared = {source.name: SharedWorking.of(source, brief=brief) for source in device.sources}
    assessments = []
    for case in cases(device):
        choice = choose(case)
        assessments.append(found := _assess_case(case, choice, declared, device.rules))
        found.depends_on = depends_on(choice) if dependences else []
        for source in found.sources if brief else ():
            source.citations = []
    return Result(worst_verdict(assessment.verdict for assessment in assessments), assessments)


def assess(device: Device) -> Result:
    """Assess a device under each of its rule sets."""
    return assess_device(device, brief=False, dependences=True)
