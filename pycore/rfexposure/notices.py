"""A warning, as every part of the package gives it."""

from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class Notice:
    """The code is stable; the message names no source, so equal warnings can be gathered."""

    code: str
    message: str


@dataclass(frozen=True)
class Unconfirmed(Notice):
    id: str
    """What the device file's `confirmed` calls the figure."""


class Advised(str):
    """A message that ends in advice to whoever prepares the exhibit. The exhibit prints only the fact."""

    __slots__ = ("fact",)
    fact: str

    def __new__(cls, fact: str, advice: str = "") -> Self:
        message = super().__new__(cls, f"{fact} {advice}".strip())
        message.fact = fact
        return message


def without_advice(message: str) -> str:
    return message.fact if isinstance(message, Advised) else message
