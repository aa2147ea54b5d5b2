"""A method's limit for a row, and what a limit that differs from it may have been taken from."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..expressions import Values
from ..figures import plain, show_distance
from ..intake.figures.amounts import SLACK, amount, to_linear
from ..intake.figures.cells import Figure
from ..intake.units import DIMENSION_OF
from ..rules.base import MEASURED, MOBILE_FROM_CM, Conditions, Exposure, Method, Mistake, Outcome, RuleSet
from .matching import Slip, explain, printed_span

LIMIT_SLACK = 0.003
"""A limit is found in one step, so less rounding adds up in it than in a value."""

_COARSEST_ROUNDING = 0.1
_NEAR_A_ROW = 0.1
_PUBLISHED_COLUMNS_CM = tuple(mm / 10 for mm in range(5, 55, 5))
_COMMON_BANDS_MHZ = (
    2450,
    100,
    433.92,
    663,
    699,
    777,
    824,
    850,
    868,
    900,
    902,
    915,
    1710,
    1850,
    2402,
    2480,
    5180,
    5800,
)


class Candidate(NamedTuple):
    """A method that a lab may have used."""

    rule_set: RuleSet
    method: Method
    conditions: Conditions

    def _as_judged(self, exposure: Exposure) -> Exposure:
        """With no gain, P stands in for the EIRP: the limit is then right, and the value means nothing."""
        eirp_mw = exposure.power_mw if exposure.eirp_mw is None else exposure.eirp_mw
        return self.rule_set.as_it_takes(exposure._replace(conditions=self.conditions, eirp_mw=eirp_mw))

    def judge(self, exposure: Exposure) -> Outcome:
        return self.method.judge(self._as_judged(exposure))

    def mistaken(self, mistakes: Sequence[Mistake], exposure: Exposure) -> list[Slip]:
        trial = self.judge(exposure).worst if mistakes else None
        return [Slip(code, cause, trial.of(text)) for code, cause, text in mistakes] if trial else []

    def limit(self, exposure: Exposure, dimension: str) -> float | None:
        """As a linear amount. Outside the method's range it is the limit at the edge, as labs take it."""
        covered = self.method.range
        low_mhz, high_mhz = (min(max(f, covered.low_mhz), covered.high_mhz) for f in exposure[:2])
        inside = exposure._replace(
            low_mhz=low_mhz, high_mhz=high_mhz, distance_cm=min(exposure.distance_cm, covered.up_to_cm)
        )
        if not dimension:
            numeric = (one for one in self.method.provisions if "exclusion_limit" in one.figures)
            held = self._as_judged(inside)
            return next(
                (Values(one.symbols, source=held).of(one.figures["exclusion_limit"]) for one in numeric), None
            )
        outcome = self.judge(inside)
        if dimension == "field":
            return self.method.figures(outcome).get("field_limit_v_m")
        if outcome.limit is None or DIMENSION_OF[outcome.unit or "%"] != dimension:
            return None
        return to_linear(outcome.limit, outcome.unit or "")

    def changed(self, **conditions: object) -> "Candidate":
        return self._replace(conditions=self.conditions._replace(**conditions))  # type: ignore[arg-type]

    @property
    def needs_distance(self) -> bool:
        return self.method.limit_varies_with("d")

    @property
    def measures(self) -> bool:
        return self.method.compares is MEASURED


def dimension_of(figure: Figure) -> str:
    return DIMENSION_OF.get(figure.unit, "")


def is_limit(figure: Figure, limit: float | None) -> bool:
    """Whether a limit, rounded or cut off, is printed so. 0.55 mW/cm² printed as 1 is not rounding."""
    if limit is None:
        return False
    low, high, value = printed_span(figure, 0.5)[0], printed_span(figure)[1], amount(figure)
    coarse = dimension_of(figure) != "power" and abs(value - limit) > _COARSEST_ROUNDING * limit
    return abs(value - limit) <= LIMIT_SLACK * limit or (low <= limit <= high and not coarse)


def at_frequency(exposure: Exposure, frequency_mhz: float) -> Exposure:
    return exposure._replace(low_mhz=frequency_mhz, high_mhz=frequency_mhz)


def _table_cells(method: Method, exposure: Exposure) -> Iterator[tuple[float, float]]:
    """The cells of a published table that lie around the row."""
    rows = [
        f for f in method.habits.published_rows_mhz if exposure.low_mhz / 2.5 <= f <= exposure.high_mhz * 2.5
    ]
    columns = [cm for cm in _PUBLISHED_COLUMNS_CM if cm <= max(exposure.distance_cm, 0.5)]
    rows.sort(key=lambda f: abs(math.log(f / exposure.high_mhz)))
    return ((f, cm) for cm in (*columns[::-1][:2], columns[0]) for f in rows)


