"""RF exposure compliance of radio products. The names in `__all__` are the public API."""

from .assessment import Assessment, Result, SourceResult, assess
from .device import Device, Identification, Source, load_device, parse_device
from .errors import DeviceError, Problem
from .inverse import Answers, Solution, solve

__version__ = "0.1.0"

__all__ = [
    "Answers",
    "Assessment",
    "Device",
    "DeviceError",
    "Identification",
    "Problem",
    "Result",
    "Solution",
    "Source",
    "SourceResult",
    "__version__",
    "assess",
    "load_device",
    "parse_device",
    "solve",
]
