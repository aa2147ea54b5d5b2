"""Checking what a row concludes: its limits, values and ratios, and the safe distance and gain."""

import re
from collections.abc import Sequence
from dataclasses import replace

from .. import quantities
from ..figures import show_pair
from ..intake.figures.amounts import amount
from ..intake.meanings.model import Entry
from ..quantities import from_db
from ..rules import numeric_thresholds, provisions_with
from ..rules.base import MOBILE_FROM_CM
from . import values
from .cues import extremity_in
from .limits import Candidate, dimension_of, explain_limit
from .matching import Derivation, Slip, fits, products
from .methods import Detector, matching_variant
from .reasons import give_reasons
from .subject import NO_DISTANCE, NO_GAIN, AuditedRow
from .values import Expected
from .verdicts import Comparison, verdict_changes

_NO_METHOD = "the method could not be told; name the rule set"
_DENSITY_WORDS = re.compile(r"density|^pd\b|^s\b|^mpe$")


def _is_exclusion(subject: AuditedRow, entry: Entry) -> bool:
    """Whether a figure with no unit is an exclusion value or its threshold."""
    entries = subject.row.entries
    if any(_DENSITY_WORDS.search(one.column.words) for one in entries["value"] if not one.figure.unit):
        return False
    thresholds = [one for one in entries["limit"] if not one.figure.unit]
    if thresholds:
        return any(float(one.figure.number) in numeric_thresholds() for one in thresholds) or (
            bool(entries["value"]) and "threshold" in thresholds[0].column.words
        )
    return (
        bool(re.search("exclusion|threshold|calc|answer", entry.column.words)) and subject.exposure.portable
    )


def _check_limit(
    subject: AuditedRow, entry: Entry, detector: Detector, others_mhz: Sequence[float]
) -> Comparison | None:
    figure, dimension = entry.figure, dimension_of(entry.figure)
    if not subject.has_band or not (dimension or _is_exclusion(subject, entry)):
        subject.leave(entry, "its unit is not stated" if subject.has_band else "no frequency is stated")
        return None
    candidate = detector.for_limit(subject, entry)
    # Beside a power density, a limit in watts is often the radio service's, and nothing to do with exposure.
    beside_density = any(dimension_of(one.figure) == "density" for one in subject.row.entries["value"])
    if (
        dimension == "power"
        and (beside_density or (entry.column.words == "power limit" and figure.unit == "dBm"))
        and not (candidate and matching_variant(candidate, subject, figure))
    ):
        subject.leave(entry, "it is no exposure limit that is known here")
        return None
    right = candidate and candidate.limit(subject.exposure, dimension)
    unplaced = dimension == "power" and not subject.has_distance
    if not candidate or (
        unplaced and (candidate.needs_distance or not matching_variant(candidate, subject, figure))
    ):
        subject.leave(entry, NO_DISTANCE if unplaced else _NO_METHOD)
        return None
    matching = matching_variant(candidate, subject, figure)
    subject.agree(entry, right if matching == candidate else None)
    if right and not matching:
        slip = explain_limit(candidate, subject.exposure, figure, right, others_mhz)
        if slip.code == "occupational-limit" and detector.cues.says_occupational:
            cause = (
                "It is the occupational limit. The text names both populations: check that it may be used."
            )
            slip, candidate = (
                slip._replace(cause=cause, severity="note"),
                candidate.changed(population="occupational"),
            )
        subject.mismatch(entry, right, slip)
    limb = candidate.conditions.body_part == "extremity" != subject.exposure.conditions.body_part
    if limb and not detector.cues.says_extremity and not extremity_in(entry.column.heading):
        cause = "It is the limit for an extremity, which the exhibit does not declare."
        subject.report("note", "extremity-limit", entry.column.title, cause, entry)
    return Comparison(candidate, entry, dimension)


def _field(
    subject: AuditedRow, comparison: Comparison | None, dimension: str, distance_cm: float
) -> Expected | None:
    found = (values.density if dimension == "density" else values.field_strength)(subject, distance_cm)
    if found and comparison:
        return values.as_the_method_counts(found, subject, comparison.candidate, field=dimension == "field")
    return found