def _from_a_table(candidate: Candidate, exposure: Exposure, figure: Figure, right: float) -> Iterator[Slip]:
    for row_mhz, column_cm in _table_cells(candidate.method, exposure):
        near = exposure.low_mhz * (1 - _NEAR_A_ROW) <= row_mhz <= exposure.high_mhz * (1 + _NEAR_A_ROW)
        limit = candidate.limit(at_frequency(exposure, row_mhz)._replace(distance_cm=column_cm), "power")
        if limit and (near or limit < right) and figure.last_digit >= 1 and is_limit(figure, limit):
            cause = f"It is the published table's entry for {row_mhz} MHz and {show_distance(column_cm)}."
            yield Slip("table-entry", cause, limit, "note")


def _other_distances(candidate: Candidate, exposure: Exposure, right: float) -> Iterator[Slip]:
    at = show_distance(exposure.distance_cm)
    for distance_cm in (5.0, MOBILE_FROM_CM, *_PUBLISHED_COLUMNS_CM[:-1]):
        for moved in (
            (exposure, at_frequency(exposure, 2450)) if 2400 <= exposure.low_mhz < 2500 else (exposure,)
        ):
            if limit := candidate.limit(moved._replace(distance_cm=distance_cm), "power"):
                cause = f"It is the threshold for {show_distance(distance_cm)}, but the source is at {at}."
                yield Slip("wrong-distance-threshold", cause, limit, "error" if limit > right else "note")
    yield from candidate.mistaken(candidate.method.habits.wrong_limits, exposure)


def _slips(
    candidate: Candidate, exposure: Exposure, figure: Figure, right: float, others_mhz: Iterable[float]
) -> Iterator[Slip]:
    dimension = dimension_of(figure)
    edges = (exposure.low_mhz, exposure.high_mhz)
    for edge_mhz in edges:
        cause = (
            f"It is the limit at {plain(edge_mhz)} MHz, the best band edge; a band is judged at its "
            f"worst frequency."
        )
        yield Slip("best-band-edge", cause, candidate.limit(at_frequency(exposure, edge_mhz), dimension) or 0)
    if (general_only := candidate.rule_set.general_only) and general_only.covers(exposure):
        excepted = exposure._replace(service=general_only.unless)
        limit = candidate.changed(population="occupational").limit(excepted, dimension) or 0
        cause = (
            f"It is the occupational limit, but {general_only.citation.subject} unless it is "
            f"{general_only.unless}."
        )
        yield Slip("general-only", cause, limit if limit > 1.5 * right else 0)
    other = "occupational" if candidate.conditions.population == "general" else "general"
    for part in (exposure, *(at_frequency(exposure, f) for f in (edges[1], sum(edges) / 2))):
        limit = candidate.changed(population=other).limit(part, dimension) or 0
        if other == "general":
            yield Slip("general-limit", "It is the stricter limit for the general population.", limit, "note")
        elif limit > 1.5 * right:
            cause = "It is the occupational limit, but the exhibit does not declare occupational use."
            yield Slip("occupational-limit", cause, limit)
    if dimension == "power":
        yield from _from_a_table(candidate, exposure, figure, right)
    if dimension == "power" and candidate.needs_distance:
        yield from _other_distances(candidate, exposure, right)
    for frequency_mhz in (*others_mhz, *_COMMON_BANDS_MHZ):
        if not edges[0] * 0.97 <= frequency_mhz <= edges[1] * 1.03:
            cause = f"It is the limit of another band, such as {plain(frequency_mhz)} MHz."
            yield Slip(
                "wrong-band-limit",
                cause,
                candidate.limit(at_frequency(exposure, frequency_mhz), dimension) or 0,
            )


def known_slip(
    candidate: Candidate, exposure: Exposure, figure: Figure, right: float, others_mhz: Sequence[float] = ()
) -> Slip | None:
    slips = _slips(candidate, exposure, figure, right, others_mhz)
    return next((slip for slip in slips if slip.value and is_limit(figure, slip.value)), None)


def explain_limit(
    candidate: Candidate, exposure: Exposure, figure: Figure, right: float, others_mhz: Sequence[float]
) -> Slip:
    value, slip = amount(figure), known_slip(candidate, exposure, figure, right, others_mhz)
    if slip and (slip.code in ("best-band-edge", "table-entry") or abs(value - right) > SLACK * right):
        return slip
    if abs(value - right) <= SLACK * right:
        return Slip("inexact-limit", "It is slightly off, as if taken at a nearby frequency.", value, "note")
    dimension = dimension_of(figure)
    edges = [candidate.limit(at_frequency(exposure, f), dimension) or 0 for f in exposure[:2]]
    if right < value < max(edges):
        return Slip("best-band-edge", "It is the limit inside the band, not at its worst band edge.", value)
    occupational = candidate.changed(population="occupational").limit(exposure, dimension) or 0
    if occupational > 1.5 * right and abs(value - occupational) <= _NEAR_A_ROW * occupational:
        return Slip(
            "occupational-limit", "It is close to the occupational limit, not the general one.", value
        )
    slip = explain(figure, right, ())
    if slip.code == "mismatch":
        return Slip(
            "wrong-limit", "It is not this method's limit here; it may be that of another band.", value
        )
    return slip
