"""Operations on a document that the user brings: as `text`, as `data` in base64, or as an attachment."""

import base64
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..errors import DeviceError
from .attachment import Attachment

if TYPE_CHECKING:
    from ..intake import Choices
    from ..intake.reading import Opened, Reading

# The last document, by its id and encoding, so that a correction does not parse it again. The password is no
# part of the key: whichever one opens a file gives the same content.
_kept: "dict[tuple[str, str | None], Opened]" = {}


def _content(text: str | None, data: str | None, attachment: Attachment | None) -> str | bytes:
    if attachment is None:
        return text if text is not None else base64.b64decode(data or "")
    if (content := attachment.read()) is None:
        raise DeviceError("the file was changed or moved after it was chosen; choose it again")
    return content


def _reading(
    choices: "Choices",
    *,
    document_id: str = "",
    text: str | None = None,
    data: str | None = None,
    attachment: Attachment | None = None,
) -> "Reading":
    from ..intake.reading import open_file, read

    key = (document_id, choices.encoding)
    if (opened := _kept.get(key)) is None:
        _kept.clear()
        progress = attachment.progress if attachment else None
        opened = open_file(_content(text, data, attachment), choices, progress)
        if document_id:
            _kept[key] = opened
    return read(opened, choices)


def forget_document(document_id: str) -> None:
    """Lets go of what was kept of it. Another document may have taken its place already."""
    if any(kept_id == document_id for kept_id, _ in _kept):
        _kept.clear()


def read_table(
    choices: Mapping[str, Any] | None = None, default_rules: Sequence[str] = (), **document: Any
) -> dict[str, Any]:
    """What was understood, what is missing, and the device once nothing is."""
    from ..intake import Choices
    from ..intake.importer import propose
    from ..intake.review import review

    chosen = Choices(**choices or {})
    return review(propose(_reading(chosen, **document), chosen, default_rules), chosen)


def audit(choices: Mapping[str, Any] | None = None, **document: Any) -> dict[str, Any]:
    """The audit, as JSON and as text, beside what was understood of the tables."""
    from ..audit.auditing import audit_reading
    from ..audit.text import audit_text
    from ..intake import Choices
    from ..intake.importer import propose
    from ..intake.review import review
    from ..intake.sources.supplied import usable_choices

    chosen = Choices(**choices or {})
    reading = _reading(chosen, **document)
    understood = review(propose(reading, chosen), chosen)
    found = audit_reading(reading, usable_choices(chosen))
    return understood | {"device": None, "audit": found, "report": audit_text(found)}
