"""Operations on the device in the form."""

import base64
import json
from collections.abc import Mapping
from typing import Any

from .. import assessment, inverse
from ..assessment.case import cases
from ..assessment.choice import choose
from ..assessment.dependence import depends_on
from ..assessment.result import Dependence
from ..device import Device
from ..device.files import looks_like_json, read_json
from ..errors import DeviceError


def assess(device: Mapping[str, Any], *, brief: bool = False, dependences: bool = True) -> dict[str, object]:
    """The result, or the problems to show beside their fields."""
    try:
        return {
            "result": assessment.assess_device(
                Device.model_validate(device), brief=brief, dependences=dependences and not brief
            ),
            "problems": [],
        }
    except DeviceError as error:
        return {"result": None, "problems": error.problems}


def dependences(device: Mapping[str, Any]) -> dict[str, list[Dependence]]:
    """Each rule set's `depends_on`, which an edit's verdict does not wait for."""
    return {case.rule_set.id: depends_on(choose(case)) for case in cases(Device.model_validate(device))}


def solve(device: Mapping[str, Any]) -> inverse.Solution:
    return inverse.solve(Device.model_validate(device))


def read_device(data: str) -> dict[str, object]:
    """A file, in base64, as JSON with its problems. `device` is None for a file that may be a table."""
    content = base64.b64decode(data)
    if not looks_like_json(content):
        return {"device": None, "problems": []}
    raw = read_json(content)
    try:
        return {"device": Device.model_validate(raw).to_dict(), "problems": []}
    except DeviceError as error:
        try:
            json.dumps(raw, allow_nan=False)
        except (ValueError, RecursionError):
            # NaN, infinity or deep nesting cannot reach the form, so the file is refused with its problems.
            raise error from None
        return {"device": raw, "problems": error.problems}
