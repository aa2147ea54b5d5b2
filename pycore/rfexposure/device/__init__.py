"""The device file: the one place where input is validated."""

from .files import load_device, parse_device
from .model import Device, Source
from .report import Identification

__all__ = ["Device", "Identification", "Source", "load_device", "parse_device"]