def _expected(subject: AuditedRow, entry: Entry, comparison: Comparison | None) -> Expected | str:
    """What a value should be, or why that cannot be told."""
    dimension, exposure = dimension_of(entry.figure), subject.exposure
    if dimension == "power":
        return (values.compared_power(subject, comparison.candidate) or NO_GAIN) if comparison else _NO_METHOD
    if not subject.has_distance:
        return NO_DISTANCE
    if dimension in ("density", "field"):
        distance_cm = quantities.distance_cm(entry.column.at) if entry.column.at else exposure.distance_cm
        return _field(subject, comparison, dimension, distance_cm) or (
            NO_GAIN if distance_cm else "the distance is zero"
        )
    if dimension or not _is_exclusion(subject, entry):
        return "an estimated SAR is not recomputed" if dimension else "its unit is not stated"
    if not subject.has_band:
        return "no frequency is stated"
    return values.exclusion_value(subject) or ""


def _no_exclusion_value(subject: AuditedRow, entry: Entry) -> None:
    method, provision = provisions_with("exclusion_value")[0]
    outcome = method.judge(subject.exposure)
    if outcome.limit is not None and outcome.value is not None:
        value, limit = show_pair(outcome.value, outcome.limit)
        cause = (
            f"A method outside its range: the exclusion value is for step {provision.name}. Here the "
            f"procedure compares the power, {value} mW, with a threshold of {limit} mW."
        )
        subject.record.checked += 1
        subject.report("error", "method-out-of-range", entry.column.title, cause, entry)


def _check_values(subject: AuditedRow, comparisons: list[Comparison], detector: Detector) -> None:
    for entry in subject.row.entries["value"]:
        dimension = dimension_of(entry.figure)
        alike = [one for one in comparisons if one.dimension == dimension]
        if not comparisons and subject.has_band and (dimension or _is_exclusion(subject, entry)):
            alike = [Comparison(one, None, dimension) for one in [detector.for_value(subject, entry)] if one]
            comparisons += alike
        expected = _expected(subject, entry, alike[0] if alike else None)
        if isinstance(expected, Expected):
            subject.check(entry, *expected)
        elif expected:
            subject.leave(entry, expected)
        else:
            _no_exclusion_value(subject, entry)
        for comparison in alike:
            if comparison.value is None or (
                comparison.limit and comparison.limit.figure.unit == entry.figure.unit
            ):
                comparison.value = entry


def _ratio(subject: AuditedRow, comparison: Comparison) -> Expected | None:
    """The ratio, with the derivations to it through the printed value and limit."""
    candidate, exposure = comparison.candidate, subject.exposure
    outcome, limit = candidate.judge(exposure), candidate.limit(exposure, comparison.dimension)
    if candidate.measures:
        value: Expected | None = Expected((outcome.ratio or 0) * (limit or 0), [], [])
    elif comparison.dimension == "power":
        value = values.compared_power(subject, candidate)
    elif not subject.has_distance:
        value = None
    elif comparison.dimension:
        value = _field(subject, comparison, comparison.dimension, exposure.distance_cm)
    else:
        value = values.exclusion_value(subject)
    if not value or not limit:
        return None
    tops = [
        Derivation.exact(value.right),
        *value.derivations,
        *([subject.as_carried(comparison.value)] if comparison.value else []),
    ]
    bottoms = [Derivation.exact(limit), *([subject.as_carried(comparison.limit)] if comparison.limit else [])]
    derivations = products(tops, [bottom.raised(-1) for bottom in bottoms])
    if comparison.dimension == "field":
        derivations += [derivation.raised(2) for derivation in derivations]
    slips = [slip.times(1 / bottom.value) for slip in value.slips for bottom in bottoms if bottom.value > 0]
    inverted = Slip("wrong-formula", "The limit was divided by the value.", limit / max(value.right, 1e-30))
    return Expected(value.right / limit, derivations, [*slips, inverted])


def _share(subject: AuditedRow, comparison: Comparison, ratio: float) -> float:
    """The row's right ratio, with the averaging that the lab may use if its figures show that it did."""
    limit = comparison.candidate.limit(subject.exposure, comparison.dimension)
    printed = [amount(one.figure) for one in subject.row.entries["ratio"] if "total" not in one.column.tags]
    printed += [amount(comparison.value.figure) / limit] if comparison.value and limit else []
    shares = (ratio, ratio * subject.leniency)
    return min(shares, key=lambda one: abs(one - printed[0])) if printed else ratio


