"""The choice of a method for each source, and the verdict. Knows no regulator by name."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..figures import plain, within
from ..rules.base import Method, Outcome
from ..verdicts import Verdict, worst_verdict
from .case import Case
from .decision import NO_OUTCOME, Decision, Outcomes, best
from .radios import Totals


class Choice(NamedTuple):
    """Every method's outcome for every source, which one each takes, and the sums."""

    decision: Decision
    outcomes: Sequence[Outcomes]
    methods: Sequence[Method | None]
    totals: Totals

    def outcome(self, source: int) -> Outcome:
        return self.outcomes[source][method] if (method := self.methods[source]) else NO_OUTCOME

    @property
    def taken(self) -> list[Outcome]:
        return [self.outcome(source) for source in range(len(self.methods))]

    def waits_for_gain(self, source: int) -> bool:
        """Whether some method would apply to the source if its gain were given."""
        return any(outcome.needs_gain for outcome in self.outcomes[source].values())


def _with_exclusive(decision: Decision) -> tuple[Sequence[Outcomes], list[Method | None]]:
    """Gives the exclusive exemption to each group that may take it, and says to the others why not."""
    case, outcomes, fixed = decision.case, list(decision.outcomes), list(decision.case.pins)
    if not decision.exclusive:
        return outcomes, fixed
    totals, (method,), radios = decision.exclusive.totals, decision.exclusive.methods, case.radios
    mixed = {group for group, passes in zip(radios.group_of, totals.passing, strict=True) if not passes}
    spacing = plain(method.exclusive.spacing_cm) if method.exclusive else ""
    for index, group in enumerate(radios.group_of):
        outcome = outcomes[index][method]
        if not totals.faults[group]:
            fixed[index] = method
            outcome = replace(outcome, contribution=0.0) if case.spaced_apart else outcome
        elif not outcome.reason:
            reason = (
                "It mixes with no other method: this source and all that transmit with it would "
                "have to take it."
                if group in mixed
                else f"The sources that transmit together add up to {method.against} or more, and their "
                f"antennas are not stated to be {spacing} cm or more apart."
            )
            outcome = replace(outcome, reason=reason)
        if radios.in_a_sum(index):
            outcomes[index] = {**outcomes[index], method: outcome}
    return outcomes, fixed


def _judged(case: Case, source: int) -> Outcomes:
    """By every method, with its figures even where it does not apply."""
    exposure, found = case.exposures[source], {}
    for method in case.rule_set.methods:
        found[method], (from_cm, why) = method.judge(exposure), method.only_if_pinned
        if exposure.distance_cm >= from_cm and method is not case.pins[source] and not found[method].reason:
            found[method] = replace(found[method], reason=why)
    return found


def choose(case: Case) -> Choice:
    """Pins are kept; other sources take the simplest methods by which the device passes."""
    methods = case.rule_set.methods
    decision = Decision(case, [_judged(case, index) for index in range(len(case.exposures))])
    outcomes, fixed = _with_exclusive(decision)

    def preferring(first: Sequence[Method]) -> Choice:
        chosen = [
            pin or best(found, first) or best(found, methods)
            for pin, found in zip(fixed, outcomes, strict=True)
        ]
        taken = [found[one] if one else NO_OUTCOME for found, one in zip(outcomes, chosen, strict=True)]
        return Choice(decision, outcomes, chosen, Totals.of(case.radios, taken))

    simplest = preferring([one for one in methods if one.kind == "exemption"]) if decision.passes else None
    return simplest if simplest and not simplest.totals.faults else preferring(())


def source_verdict(method: Method | None, outcome: Outcome) -> Verdict:
    """The verdict on one source, leaving sums aside."""
    if method is None or outcome.reason:
        return "evaluation-required"
    if outcome.passes:
        return "compliant" if method.kind == "evaluation" else "exempt"
    return "exceeds" if outcome.worst and method.shows_excess(outcome.worst.source) else "evaluation-required"


def verdict(choice: Choice) -> Verdict:
    """Only evaluations can show that a limit is exceeded; a missed exemption shows nothing."""
    verdicts = list(map(source_verdict, choice.methods, choice.taken))
    if choice.decision.passes:
        return worst_verdict(verdicts)
    evaluated = [
        choice.totals.contributions[index]
        if method and not choice.outcome(index).reason and method.shows_excess(exposure, in_a_sum=True)
        else None
        for index, (method, exposure) in enumerate(
            zip(choice.methods, choice.decision.case.exposures, strict=True)
        )
    ]
    sums = Totals(choice.totals.radios, evaluated, choice.totals.passing).sums
    return worst_verdict([*verdicts, "evaluation-required" if within(max(sums, default=0)) else "exceeds"])
