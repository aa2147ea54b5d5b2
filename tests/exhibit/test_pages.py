"""The exhibit on paper: HTML printed by Chromium, and DOCX opened by python-docx and by LibreOffice."""

import io
import re
import zipfile

import docx
import pytest

from rfexposure import parse_device
from rfexposure.exhibit import render
from support.exhibit_devices import BLE, DEVICES, NAMES, device, source
from support.exhibit_files import converted, pdf_pages

A4_TEXT_WIDTH_PX = 672
LONG = device(
    "fcc",
    "20 cm",
    *(source(f"Band {number:03}", BLE, "10 dBm", "0 dBi", radio="One") for number in range(120)),
    identification={"report_number": 'R-1 "; } </style>'},
)
WIDE = DEVICES["markets"] | {
    "sources": [
        *DEVICES["markets"]["sources"],
        source("W" * 200, "2400.123456-2483.654321 MHz", "0.000000012 mW", "-12.5 dBi", method="fcc-mpe"),
        source("ERP", "900 MHz", erp="1 mW"),
        source("Field", "900 MHz", field_strength="90 dBuV/m", measured_at="3 m"),
        source("SAR", "900 MHz", evaluated="0.1 W/kg"),
    ]
}


@pytest.fixture
def show(browser):
    context = browser.new_context(viewport={"width": A4_TEXT_WIDTH_PX, "height": 900})
    page, requested = context.new_page(), []
    page.on("request", lambda request: requested.append(request.url))

    def show(raw: dict):
        page.set_content(render(parse_device(raw), "html").decode())
        page.emulate_media(media="print")
        return page

    yield show
    context.close()
    assert requested == [], "the file is not self-contained"


def assert_paginated(pages: list[str]) -> None:
    assert len(pages) > 3
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert LONG["identification"]["report_number"] in text
        if re.search(r"Band \d+ .* Exempt", text):
            assert re.search(r"dBm +mW +dBi", text), "a table's heading is not repeated"
    assert len(re.findall(r"Band \d+ +2402–2480 .* Exempt", "".join(pages))) == len(LONG["sources"])


@pytest.mark.parametrize("paper", ["Letter", "A4"])
def test_html_prints_with_page_numbers_and_repeated_headings(show, pdftotext, tmp_path, paper):
    show(LONG).pdf(path=tmp_path / "long.pdf", format=paper)
    assert_paginated(pdf_pages(pdftotext, tmp_path / "long.pdf"))


@pytest.mark.parametrize("name", [*DEVICES, "wide"])
def test_no_column_is_cut_and_no_figure_is_broken(show, name):
    page = show(DEVICES.get(name, WIDE))
    assert page.evaluate("() => document.documentElement.scrollWidth") <= A4_TEXT_WIDTH_PX
    broken = page.evaluate(
        """() => [...document.querySelectorAll("td")].filter((cell) => {
          const range = document.createRange();
          range.selectNodeContents(cell);
          return /^−?[0-9.]+$/.test(cell.textContent) && range.getClientRects().length > 1;
        }).map((cell) => cell.textContent)"""
    )
    assert broken == []


@pytest.mark.parametrize("name", ["measured", "portable", "markets"])
def test_every_unit_stands_under_its_own_heading(show, name):
    misplaced = show(DEVICES[name]).evaluate(
        """() => [...document.querySelectorAll("tr.units")].filter((row) => {
          const names = [...row.previousElementSibling.cells].filter((cell) => cell.rowSpan === 1);
          return names.reduce((count, cell) => count + cell.colSpan, 0) !== row.cells.length;
        }).map((row) => row.textContent)"""
    )
    assert misplaced == []


def test_html_sets_formulas_and_draws_both_charts(show):
    page = show(DEVICES["booster"])
    assert page.locator("math mfrac msqrt").count() == 1
    assert page.get_by_role("img").count() == 2


def test_docx_has_real_headings_tables_and_equations():
    document = docx.Document(io.BytesIO(render(parse_device(DEVICES["booster"]), "docx")))
    headings = {(one.style.name, one.text) for one in document.paragraphs}
    assert {("Title", "RF exposure assessment"), ("Heading 1", "United States: FCC")} <= headings
    assert ("Heading 2", "Conclusion") in headings
    results = next(table for table in document.tables if table.rows[0].cells[-2].text == "Ratio")
    assert len(results._tbl.xpath("w:tr[w:trPr/w:tblHeader]")) == 2
    assert len(results._tbl.xpath("w:tr[w:trPr/w:cantSplit]")) == len(results.rows) == 15
    assert document.element.xpath("//m:oMath//m:f//m:rad")
    assert [one.get("descr")[:19] for one in document.element.xpath("//wp:docPr")] == [
        "Worst sum: 0.2333, ",
        "Assessed at 20 cm: ",
    ]


@pytest.mark.parametrize("form", ["docx", "xlsx"])
def test_office_files_carry_no_date_or_author(form):
    with zipfile.ZipFile(io.BytesIO(render(parse_device(DEVICES["terminal"]), form))) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        assert not re.search(b"created|modified|creator", archive.read("docProps/core.xml"))


@pytest.fixture(scope="module")
def docx_pages(soffice, pdftotext, tmp_path_factory):
    chosen = {"long": LONG} | {name: DEVICES[name] for name in ("gateway", "portable", "names")}
    files = {f"{name}.docx": render(parse_device(raw), "docx") for name, raw in chosen.items()}
    paths = converted(soffice, tmp_path_factory.mktemp("docx"), files, "pdf")
    return {name: pdf_pages(pdftotext, path) for name, path in paths.items()}


def test_docx_has_page_numbers_and_repeated_headings(docx_pages):
    assert_paginated(docx_pages["long"])


def test_libreoffice_shows_the_charts_and_the_conclusion(docx_pages):
    text = "".join(docx_pages["gateway"])
    assert "Worst sum: 0.6214, within the limit of 1" in text
    assert "Least distance: 20 cm" in text
    assert "Compliant. Assessed at 20 cm" in text


def test_libreoffice_reads_every_equation(docx_pages):
    text = "".join(docx_pages["portable"])
    assert "estimated" in text.split("gives a greater sum")[1].split("Table")[0]
    assert "¿" not in text, "LibreOffice's mark for an equation it cannot read"


def test_libreoffice_shows_names_as_text(docx_pages):
    text = "".join(docx_pages["names"])
    assert not [name for name in ("=1+1", "<b>&", "a|b", NAMES[3]) if name not in text]
