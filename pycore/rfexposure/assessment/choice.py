"""The choice of a method for each source, and the verdict. Knows no regulator by name."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from ..figures import FLOAT_NOISE, plain, within
from ..rules.base import NEEDS_GAIN, Method, Outcome
from .case import Case
from .layout import Tally

Verdict = Literal["exceeds", "evaluation-required", "compliant", "exempt"]
WORST_FIRST: tuple[Verdict, ...] = ("exceeds", "evaluation-required", "compliant", "exempt")
PASSING: tuple[Verdict, ...] = ("compliant", "exempt")

Outcomes = Mapping[Method, Outcome]
_NO_OUTCOME = Outcome(reason="No method of this rule set applies to this source.")


class Choice(NamedTuple):
    """Every method's outcome for every source, which one each takes, and the sums."""

    outcomes: Sequence[Outcomes]
    methods: Sequence[Method | None]
    tally: Tally

    def outcome(self, source: int) -> Outcome:
        return self.outcomes[source][method] if (method := self.methods[source]) else _NO_OUTCOME

    def waits_for_gain(self, source: int) -> bool:
        """Whether some method would apply to the source if its gain were given."""
        return any(outcome.reason == NEEDS_GAIN for outcome in self.outcomes[source].values())


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=WORST_FIRST.index)


def exclusive_method(case: Case) -> Method | None:
    """The rule set's exemption that mixes with no other, if it has one."""
    return next((method for method in case.rule_set.methods if method.exclusive), None)


def spaced_apart(case: Case, method: Method) -> bool:
    """Whether the antennas are far enough apart for the exclusive exemption not to add its sources up."""
    return bool(method.exclusive and case.spacing_cm and case.spacing_cm >= method.exclusive.spacing_cm)


def _less_than_one(total: float) -> bool:
    # Unlike every other sum, the rule wants this one below its limit.
    return total < 1 - FLOAT_NOISE


def exclusive_tally(case: Case, method: Method, outcomes: Sequence[Outcome]) -> Tally:
    """The sums if every source took the exclusive exemption. A group with no fault may take it."""
    spaced = spaced_apart(case, method)
    loads = [0.0 if spaced else outcome.ratio for outcome in outcomes]
    passing = [
        outcome.passes and pin in (None, method) for outcome, pin in zip(outcomes, case.pins, strict=True)
    ]
    return Tally(case.layout, loads, passing, _less_than_one)


def _settle_exclusive(case: Case, method: Method, outcomes: Sequence[Outcome]) -> set[int]:
    """The sources that take the exclusive exemption. Marks it as not applying where company rules it out."""
    tally, layout, spaced = exclusive_tally(case, method, outcomes), case.layout, spaced_apart(case, method)
    mixed = {group for group, passes in zip(layout.group_of, tally.passing, strict=True) if not passes}
    spacing = plain(method.exclusive.spacing_cm) if method.exclusive else ""
    takers = set()
    for index, (group, outcome) in enumerate(zip(layout.group_of, outcomes, strict=True)):
        if not tally.faults[group]:
            takers.add(index)
            if spaced and layout.in_a_sum(index):
                outcome.contribution = 0.0
        elif layout.in_a_sum(index) and not outcome.reason:
            outcome.reason = (
                "It mixes with no other method: this source and all that transmit with it would "
                "have to take it."
                if group in mixed
                else f"The sources that transmit together add up to {method.against} or more, and their "
                f"antennas are not stated to be {spacing} cm or more apart."
            )
    return takers


def _load(outcome: Outcome) -> float:
    return math.inf if outcome.contribution is None else outcome.contribution


def best(outcomes: Outcomes, methods: Iterable[Method]) -> Method | None:
    """The lowest contribution among methods that pass; else the evaluation; else the lowest ratio."""
    applying = [method for method in methods if outcomes[method].reason is None]
    if passing := [method for method in applying if outcomes[method].under_limit]:
        return min(passing, key=lambda method: _load(outcomes[method]))
    return min(
        applying, key=lambda method: (method.kind != "evaluation", outcomes[method].ratio), default=None
    )


def _with(case: Case, outcomes: Sequence[Outcomes], methods: Sequence[Method | None]) -> Choice:
    taken = [
        found[method] if method else _NO_OUTCOME for found, method in zip(outcomes, methods, strict=True)
    ]
    tally = Tally(
        case.layout, [outcome.contribution for outcome in taken], [outcome.passes for outcome in taken]
    )
    return Choice(outcomes, methods, tally)


def choose(case: Case) -> Choice:
    """Pins are kept; other sources take the simplest route by which the device passes."""
    methods = case.rule_set.methods
    outcomes = [{method: method.judge(exposure) for method in methods} for exposure in case.exposures]
    fixed = list(case.pins)
    if exclusive := exclusive_method(case):
        for index in _settle_exclusive(case, exclusive, [found[exclusive] for found in outcomes]):
            fixed[index] = exclusive
    exemptions = [method for method in methods if method.kind == "exemption"]
    simplest = [
        pin or best(found, exemptions) or best(found, methods)
        for pin, found in zip(fixed, outcomes, strict=True)
    ]
    choice = _with(case, outcomes, simplest)
    if choice.tally.passes:
        return choice
    return _with(
        case, outcomes, [pin or best(found, methods) for pin, found in zip(fixed, outcomes, strict=True)]
    )


def passes(case: Case) -> bool:
    """Whether `choose` would find that the device passes. Quicker, for searches: it stops at a sure fail."""
    exclusive = exclusive_method(case)
    loads, on_exclusive = [], []
    for index, exposure in enumerate(case.exposures):
        outcomes = (method.judge(exposure) for method in case.open_to(index) if method is not exclusive)
        loads.append(min((_load(outcome) for outcome in outcomes if outcome.passes), default=None))
        alone = exclusive.judge(exposure) if exclusive else _NO_OUTCOME
        if loads[-1] is None and not alone.passes:
            return False
        on_exclusive.append(alone)
    faults = Tally(case.layout, loads, [load is not None for load in loads]).faults
    if not faults or not exclusive:
        return not faults
    return faults.keys().isdisjoint(exclusive_tally(case, exclusive, on_exclusive).faults)


def source_verdict(method: Method | None, outcome: Outcome) -> Verdict:
    """The verdict on one source, leaving sums aside."""
    if method is None or outcome.reason:
        return "evaluation-required"
    if method.kind == "evaluation":
        return "compliant" if outcome.passes else "exceeds"
    return "exempt" if outcome.passes else "evaluation-required"


def verdict(choice: Choice) -> Verdict:
    """Only evaluations can show that a limit is exceeded; a missed exemption shows nothing."""
    verdicts = [source_verdict(method, choice.outcome(index)) for index, method in enumerate(choice.methods)]
    if not choice.tally.failing_sets:
        return worst_verdict(verdicts)
    evaluated = [
        load if alone in ("compliant", "exceeds") else None
        for load, alone in zip(choice.tally.loads, verdicts, strict=True)
    ]
    sums = Tally(choice.tally.layout, evaluated, choice.tally.passing).sums
    return worst_verdict([*verdicts, "evaluation-required" if within(max(sums)) else "exceeds"])
