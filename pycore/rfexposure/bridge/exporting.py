"""The exhibit of the device in the form."""

import base64
import re
from collections.abc import Mapping
from typing import Any

from ..device import Device

_MOST_NAME_CHARACTERS = 50


def export(
    device: Mapping[str, Any], form: str, part: str | None = None, device_file: bool = True
) -> dict[str, str]:
    """A file to download: its `name`, its `media_type` and its `data` in base64."""
    from ..exhibit.forms import MEDIA_TYPES, write
    from ..exhibit.subject import Subject

    checked = Device.model_validate(device)
    content = write(Subject.of(checked, part, device_file=device_file), form)
    product = re.sub(r"\W+", "-", checked.name.lower())[:_MOST_NAME_CHARACTERS].strip("-")
    return {
        "name": f"{'-'.join(filter(None, (product, 'rf-exposure', part)))}.{form}",
        "media_type": MEDIA_TYPES[form],
        "data": base64.b64encode(content).decode(),
    }
