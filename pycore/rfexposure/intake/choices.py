"""What the user adds to a table, or corrects in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What a table does not say. docs/import.md describes each field beside its command option."""

    distance: str | None = None
    gain: str | None = None
    frequency: str | None = None
    measured_at: str | None = None
    """These four are text with a unit, and go to the rows that state none."""
    rules: Sequence[str] | None = None
    population: str | None = None
    body_part: str | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    """For columns that state none, by meaning: `{"power": "dBm"}`."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """A heading, or `TABLE.COLUMN` counted from 1, to `MEANING` or `MEANING:UNIT`."""
    cells: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Corrected text, by line and then by column number."""
    skip_lines: Sequence[str] = ()
    skip_tables: Sequence[int] = ()
    group: bool = False
    """Take the proposed radios."""
    radios: Mapping[str, str] = field(default_factory=dict)
    """By line, a radio in place of the proposed one."""
    decimal_mark: str | None = None
    encoding: str | None = None
    password: str | None = field(default=None, repr=False)
    """Opens a locked PDF."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """To the questions that no other field answers, by the id that each gives."""
