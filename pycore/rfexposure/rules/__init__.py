"""The registry of rule sets. A new one is a module and a line here."""

from collections.abc import Sequence

from . import au, eu, fcc, fcc_v06, ised
from .base import Certificate, Formula, Market, Method, Provision, RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rule_set.id: rule_set
    for rule_set in (
        fcc.RULE_SET,
        fcc_v06.RULE_SET,
        ised.ISSUE_5,
        ised.ISSUE_6,
        eu.RULE_SET,
        au.RULE_SET,
    )
}
DEFAULT_RULES = (fcc.RULE_SET.id,)


def all_methods() -> dict[Method, RuleSet]:
    """Each with the first rule set that has it."""
    found: dict[Method, RuleSet] = {}
    for rule_set in RULE_SETS.values():
        found |= {method: rule_set for method in rule_set.methods if method not in found}
    return found


def method_ids() -> list[str]:
    return list(dict.fromkeys(method.id for method in all_methods()))


def markets() -> list[Market]:
    return list(dict.fromkeys(rule_set.market for rule_set in RULE_SETS.values()))


def certificates() -> list[Certificate]:
    return [market.certificate for market in markets() if market.certificate]


def provisions_with(figure: str) -> list[tuple[Method, Provision]]:
    """The provisions that give a key of a source's result, such as `exclusion_value`."""
    return [(method, one) for method in all_methods() for one in method.provisions if figure in one.figures]


def numeric_thresholds() -> list[float]:
    """What an exclusion value is held to."""
    limits = (one.symbols[one.figures["exclusion_limit"]] for _, one in provisions_with("exclusion_limit"))
    return [number for one in limits if isinstance(one, Formula) for number in one.constants]


def limits_called(symbol: str) -> list[float]:
    """The fixed limits that some clause calls by this symbol."""
    limits = (one.limit for method in all_methods() for one in method.provisions)
    return [number for one in limits if one.symbol == symbol for number in one.constants]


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
