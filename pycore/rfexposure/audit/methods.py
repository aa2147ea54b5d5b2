"""Working out which method a lab used, from the limits that it prints and the words around them."""

import math
from collections import defaultdict
from collections.abc import Sequence

from ..intake.choices import Choices
from ..intake.figures.amounts import amount
from ..intake.figures.cells import Figure
from ..intake.meanings.model import Entry, Table
from ..rules import RULE_SETS
from ..rules.base import Conditions, Market
from .cues import Cues, excludes, named, population_in
from .limits import Candidate, dimension_of, is_limit, known_slip
from .subject import AuditedRow

_SAMPLED_ROWS = 12
_MATCH_WEIGHT = 3.0
_SLIP_WEIGHT = 0.45
_LEAST_EVIDENCE = 0.2


def candidates(conditions: Conditions, choices: Choices) -> list[Candidate]:
    """A current edition comes before an older one, so that it is the one named where both fit."""
    order = sorted(RULE_SETS.values(), key=lambda rule_set: bool(rule_set.note and not rule_set.alternative))
    return [
        Candidate(rule_set, method, conditions)
        for rule_set in order
        for method in rule_set.methods
        if not choices.rules or rule_set.id in choices.rules
    ]


def _density_units(market: Market) -> set[str]:
    fields = (one.field_method for one in RULE_SETS.values() if one.market == market)
    return {one.limit.unit for method in fields if method for one in method.provisions}


def variants(candidate: Candidate) -> list[Candidate]:
    """The candidate under the choices that a lab may make without saying so in its table."""
    if candidate.method.calculated_field or candidate.conditions.body_part == "implant":
        return [candidate]
    limbs = [candidate, candidate.changed(body_part="extremity"), candidate.changed(body_part="head-body")]
    between = [
        one.changed(interpolate_distance=True) for one in limbs if one.method.limit_varies_with("interpolate")
    ]
    return list(dict.fromkeys([*limbs, *between]))


def matching_variant(candidate: Candidate, subject: AuditedRow, figure: Figure) -> Candidate | None:
    """A row may print its band beside the one frequency that it was worked out at."""
    exposure, entries = subject.exposure, subject.row.entries["frequency"]
    alone = [
        one for one in entries if sum(other.column is one.column for other in entries) == 1 < len(entries)
    ]
    places = [
        exposure,
        *(exposure._replace(low_mhz=amount(one.figure), high_mhz=amount(one.figure)) for one in alone),
    ]
    fitting = (
        one
        for one in variants(candidate)
        for place in places
        if is_limit(figure, one.limit(place, dimension_of(figure)))
    )
    return next(fitting, None)


def _evidence(candidate: Candidate, printed: Sequence[tuple[AuditedRow, Figure]]) -> tuple[float, float]:
    """How well the printed limits fit the candidate's, and how near they come."""
    score = distance = 0.0
    for subject, figure in printed:
        if (right := candidate.limit(subject.exposure, dimension_of(figure))) is None:
            distance += 100
        elif matching_variant(candidate, subject, figure):
            score += _MATCH_WEIGHT + 0.25 * (not candidate.judge(subject.exposure).reason)
        else:
            slip = known_slip(candidate, subject.exposure, figure, right)
            # Some other band's limit fits a method of many steps too easily to be evidence.
            weak = slip is not None and slip.code == "wrong-band-limit" and candidate.needs_distance
            score += _SLIP_WEIGHT * (slip is not None) * (0.25 if weak else 1)
            distance += abs(math.log(max(amount(figure), 1e-30) / right))
    return score / len(printed), -distance


