"""Each warning once, and whether it matters to this result."""

from collections.abc import Sequence

from ..figures import within
from ..notices import Notice
from .choice import Choice
from .dependence import all_together, failing_after
from .result import GatheredWarning, SourceResult

_ESTIMATES_MAY_BE_LOW_BY = 10


def _has_room(choice: Choice, indexes: Sequence[int]) -> bool:
    """Whether they would pass, alone and in any sum, even if their figures were far too low."""
    ratios, of_radio = [choice.outcome(index).ratio or 0.0 for index in indexes], {}
    for index, ratio in sorted(zip(indexes, ratios, strict=True), key=lambda pair: pair[1]):
        of_radio[choice.totals.radios.radio_of[index]] = ratio
    more = (_ESTIMATES_MAY_BE_LOW_BY - 1) * sum(of_radio.values())
    return within(more + max([*ratios, *choice.totals.sums]))


def _is_minor(choice: Choice, code: str, indexes: Sequence[int]) -> bool:
    """A warning matters unless it is known not to."""
    passes = choice.decision.passes
    match code:
        case "one-procedure" | "distance-floor":
            return True
        case "pulse":
            return passes
        case "transmit-alone":
            return passes and not all_together(choice)
        case "assumed-gain":
            return passes and not failing_after(choice, code)
        case "near-field" | "extrapolated":
            return passes and _has_room(choice, indexes)
    return False


def gather(
    choice: Choice, warnings: Sequence[Notice], sources: Sequence[SourceResult]
) -> list[GatheredWarning]:
    indexes_of: dict[Notice, list[int]] = {warning: [] for warning in warnings}
    for index, source in enumerate(sources):
        for warning in source.warnings:
            indexes_of.setdefault(warning, []).append(index)
    return [
        GatheredWarning(
            **vars(warning),
            sources=[sources[index].name for index in indexes],
            minor=_is_minor(choice, warning.code, indexes),
        )
        for warning, indexes in indexes_of.items()
    ]
