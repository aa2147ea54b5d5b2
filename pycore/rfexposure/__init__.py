"""RF exposure compliance of radio products. The names in `__all__` are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from .assessment import Assessment, Result, SourceResult, assess
    from .device import Device, Identification, Source, load_device, parse_device
    from .errors import DeviceError, Problem
    from .inverse import Answers, Solution, solve
else:
    # The command can catch nothing until this file has run. Loading the rest takes most of its time, and a
    # Ctrl-C or a broken installation there must not end in a traceback and the status of a device that fails.
    def __getattr__(name: str) -> object:
        for home in ("errors", "device", "assessment", "inverse") if name in __all__ else ():
            if hasattr(module := import_module(f".{home}", __name__), name):
                return globals().setdefault(name, getattr(module, name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
