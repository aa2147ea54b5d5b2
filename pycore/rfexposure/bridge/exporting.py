"""The exhibit of the device in the form."""

import base64
from collections.abc import Mapping
from typing import Any

from ..assessment import assess
from ..device import Device


def export(
    device: Mapping[str, Any], form: str, part: str | None = None, device_file: bool = True
) -> dict[str, str]:
    """A file to download: its `media_type`, and its `data` in base64."""
    from ..exhibit.forms import MEDIA_TYPES, write
    from ..exhibit.subject import Subject

    content = write(Subject.of(Device.model_validate(device), part, device_file=device_file), form)
    return {"media_type": MEDIA_TYPES[form], "data": base64.b64encode(content).decode()}


def summary(device: Mapping[str, Any]) -> str:
    """The HTML that `report --summary` writes."""
    from ..exhibit.summary import write_summary

    checked = Device.model_validate(device)
    return write_summary(checked.name, assess(checked), "html")