def _check_ratios(subject: AuditedRow, comparisons: Sequence[Comparison]) -> None:
    expected = [(one, ratio) for one in comparisons if (ratio := _ratio(subject, one))]
    for comparison, ratio in expected:
        outcome = comparison.candidate.judge(subject.exposure)
        weight = (outcome.contribution or 0) / outcome.ratio if outcome.ratio else 1.0
        subject.ratios += [
            *ratio.derivations,
            *(derivation.times(weight) for derivation in ratio.derivations),
        ]
        comparison.expected = ratio
    for entry in subject.row.entries["ratio"]:
        if not expected:
            subject.leave(entry, "its value or its limit could not be worked out")
        elif "total" not in entry.column.tags:
            before = [
                ratio
                for one, ratio in expected
                if not one.limit or one.limit.column.index < entry.column.index
            ]
            ratio = before[-1] if before else expected[0][1]
            subject.check(entry, ratio.right, subject.ratios, ratio.slips)
            subject.ratios.append(Derivation.declared(entry.figure)._replace(wrong=entry in subject.wrong))
    for comparison, ratio in expected[:1]:
        subject.share = _share(subject, comparison, ratio.right)
        subject.sum_clause = comparison.candidate.rule_set.sum_citation.clause
        subject.market = comparison.candidate.rule_set.market.name


def _check_margins(subject: AuditedRow, comparisons: Sequence[Comparison]) -> None:
    """The distance and the gain at which the limit is just met. Erring on the safe side is only noted."""
    field = next((one for one in comparisons if one.dimension == "density"), None)
    # Neither depends on the distance that a table with no distance leaves out; the gain does.
    ratio = field and _ratio(replace(subject, has_distance=True), field)
    for entry in (*subject.row.entries["safe_distance"], *subject.row.entries["max_gain"]):
        is_distance, printed = entry.column.meaning == "safe_distance", amount(entry.figure)
        if (
            not ratio
            or not entry.figure.unit
            or entry.figure.unit == "dB"
            or not (is_distance or subject.has_distance)
        ):
            subject.leave(entry, "it needs a unit, a gain, a distance and a power density limit")
            continue
        if is_distance:
            expected = values.square_root(ratio).times(subject.exposure.distance_cm)
            expected.derivations.extend(
                [Derivation.exact(MOBILE_FROM_CM)] if expected.right < MOBILE_FROM_CM else []
            )
        else:
            gain = from_db(subject.exposure.gain_dbi or 0.0)
            expected = Expected(
                1 / ratio.right, [derivation.raised(-1) for derivation in ratio.derivations], []
            ).times(gain)
        if (printed > expected.right) == is_distance and not any(
            fits(entry.figure, Derivation.exact(one.value), 0.5) for one in expected.slips
        ):
            expected.slips.append(Slip("safe-side", "It errs on the safe side.", printed, "note"))
        subject.check(entry, *expected)


def check_results(subject: AuditedRow, detector: Detector, others_mhz: Sequence[float]) -> list[Candidate]:
    """Checks the row, marks whether its errors change its verdict, and returns the methods that it uses."""
    comparisons = [
        found
        for entry in subject.row.entries["limit"]
        if (found := _check_limit(subject, entry, detector, others_mhz))
    ]
    if subject.power:
        _check_values(subject, comparisons, detector)
    _check_ratios(subject, comparisons)
    _check_margins(subject, comparisons)
    # Where a row prints the limits of two body parts or populations, the lab need only meet one.
    by_method = {
        one.candidate.method: one
        for one in sorted(comparisons, key=lambda one: -(one.expected.right if one.expected else 1e40))
    }
    changes = [verdict_changes(subject, comparison) for comparison in by_method.values()]
    subject.record.verdicts += any(change is not None for change in changes)
    give_reasons(subject, comparisons)
    for finding in subject.findings:
        if (
            finding.code == "gain-omitted"
            and not subject.others_have_the_gain
            and detector.cues.forgives_gain(subject.row)
        ):
            finding.severity = "note"
            finding.cause += " The power may be an EIRP already, as reports for this market often print it."
        if finding.severity == "error" and any(change is not None for change in changes):
            finding.verdict_changes = any(changes)
    return [comparison.candidate for comparison in by_method.values()]
