"""Each method in words and symbols, from its own formulas."""

import re
from collections.abc import Iterator, Sequence

from ...expressions import parse
from ...expressions.formula import possible_branches
from ...expressions.writing import as_text, filled, general, shown, typeset, written
from ...figures import plain, show_names, show_unit
from ...rules.base import Exposure, Method, Provision
from ..document import Block, Equation, Paragraph
from ..notation import Notation
from ..subject import Judged


def _equations(provision: Provision, source: Exposure) -> Iterator[Equation]:
    symbols, held = provision.symbols, provision.held(source)
    for formula in provision.equations:
        branches, named = (
            list(possible_branches(formula, held)),
            provision.name * (formula is provision.limit),
        )
        for at, (expression, condition) in enumerate(branches):
            words = condition and written(parse(condition), lambda name: as_text(shown(symbols[name])))
            holds = "" if len(branches) == 1 else f"{'else ' * bool(at)}if {words}" if words else "otherwise"
            sides = (parse(formula.symbol), general(expression, symbols, held))
            text = " = ".join(typeset(one, symbols) for one in sides)
            yield Equation(text, "; ".join(filter(None, (named, holds))))


def _units(provisions: Sequence[Provision]) -> list[str]:
    names_in_unit: dict[str, dict[str, None]] = {}
    for provision in provisions:
        texts = (
            text for one in provision.equations for text in (one.symbol, *(each[0] for each in one.branches))
        )
        for name in (name for text in texts for name in parse(text).names):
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
    tried = sorted(filter(None, (one.outcome.worst for one in takers)), key=lambda one: one.provision.name)
    taken = {one.provision: one.source for one in tried}
    equations = dict.fromkeys(one for provision in taken for one in _equations(provision, taken[provision]))
    texts = ((text, one) for one in tried for text in one.remarks(one.provision.remarks))
    remarks = dict.fromkeys(filled(text, one.values()) for text, one in texts if isinstance(text, str))
    yield Paragraph(Notation(" ".join(said if equations else [*said, *remarks])), introduces=True)
    yield from equations
    if equations:
        yield Paragraph(Notation(" ".join([*_units(list(taken)), *remarks])), "note")


def sum_term(source: Judged) -> str:
    """What such sources add to a sum; empty for one with no figure."""
    if not (trial := source.outcome.heaviest):
        return ""
    symbols, held = trial.provision.symbols, trial.provision.held(trial.source)
    taken = trial.values().branch_of(trial.provision.contribution)
    return "Σ " + typeset(general(taken.expression if taken else "ratio", symbols, held, "ratio"), symbols)
