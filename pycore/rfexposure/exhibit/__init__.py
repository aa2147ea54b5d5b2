"""The exhibit: an assessment as a document to file. The names in `__all__` are the public API."""

from typing import Literal

from ..device import Device
from .forms import write
from .subject import Subject

__all__ = ["render"]


def render(
    device: Device,
    form: Literal["html", "docx", "xlsx", "md"],
    *,
    part: str | None = None,
    device_file: bool = True,
) -> bytes:
    """The exhibit's file; HTML and Markdown are UTF-8. The same arguments give the same bytes.

    `part` is one of the device's rule sets, to be exported alone. Raises `DeviceError` for any other, and
    for an unknown form. The file carries a copy of the inputs unless `device_file` is false.
    """
    return write(Subject.of(device, part, device_file=device_file), form)
