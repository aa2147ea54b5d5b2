"""The charts of the device in the form."""

from collections.abc import Mapping
from typing import Any

from ..assessment import assess_device
from ..assessment.case import Case, cases
from ..charts import Drawing, distance_chart, sum_chart, to_svg
from ..device import Device
from ..inverse.distance import least_distance_cm


def _against_distance(case: Case) -> Drawing:
    # The same least distance as `solve` gives, without the cost of its other answers.
    least_cm = least_distance_cm(case)
    if least_cm is None and any(case.pins):
        least_cm = least_distance_cm(case.unpinned())
        return distance_chart(case, least_cm, frees_pins=least_cm is not None)
    return distance_chart(case, least_cm)


def charts(device: Mapping[str, Any]) -> list[dict[str, str]]:
    """Two SVG elements for each rule set. Where there is nothing to plot, the SVG says why."""
    checked = Device.model_validate(device)
    return [
        {
            "rules": assessment.rules,
            "sum_svg": to_svg(sum_chart(assessment)),
            "distance_svg": to_svg(_against_distance(case)),
        }
        for case, assessment in zip(
            cases(checked), assess_device(checked, brief=True).assessments, strict=True
        )
    ]
