"""Each method in words and symbols, from its own formulas."""

import re
from collections.abc import Iterator, Sequence

from ...expressions import Formula, parse
from ...expressions.formula import possible_branches
from ...expressions.writing import as_text, filled, general, shown, typeset, written
from ...figures import plain, show_names, show_unit
from ...rules.base import Method, Provision
from ..document import Block, Equation, Paragraph
from ..notation import Notation
from ..subject import Judged


def _equations(formula: Formula, provision: Provision, held: dict[str, float]) -> Iterator[Equation]:
    symbols = provision.symbols
    branches = list(possible_branches(formula, held))
    for expression, condition in branches:
        words = written(parse(condition), lambda name: as_text(shown(symbols[name]))) if condition else ""
        holds = "" if len(branches) == 1 else f"if {words}" if words else "otherwise"
        sides = (typeset(one, symbols) for one in (parse(formula.symbol), general(expression, symbols, held)))
        named = provision.name if formula is provision.limit else ""
        yield Equation(" = ".join(sides), "; ".join(filter(None, (named, holds))))


def _units(provisions: Sequence[Provision]) -> list[str]:
    names_in_unit: dict[str, dict[str, None]] = {}
    for provision in provisions:
        for name in (name for one in provision.equations for name in (one.symbol, *one.names)):
            if (one := provision.symbols[name]).unit and not one.symbol.endswith("Hz"):
                names_in_unit.setdefault(one.unit, {})[as_text(shown(one))] = None
    said = [f"{show_names(list(names))} in {show_unit(unit)}" for unit, names in names_in_unit.items()]
    return [f"Units: {'; '.join(said)}."] if said else []


def explanation(method: Method, takers: Sequence[Judged], *, in_a_sum: bool) -> Iterator[Block]:
    """The rule, with only the provisions that these sources take."""
    compared = re.sub(r"max\((\w+), (\w+)\)", r"the greater of \1 and \2", method.compared)
    said = [method.says or f"A source is exempt if {compared} is at most {method.against}."]
    if method.exclusive and in_a_sum:
        said.append(
            "Sources that transmit together must all take this exemption, and either add up to less than "
            f"{method.against} or have their antennas at least {plain(method.exclusive.spacing_cm)} cm apart."
        )
    taken = {one.outcome.worst.provision: one.exposure for one in takers if one.outcome.worst}
    provisions = sorted(taken, key=lambda one: one.name)
    equations = dict.fromkeys(
        equation
        for one in provisions
        for formula in one.equations
        for equation in _equations(formula, one, one.held(taken[one]))
    )
    remarks = dict.fromkeys(
        filled(text, one.outcome.worst.values(one.exposure))
        for one in takers
        for text in one.outcome.remarks(one.exposure, in_a_sum=False)
        if isinstance(text, str) and one.outcome.worst
    )
    yield Paragraph(Notation(" ".join(said if equations else [*said, *remarks])), introduces=True)
    yield from equations
    if equations:
        yield Paragraph(Notation(" ".join([*_units(provisions), *remarks])), "note")


def sum_term(source: Judged) -> str:
    """What such sources add to a sum; empty for one with no figure."""
    if not (trial := source.outcome.heaviest):
        return ""
    symbols = trial.provision.symbols
    return "Σ " + typeset(
        general("contribution", symbols, trial.provision.held(source.exposure), "ratio"), symbols
    )
