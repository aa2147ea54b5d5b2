"""The calculated field behind the exemptions, which do not lift the limits."""

from collections.abc import Sequence
from typing import NamedTuple

from ..figures import within
from ..rules.base import MOBILE_FROM_CM, Exposure, Method
from .case import Case
from .choice import Choice, choose
from .decision import passes
from .radios import Totals


def field_ratio(method: Method | None, exposure: Exposure, from_cm: float = MOBILE_FROM_CM) -> float:
    """At the source's distance, or at `from_cm` if it is closer. 0 where no field can be calculated."""
    if method is None:
        return 0.0
    if exposure.distance_cm < from_cm:
        exposure = exposure._replace(distance_cm=from_cm)
    return method.judge(exposure, quickly=True).applicable_ratio


class Fields(NamedTuple):
    """Each source's field over its limit, and the sums."""

    case: Case
    calculated: Sequence[bool]
    """False for a source that is left out, or whose field was measured."""
    totals: Totals

    @classmethod
    def of(cls, choice: Choice) -> "Fields":
        case, calculated, ratios = choice.decision.case, [], []
        field = case.rule_set.field_method
        for index, (exposure, method) in enumerate(zip(case.exposures, choice.methods, strict=True)):
            outcome = choice.outcome(index)
            calculated.append(not exposure.measured and not (method and method.exclusive and outcome.passes))
            if not calculated[-1] or field is None:
                is_a_far_field = exposure.measured and not exposure.is_sar and not exposure.close
                ratios.append(outcome.applicable_ratio if is_a_far_field else 0.0)
            elif exposure.portable:
                ratios.append(field_ratio(field, exposure))
            else:
                ratios.append(choice.outcomes[index][field].applicable_ratio)
        return cls(case, calculated, Totals(case.radios, ratios, [within(one) for one in ratios]))

    @property
    def over(self) -> bool:
        return bool(self.totals.faults)

    def within_from(self, radios: set[str], distance_cm: float) -> bool:
        """Whether all is within the limit once people keep this far from these radios."""
        case, field = self.case, self.case.rule_set.field_method
        ratios = [
            field_ratio(field, exposure, distance_cm) if calculated and radio in radios else ratio or 0.0
            for exposure, calculated, radio, ratio in zip(
                case.exposures, self.calculated, case.radios.radio_of, self.totals.contributions, strict=True
            )
        ]
        return not Totals(case.radios, ratios, [within(one) for one in ratios]).faults


def exempt_but_over(choice: Choice) -> set[int]:
    """The sources whose exemption holds, but whose field is over the limit."""
    return {
        index
        for index in Fields.of(choice).totals.sources_over()
        if (method := choice.methods[index]) and method.kind == "exemption" and choice.outcome(index).passes
    }


def passes_within_the_field(case: Case) -> bool:
    """What a way out must reach."""
    return passes(case) and not Fields.of(choose(case)).over
