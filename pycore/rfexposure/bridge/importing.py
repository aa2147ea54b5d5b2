"""Operations on a table or an exhibit that the user brings: as `text`, or as a file's `data` in base64."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any


def _content(text: str | None, data: str | None) -> str | bytes:
    return text if text is not None else base64.b64decode(data or "")


def read_table(
    text: str | None = None,
    data: str | None = None,
    choices: Mapping[str, Any] | None = None,
    default_rules: Sequence[str] = (),
) -> dict[str, Any]:
    """What was understood, what is missing, and the device once nothing is."""
    from ..intake import Choices
    from ..intake.importer import propose
    from ..intake.reading import open_file, read
    from ..intake.review import review

    chosen = Choices(**choices or {})
    reading = read(open_file(_content(text, data), chosen), chosen)
    return review(propose(reading, chosen, default_rules), chosen)


def audit(
    text: str | None = None, data: str | None = None, choices: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The audit, as JSON and as text, beside what was understood of the tables."""
    from ..audit.auditing import audit_reading
    from ..audit.text import audit_text
    from ..intake import Choices
    from ..intake.importer import propose
    from ..intake.reading import open_file, read
    from ..intake.review import review
    from ..intake.sources.supplied import usable_choices

    chosen = Choices(**choices or {})
    reading = read(open_file(_content(text, data), chosen), chosen)
    understood = review(propose(reading, chosen), chosen)
    found = audit_reading(reading, usable_choices(chosen))
    return understood | {"device": None, "audit": found, "report": audit_text(found)}
