"""The verdict in plain words."""

import math
from collections.abc import Sequence

from ..figures import plain, show, show_names, show_ratio, within
from ..quantities import to_db
from ..verdicts import VERDICTS, Verdict
from .result import SourceResult, Sum, Summary, Unfinished


def _clause(sources: Sequence[SourceResult], one: str, several: str) -> list[str]:
    names = [source.name for source in sources]
    return [f"{show_names(names)} {one if len(names) == 1 else several}."] if names else []


def _why_not(verdict: Verdict, sources: Sequence[SourceResult], sums: Sequence[Sum]) -> str:
    failing = [source for source in sources if not source.passes]
    no_gain = [s for s in failing if any(warning.code == "missing-gain" for warning in s.warnings)]
    rest = [
        source for source in failing if all(warning.code != "missing-gain" for warning in source.warnings)
    ]
    said = [
        *_clause(
            [s for s in rest if s.verdict == "exceeds"],
            "is over the exposure limit",
            "are over the exposure limit",
        ),
        *_clause(no_gain, "has no antenna gain yet", "have no antenna gain yet"),
        *_clause(
            [s for s in rest if s.applicable and s.kind == "exemption"],
            "is above the exemption threshold",
            "are above the exemption threshold",
        ),
        *_clause(
            [s for s in rest if s.applicable and s.kind == "evaluation" and s.verdict != "exceeds"],
            "is over the level used here, though a higher one may hold",
            "are over the level used here, though a higher one may hold",
        ),
        *_clause(
            [s for s in rest if not s.applicable and s.pinned],
            "is pinned to a method that does not apply",
            "are pinned to methods that do not apply",
        ),
        *_clause(
            [s for s in rest if not s.method], "has no method that applies", "have no method that applies"
        ),
    ]
    if over := [one for one in sums if one.complete and not within(one.total)]:
        worst = max(over, key=lambda one: one.total)
        radios = show_names([term.radio for term in worst.terms])
        said.append(f"Transmitting together, {radios} add up to {worst.shown_total}, and pass only up to 1.")
        sars = {source.name for source in sources if source.unit == "W/kg"}
        if verdict != "exceeds" and any(term.source in sars for term in worst.terms):
            said.append(
                "A lab may yet show that the SAR peaks are far enough apart, or measure them together."
            )
    if verdict == "evaluation-required":
        said.append(
            "This does not mean that a limit is exceeded, only that calculation cannot clear the device."
        )
    return " ".join(said)


def _margin(verdict: Verdict, total: float | None, sources: Sequence[SourceResult]) -> str | None:
    if total is None:
        return None
    if not within(total):
        bound = "the limit" if verdict == "exceeds" else "the most that calculation can clear"
        return f"The worst case is {show_ratio(total)} times {bound}."
    used = f"The worst case uses {show(100 * total, 3)} % of what is allowed"
    # Where a procedure rounds, a source can fail before its ratio reaches 1.
    rounds = any(source.exclusion_value is not None for source in sources)
    spare_db = math.floor(-10 * to_db(total)) / 10 if total and not rounds else 0
    return f"{used}, a margin of {plain(spare_db)} dB." if spare_db > 0 else f"{used}."


def summarize(
    verdict: Verdict,
    answer: str,
    total: float | None,
    sources: Sequence[SourceResult],
    sums: Sequence[Sum],
    all_that_lacks: Sequence[Unfinished],
) -> Summary:
    """`total` is None where it proves nothing. `all_that_lacks` is empty unless nothing else is wrong."""
    together = ", alone and transmitting together" if sums else ""
    if verdict == "exempt":
        explanation = f"Every source is low enough to be exempt from an exposure evaluation{together}."
    elif verdict == "compliant":
        explanation = f"Every source is exempt or within the exposure limit{together}."
    else:
        explanation = _why_not(verdict, sources, sums)
    next_step = VERDICTS[verdict].next_step
    if all_that_lacks:
        names = show_names([one.source for one in all_that_lacks])
        next_step = f"The input is unfinished. Give the antenna gain of {names}."
    elif any(source.pinned and not source.applicable for source in sources):
        next_step = (
            "Let the method be chosen automatically where the pinned one does not apply, and see what "
            "remains."
        )
    elif VERDICTS[verdict].passes and any(
        one.code == "outside-grant" for each in sources for one in each.warnings
    ):
        next_step = (
            "Come within the grant, or have it changed, before you file an exhibit or write the manual."
        )
    return Summary(
        VERDICTS[verdict].headline,
        explanation,
        _margin(verdict, total, sources),
        next_step,
        answer,
        bool(all_that_lacks),
    )
