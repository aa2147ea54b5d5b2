"""The registry of rule sets. A new one is a module and a line here."""

from collections.abc import Sequence

from . import eu, fcc, fcc_v06, ised
from .base import RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rule_set.id: rule_set
    for rule_set in (
        fcc.RULE_SET,
        fcc_v06.RULE_SET,
        ised.ISSUE_5,
        ised.ISSUE_6,
        eu.RULE_SET,
    )
}
METHOD_IDS = tuple(
    dict.fromkeys(method_id for rule_set in RULE_SETS.values() for method_id in rule_set.by_id)
)


def pins_for(rule_set_id: str, pins: Sequence[str], chosen_rule_sets: Sequence[str]) -> list[str]:
    """Which of a source's pinned methods are meant for a rule set. More than one is an ambiguity.

    Rule sets can share a method. Where two pins fit, one that fits no other chosen rule set wins; failing
    that, a list with one pin for each rule set is read in order.
    """
    fitting = [pin for pin in dict.fromkeys(pins) if pin in RULE_SETS[rule_set_id].by_id]
    if len(fitting) < 2:
        return fitting
    others = [RULE_SETS[other] for other in chosen_rule_sets if other != rule_set_id]
    if only_here := [pin for pin in fitting if not any(pin in other.by_id for other in others)]:
        return only_here
    in_order = dict(zip(chosen_rule_sets, pins, strict=True)) if len(pins) == len(chosen_rule_sets) else {}
    return [in_order[rule_set_id]] if in_order.get(rule_set_id) in fitting else fitting
