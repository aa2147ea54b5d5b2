"""The forms of the exhibit, known by their file extensions."""

from ..errors import DeviceError
from .content import compose
from .document import Exhibit
from .docx import to_docx
from .html import to_html
from .markdown import to_markdown
from .subject import Subject

MEDIA_TYPES = {
    "html": "text/html",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "md": "text/markdown",
}
DOCUMENT_FORMS = ("html", "docx", "md")


def write(subject: Subject, form: str) -> bytes:
    if form not in MEDIA_TYPES:
        raise DeviceError(f"“{form}” is not a form of the exhibit; use one of {', '.join(MEDIA_TYPES)}")
    if form == "xlsx":
        # In the browser, importing openpyxl downloads it.
        from .xlsx import to_xlsx

        return to_xlsx(subject)
    return write_document(compose(subject), form)


def write_document(document: Exhibit, form: str) -> bytes:
    if form == "docx":
        return to_docx(document)
    return (to_html(document) if form == "html" else to_markdown(document)).encode()
