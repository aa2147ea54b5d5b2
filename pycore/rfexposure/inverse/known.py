"""What the inverse answers know of each source in one market."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ..assessment.choice import Choice
from ..assessment.decision import Allowance, Route
from ..assessment.fields import Fields, field_ratio
from ..assessment.permits import Permits
from ..figures import within
from ..power import Power, source_power
from ..rules.base import Exposure, Method
from .answers import Headroom
from .gains import add_permitted, add_power_remark, exposure_reason
from .headroom import add_allowed_gain, headroom


class KnownSource(NamedTuple):
    exposure: Exposure
    power: Power | None
    allowance: Allowance
    """It keeps the calculated field within the limit too."""
    headroom: Headroom
    permits: Permits


def _field_fits(field: Method | None, others: float, exposure: Exposure) -> bool:
    return within(others + field_ratio(field, exposure))


def known_sources(choice: Choice) -> Iterator[KnownSource]:
    case, fields = choice.decision.case, Fields.of(choice).totals
    shares = zip(choice.decision.allowances(), Route(fields, ()).shares(case), strict=True)
    for index, (allowance, field_share) in enumerate(shares):
        source, exposure = case.sources[index], case.exposures[index]
        power, permits = source_power(source), Permits.of(case.rule_set, source, exposure)
        found = headroom(source.name, allowance, exposure, power)
        rest_fits = fields.faults.keys() <= {case.radios.group_of[index]} and field_share.rest_passes
        in_the_field = allowance._replace(
            enough=allowance.enough and rest_fits,
            also=partial(_field_fits, case.rule_set.field_method, field_share.others or 0.0),
        )
        if power:
            add_allowed_gain(found, in_the_field, exposure, power)
            reason = exposure_reason(exposure, in_a_sum=case.radios.in_a_sum(index))
            add_permitted(found, permits, source, power, reason)
            add_power_remark(found, permits, power)
        yield KnownSource(exposure, power, in_the_field, found, permits)
