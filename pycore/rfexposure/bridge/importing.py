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
    from ..intake.document import read_document
    from ..intake.importer import read_import
    from ..intake.review import review

    chosen = Choices(**choices or {})
    return review(read_import(read_document(_content(text, data), chosen), chosen, default_rules))


def audit(
    text: str | None = None, data: str | None = None, choices: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The audit, as JSON and as text, beside what was understood of the tables."""
    from ..intake import Choices
    from ..intake.audit import audit_document
    from ..intake.audit.text import audit_text
    from ..intake.document import read_document
    from ..intake.draft import usable_choices
    from ..intake.importer import read_import
    from ..intake.review import review

    chosen = Choices(**choices or {})
    document = read_document(_content(text, data), chosen, for_audit=True)
    understood = review(read_import(document, chosen))
    found = audit_document(document, usable_choices(chosen))
    return understood | {"device": None, "audit": found, "report": audit_text(found)}