class Detector:
    """Finds the method behind each column of limits."""

    def __init__(
        self, subjects: Sequence[AuditedRow], cues: Cues, choices: Choices, conditions: Conditions
    ) -> None:
        self.cues, self._choices = cues, choices
        self._of_table: defaultdict[Table, list[AuditedRow]] = defaultdict(list)
        for subject in subjects:
            self._of_table[subject.row.table].append(subject)
        self._candidates = candidates(conditions, choices)
        self._found: dict[tuple[object, ...], Candidate | None] = {}

    def _open(self, subject: AuditedRow, heading: str) -> list[Candidate]:
        stated = named(" ".join(subject.row.words("method")))
        fitting = [
            one
            for one in self._candidates
            if not excludes(heading, one.rule_set) and one.measures == (subject.power is None)
        ]
        fitting = [one for one in fitting if one.method.id in stated] or fitting
        occupational = (
            self.cues.says_occupational and not self.cues.says_general and not self._choices.population
        )
        population = population_in(heading) or ("occupational" if occupational else None)
        return [one.changed(population=population) for one in fitting] if population else fitting

    def _weight(self, candidate: Candidate, subject: AuditedRow, heading: str, unit: str) -> float:
        weight = self.cues.weight(candidate.rule_set, candidate.method, subject.row.table, heading)
        # A power density in mW/cm², or a threshold with no unit, is rare enough to tell the method.
        customary = any(
            (one.limit.unit == unit == "mW/cm2" and candidate.method.calculated_field)
            or (not unit and "exclusion_limit" in one.figures)
            for one in candidate.method.provisions
        )
        return (
            weight
            + 0.5 * customary
            + _LEAST_EVIDENCE * bool(self._choices.rules or subject.row.words("method"))
        )

    def _of_column(self, subject: AuditedRow, entry: Entry) -> Candidate | None:
        column, dimension = entry.column, dimension_of(entry.figure)
        printed = [
            (other, one.figure)
            for other in self._of_table[subject.row.table]
            if other.row.words("method") == subject.row.words("method")
            for one in other.row.entries["limit"]
            if one.column.index == column.index
            and dimension_of(one.figure) == dimension
            and bool(other.power) == bool(subject.power)
        ][:_SAMPLED_ROWS] or [(subject, entry.figure)]
        market = self.cues.sole_market(subject.row.table)
        # Another market's limit may fit by chance, or be the very slip.
        only = market if market and entry.figure.unit in _density_units(market) else None
        scored = []
        for candidate in self._open(subject, column.heading):
            if only and not self._choices.rules and candidate.rule_set.market != only:
                continue
            if any(candidate.limit(other.exposure, dimension) for other, _ in printed):
                fit, nearness = _evidence(candidate, printed)
                scored.append(
                    (
                        fit + self._weight(candidate, subject, column.heading, entry.figure.unit),
                        nearness,
                        candidate,
                    )
                )
        best = max(scored, key=lambda one: (round(one[0], 6), one[1]), default=None)
        return best[2] if best and best[0] >= _LEAST_EVIDENCE else None

    def for_limit(self, subject: AuditedRow, entry: Entry) -> Candidate | None:
        """The column's method, unless the row's limit is exactly that of a sister method which applies."""
        row, figure = subject.row, entry.figure
        key = (
            row.table.number,
            entry.column.index,
            dimension_of(figure),
            bool(subject.power),
            *row.words("method"),
        )
        if key not in self._found:
            self._found[key] = self._of_column(subject, entry)
        if not (usual := self._found[key]):
            return None
        sisters = [
            one
            for one in self._open(subject, entry.column.heading)
            if one.rule_set is usual.rule_set and one != usual and not one.judge(subject.exposure).reason
        ]
        matches = (matching_variant(one, subject, figure) for one in (usual, *sisters))
        return next(filter(None, matches), usual)

    def for_value(self, subject: AuditedRow, entry: Entry) -> Candidate | None:
        """The method of a row that prints a value and no limit."""
        dimension = dimension_of(entry.figure)
        weighed = [
            (self._weight(one, subject, entry.column.heading, entry.figure.unit), one)
            for one in self._open(subject, entry.column.heading)
            if dimension != "power" and one.limit(subject.exposure, dimension)
        ]
        best = max(weighed, key=lambda one: one[0], default=None)
        return best[1] if best and best[0] >= _LEAST_EVIDENCE else None
