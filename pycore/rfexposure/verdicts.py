"""The verdicts and their words. A missed exemption is no violation, and an exemption no measurement."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Verdict = Literal["exceeds", "evaluation-required", "compliant", "exempt"]


class VerdictWords(NamedTuple):
    passes: bool
    headline: str
    of_a_source: str
    """On the page and from the command."""
    in_an_exhibit: str
    next_step: str


VERDICTS: dict[Verdict, VerdictWords] = {
    "exceeds": VerdictWords(
        False,
        "Exceeds the limit",
        "Over the limit",
        "Exceeds",
        "Increase the distance, or lower the power, the gain or the duty cycle.",
    ),
    "evaluation-required": VerdictWords(
        False,
        "Evaluation required",
        "Not exempt",
        "Not exempt",
        "Change the design or what is declared, or have a lab measure the exposure.",
    ),
    "compliant": VerdictWords(
        True,
        "Compliant",
        "Within the limit",
        "Complies",
        "Read any warnings, file an exhibit that shows the evaluation, and state the separation distance "
        "in the user manual.",
    ),
    "exempt": VerdictWords(
        True,
        "Exempt",
        "Exempt",
        "Exempt",
        "Read any warnings, then file an exhibit that shows the exemption.",
    ),
}
"""The worst first."""

NOT_CLEARED = "Not cleared"
"""Of a source whose method does not apply."""


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=list(VERDICTS).index)
