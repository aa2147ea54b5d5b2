"""The method, its assumptions and the conclusion."""

from collections.abc import Iterator

from ...figures import SIGNIFICANT_DIGITS
from ...inverse import Answers
from ...notices import without_advice
from ..document import Block, Bullets, Heading, Paragraph
from ..notation import Notation
from ..subject import Part
from .words import all_names, distance

DISCLAIMER = "The results are calculated from declared values. They are not a certification."
TO_BE_VERIFIED = "To be verified against the text of the rule"
_SAID_ELSEWHERE = (
    "transmit-alone",
    "one-procedure",
    "unconfirmed-figure",
    "extrapolated",
    "distance-floor",
    "pulse",
)
"""With who transmits together, at the top, in the conclusion, or as the method."""


def readings(part: Part) -> Iterator[str]:
    """Where a rule is silent, the way that it was applied."""
    for one in part.citations():
        if one.sourcing == "ours":
            yield Notation(f"{one.clause}, as applied in this assessment: {one.subject}.")


def to_verify(part: Part) -> Iterator[str]:
    for one in part.assessment.to_confirm:
        if not one.confirmed:
            yield Notation(f"{one.clause}: {one.subject}.")


def _assumptions(part: Part) -> Iterator[str]:
    sources = part.assessment.sources
    yield DISCLAIMER
    yield from readings(part)
    if any(source.low_mhz != source.high_mhz for source in sources):
        yield "Each band is judged at the frequency where its limit is lowest."
    if any(method.calculated_field for method in part.by_method()):
        yield "Calculated fields are far-field values in the direction of the antenna's greatest gain."
    yield (
        f"Figures are printed to at least {SIGNIFICANT_DIGITS} significant digits and decibels to two "
        "places. Ratios and sums come from the unrounded figures, so the last digit can differ when they are "
        "redone."
    )


def warnings(part: Part) -> Iterator[tuple[str, str]]:
    """Each warning once, after the names of the sources that it is about, unless it is about all."""
    for warning in part.assessment.gathered_warnings:
        if warning.code in _SAID_ELSEWHERE:
            continue
        about_some = 0 < len(warning.sources) < len(part.assessment.sources)
        yield all_names(warning.sources) if about_some else "", without_advice(warning.message)


def conditions_of_the_result(part: Part) -> Iterator[str]:
    for one in part.assessment.depends_on:
        about_some = len(one.sources) < len(part.assessment.sources)
        yield f"{all_names(one.sources)}: {one.message}" if about_some else one.message


def _confirmation(part: Part) -> Iterator[str]:
    """What a passing device meets. It names only the clauses whose methods were used."""
    by_method = part.by_method()
    limits = [one for method in by_method if method.kind == "evaluation" for one in part.clauses_of(method)]
    exemptions = [f"the {one.title} ({one.citation.clause})" for one in by_method if one.kind == "exemption"]
    if limits:
        yield f"It complies with the exposure limits of {all_names(dict.fromkeys(limits))}."
    if exemptions:
        who = "The sources that were not evaluated are" if limits else "It is"
        yield f"{who} exempt from routine evaluation under {all_names(exemptions)}."
    yield from part.use()


def _where(part: Part) -> str:
    if part.conditions.body_part == "implant":
        return "as an implant"
    distances_cm = sorted({source.distance_cm for source in part.assessment.sources})
    if len(distances_cm) == 1:
        return f"at {distance(distances_cm[0])}"
    return f"with its sources at {distance(distances_cm[0])} to {distance(distances_cm[-1])}"


def blocks(part: Part, answers: Answers) -> Iterator[Block]:
    assessment, summary = part.assessment, part.assessment.summary
    yield Heading(2, "Method and assumptions")
    yield Bullets(list(_assumptions(part)))
    for names, message in warnings(part):
        yield Paragraph(f"{names}: {message}" if names else message, lead="Note.")
    yield Heading(2, "Conclusion")
    outcome = "passes" if assessment.passes else "does not pass"
    # Of one source that passes, the clauses below say it better.
    explained = summary.explanation if assessment.sources[1:] or not assessment.passes else ""
    said = [f"Assessed {_where(part)}, the device {outcome}.", explained, summary.margin]
    said += _confirmation(part) if assessment.passes else ()
    yield Paragraph(
        " ".join(filter(None, said)), "pass" if assessment.passes else "fail", f"{summary.headline}."
    )
    if conditions := list(conditions_of_the_result(part)):
        yield Paragraph("The conditions of this result:", introduces=True)
        yield Bullets(conditions)
    if figures := list(to_verify(part)):
        yield Paragraph("The result rests on these figures:", lead=f"{TO_BE_VERIFIED}.", introduces=True)
        yield Bullets(figures)
    if part.conditions.population == "occupational":
        yield Paragraph(part.case.rule_set.market.of_occupational_use, lead="Occupational use.")
    if answers.fixes:
        yield Paragraph("What could change the result, after a new assessment:", introduces=True)
        yield Bullets([fix.message for fix in answers.fixes])
