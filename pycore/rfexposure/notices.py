"""A warning, as every part of the package gives it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Notice:
    """The code is stable; the message names no source, so equal warnings can be gathered."""

    code: str
    message: str
