"""Each set's worst sum, term by term."""

from functools import cache

from ..figures import SIGNIFICANT_DIGITS, show, show_ratio, telling_digits
from .case import Case
from .choice import Choice
from .result import Sum, Term


def written_sums(case: Case, choice: Choice, names: list[str]) -> list[Sum]:
    """The sums of a choice, with terms precise enough that adding the printed ones gives the same verdict."""
    radio_of, totals, rule_set = case.radios.radio_of, choice.totals, case.rule_set
    unknown = {radio for index, radio in enumerate(radio_of) if choice.outcome(index).reason}
    failing = {radio for radio, passes in zip(radio_of, totals.passing, strict=True) if not passes}
    occupational = {
        index
        for index, (method, exposure) in enumerate(zip(choice.methods, case.exposures, strict=True))
        if method and method.kind == "evaluation" and exposure.conditions.population == "occupational"
    }

    # A radio can be in hundreds of sets, and is the same term in each.
    @cache
    def term_of(radio: str, digits: int) -> Term:
        share = totals.contributions[index := totals.worst_of[radio]]
        return Term(radio, names[index], share, None if share is None else show(share, digits))

    sums = []
    for set_index, (radios, total) in enumerate(zip(case.radios.sets, totals.sums, strict=True)):
        digits = SIGNIFICANT_DIGITS if abs(total - 1) > 1e-3 else telling_digits(total) + 2
        sources = [totals.worst_of[radio] for radio in radios]
        terms = [term_of(radio, digits) for radio in radios]
        methods = [method for index in sources if (method := choice.methods[index])]
        citation = rule_set.sum_citation
        if occupational.intersection(sources):
            citation = rule_set.occupational_sum_citation or citation
        over = set_index in totals.failing_sets
        # A share of a sum is granted to an exempt source only, so one that fails alone voids a low sum.
        complete = (unknown if over else failing).isdisjoint(radios)
        if complete and methods[0].exclusive:
            citation = methods[0].exclusive.citation
        ending = " > 1" if over else " ≤ 1" if complete else ", which proves nothing: a source is not cleared"
        added = " + ".join(f"{term.shown or '?'} ({term.source})" for term in terms)
        shown = show_ratio(total)
        sums.append(
            Sum(terms, total, shown, complete, complete and not over, citation, f"{added} = {shown}{ending}")
        )
    return sums
