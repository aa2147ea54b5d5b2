"""The document that the user brings: as `text`, as `data` in base64, or as an attachment."""

import base64
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..errors import DeviceError
from .attachment import Attachment

if TYPE_CHECKING:
    from ..intake import Choices
    from ..intake.reading import Opened, Reading


@dataclass
class Brought:
    """What is kept of the last document, so that a correction does not parse it again."""

    id: str
    content: str | bytes
    encoding: str | None = None
    opened: "Opened | None" = None
    pdf: Any = None


_kept: list[Brought] = []


def brought(
    *,
    document_id: str = "",
    text: str | None = None,
    data: str | None = None,
    attachment: Attachment | None = None,
) -> Brought:
    if _kept and _kept[0].id == document_id != "":
        return _kept[0]
    _kept.clear()
    content = attachment.read() if attachment else text if text is not None else base64.b64decode(data or "")
    if content is None:
        raise DeviceError("the file was changed or moved after it was chosen; choose it again")
    found = Brought(document_id, content)
    _kept.extend([found] if document_id else [])
    return found


def reading_of(choices: "Choices", **document: Any) -> "Reading":
    from ..intake.reading import open_file, read

    kept, attachment = brought(**document), document.get("attachment")
    # Whichever password opens a file gives the same content.
    if kept.opened is None or kept.encoding != choices.encoding:
        kept.opened = open_file(kept.content, choices, attachment.progress if attachment else None)
        kept.encoding = choices.encoding
    return read(kept.opened, choices)


def forget_document(document_id: str) -> None:
    """Lets go of what was kept of it. Another document may have taken its place already."""
    _kept[:] = [one for one in _kept if one.id != document_id]


def page_picture(number: int, turn: int, width_px: int, password: str | None = None, **document: Any) -> str:
    """A PDF's page as a PNG, in base64."""
    from ..intake.readers.pdf import opened_pdf
    from ..intake.readers.pdf_pictures import page_png

    kept = brought(**document)
    if kept.pdf is None and isinstance(kept.content, bytes):
        kept.pdf = opened_pdf(kept.content, password)
    return base64.b64encode(page_png(kept.pdf, number, turn, width_px)).decode()
