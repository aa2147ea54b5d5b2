"""The applicant's question, whether a test is needed, answered in one sentence."""

from collections.abc import Collection, Iterable, Sequence

from ..figures import capitalized, show_names
from ..verdicts import Verdict
from .case import Case
from .choice import Choice, source_verdict
from .obstacles import Obstacles

_BREACHES = {"outside-grant": "it is outside the module's grant", "service-cap": "it is over a cap on power"}


def _radios(case: Case, indexes: Iterable[int]) -> str:
    return show_names(list(dict.fromkeys(case.radios.radio_of[index] for index in indexes)))


def _sources(case: Case, indexes: Iterable[int]) -> str:
    return show_names([case.sources[index].name for index in indexes], 4)


def _passing(case: Case, codes: Collection[str], *, field_over: bool) -> str:
    said = "No SAR test is needed"
    if measured := [index for index, one in enumerate(case.exposures) if one.measured]:
        kinds = dict.fromkeys("SAR" if case.exposures[at].is_sar else "power density" for at in measured)
        said = (
            f"It passes on the measured {' and '.join(kinds)} of {_radios(case, measured)}, and needs no "
            "further test"
        )
    but = ["people must keep farther away than assessed"] * field_over
    but += [words for code, words in _BREACHES.items() if code in codes]
    return f"{said}, but {show_names(but)}." if but else f"{said}."


def _over_the_limit(choice: Choice) -> str:
    case, verdicts = choice.decision.case, map(source_verdict, choice.methods, choice.taken)
    if alone := [index for index, verdict in enumerate(verdicts) if verdict == "exceeds"]:
        return f"It is over the limit, because of {_radios(case, alone)}."
    totals = choice.totals
    worst = max(totals.failing_sets, key=totals.sums.__getitem__, default=None)
    if worst is None:
        return "It is over the limit."
    return f"It is over the limit when {show_names(case.radios.sets[worst])} transmit together."


def _need(case: Case, index: int) -> str:
    exposure, method = case.exposures[index], case.rule_set.measured_method
    if exposure.measured and not method.judge(exposure).reason:
        return "a further evaluation"
    as_a_sar = exposure._replace(power_mw=None, eirp_mw=None, measured=(0.0, "W/kg"))
    return "a SAR test" if exposure.close and not method.judge(as_a_sar).reason else "a lab measurement"


def _tests(case: Case, alone: Sequence[int], together: Sequence[int]) -> str:
    needing: dict[str, list[int]] = {}
    for index in sorted([*alone, *together]):
        needing.setdefault(_need(case, index), []).append(index)
    (first, indexes), *others = needing.items()
    said = [f"{capitalized(first)} is needed for {_radios(case, indexes)}"]
    said += [f"{need} for {_radios(case, own)}" for need, own in others]
    return ", and ".join(said) + ("." if alone else ": they pass alone, but not together.")


def _give_the_gain(case: Case, found: Obstacles) -> str:
    return f"give the antenna gain of {_sources(case, found.no_gain)}"


def answer(
    choice: Choice, verdict: Verdict, found: Obstacles, codes: Collection[str], *, field_over: bool
) -> str:
    """`codes` are those of the sources' warnings."""
    case = choice.decision.case
    if choice.decision.passes:
        return _passing(case, codes, field_over=field_over)
    if verdict == "exceeds":
        return _over_the_limit(choice)
    if found.alone or found.together:
        return _tests(case, found.alone, found.together)
    if not found.pinned:
        return f"Unfinished: {_give_the_gain(case, found)}."
    unpin = f"the method pinned for {_sources(case, found.pinned)}"
    if found.no_gain:
        return f"Unfinished: {_give_the_gain(case, found)}, and free {unpin}."
    return f"Only {unpin} is in the way: with it chosen automatically, no further test is needed."
