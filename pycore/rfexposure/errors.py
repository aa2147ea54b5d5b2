"""How bad input is reported."""

from collections.abc import Iterable
from dataclasses import dataclass

_MOST_PROBLEMS_PRINTED = 200


@dataclass(frozen=True)
class Problem:
    """One fault in the input."""

    path: tuple[str | int, ...]
    """Keys and list indexes from the top of the device file, such as `("sources", 0, "power")`."""
    place: str
    """The same place in words, such as `source 1 (BLE), power`."""
    cause: str
    missing: bool = False
    """Whether something is absent, as opposed to wrong."""

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


# Not a ValueError: pydantic would catch that and wrap it in an error of its own.
class DeviceError(Exception):
    """Input that cannot be assessed, with every problem that was found."""

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = (Problem((), "", problems),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_MOST_PROBLEMS_PRINTED]]
        if unprinted := len(self.problems) - len(lines):
            lines.append(f"and {unprinted} more problems")
        return "\n".join(lines)
