"""Opening a PDF with PDFium, and saying what it is when it cannot be read."""

from collections.abc import Callable

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ...errors import DeviceError, Problem
from ...figures import show_names
from ...notices import Notice
from ..limits import MAX_PDF_CHARACTERS, MAX_PDF_PAGES
from .model import Content, Page, Paper
from .pdf_drawing import drawing
from .pdf_words import page_views
from .rows import STRUCK

_DAMAGED = "the PDF is damaged, and cannot be opened; download or save it again"
_SCAN = (
    "this PDF is a scan: its pages are pictures with no text. Ask for the original, run it through text "
    "recognition, or type its table"
)
_FEWEST_WORDS_ON_A_PAGE = 25
_LEAST_SHARE_OF_A_SCAN = 0.4


def opened_pdf(content: bytes, password: str | None) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(content, password=password or None)
    except pdfium.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            cause = "the password does not open this PDF" if password else "this PDF needs a password"
            raise DeviceError([Problem(("password",), "", cause, missing=not password)]) from None
        if error.err_code == raw.FPDF_ERR_SECURITY:
            raise DeviceError("this PDF is locked in a way that only its own program can open") from None
        raise DeviceError(_DAMAGED) from None


def _read(document: pdfium.PdfDocument, progress: Callable[[int, int], object] | None) -> Content:
    if (count := len(document)) > MAX_PDF_PAGES:
        raise DeviceError(f"the PDF has {count:,} pages, and the limit is {MAX_PDF_PAGES}")
    pages: list[Page] = []
    papers: list[Paper] = []
    scanned, characters, struck = [], 0, False
    for number in range(1, count + 1):
        page = document[number - 1]
        text = page.get_textpage()
        if (characters := characters + text.count_chars()) > MAX_PDF_CHARACTERS:
            raise DeviceError(f"the PDF's text is longer than the limit of {MAX_PDF_CHARACTERS:,} characters")
        drawn = drawing(page)
        views, any_struck = page_views(number, page, text, drawn.rules)
        width, height = page.get_size()
        bare = sum(len(view.words) for view in views) < _FEWEST_WORDS_ON_A_PAGE
        scanned += [number] if bare and drawn.picture_area > _LEAST_SHARE_OF_A_SCAN * width * height else []
        pages += views
        papers.append(Paper(width, height, views[0].turn if views else 0))
        struck |= any_struck
        text.close()
        page.close()
        if progress:
            progress(number, count)
    if not any(page.words for page in pages) or len(scanned) == count:
        raise DeviceError(_SCAN if scanned else "this PDF has no text: its pages are blank, or only drawn")
    warnings = [STRUCK] if struck else []
    if scanned:
        which = f"page{'s' * (len(scanned) > 1)} {show_names([str(one) for one in scanned])}"
        warnings.append(Notice("picture-page", f"Nothing was read from the pictures on {which}."))
    return Content(pages=tuple(pages), warnings=tuple(warnings), papers=tuple(papers))


def pdf_content(
    content: bytes, password: str | None, progress: Callable[[int, int], object] | None
) -> Content:
    document = opened_pdf(content, password)
    try:
        return _read(document, progress)
    except pdfium.PdfiumError:
        # Passing over a page that will not load could leave a source out.
        raise DeviceError(_DAMAGED) from None
    finally:
        document.close()
