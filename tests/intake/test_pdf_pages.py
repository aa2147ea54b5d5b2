"""The ways in which a table lies on the pages of a PDF."""

import io

import pypdf
import pytest
from reportlab.lib import colors, pagesizes
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BalancedColumns, PageBreak, Table

from intake.tables import at, errors, figures, sources, warnings
from intake.writers import grid, paragraph, pdf

HEADING = "Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦Distance (cm)"
TABLE = f"{HEADING}\nThread¦2405¦8¦1¦25\nLTE Band 5¦824¦23¦-1.5¦25\nWi-Fi¦5745¦17¦4¦30"
ROWS = [at(2405, 9, 25), at(824, 21.5, 25), at(5745, 21, 30)]
FILLER = "The unit was examined as it is sold, and nothing in it was changed for this report. "

in_any_look = pytest.mark.parametrize(
    "look",
    [{}, {"ruled": False}, {"ruled": False, "centred": True}],
    ids=["ruled", "unruled", "centred"],
)


def long_table(count):
    rows = [[f"Mode {n}", str(2402 + n), str(n % 17), "2", "25"] for n in range(count)]
    return grid(HEADING) + rows, [at(2402 + n, n % 17 + 2, 25) for n in range(count)]


def page_count(content):
    return len(pypdf.PdfReader(io.BytesIO(content)).pages)


@in_any_look
def test_a_table_between_paragraphs(look):
    content = pdf([FILLER * 3, grid(TABLE), FILLER * 2], **look)
    assert figures(content) == ROWS
    assert [one.name for one in sources(content)] == ["Thread", "LTE Band 5", "Wi-Fi"]


@pytest.mark.parametrize(
    "style",
    [
        [("LINEBELOW", (0, 0), (-1, -1), 0.5, colors.black)],
        [
            ("LINEABOVE", (0, 0), (-1, 1), 0.5, colors.black),
            ("LINEBELOW", (0, -1), (-1, -1), 1, colors.black),
        ],
        [("BOX", (0, 0), (-1, -1), 0.5, colors.black)],
    ],
    ids=["under each row", "as in a book", "a frame"],
)
def test_a_table_with_only_some_rules(style):
    assert figures(pdf([grid(TABLE)], ruled=False, style=style)) == ROWS


@in_any_look
@pytest.mark.parametrize(
    "shading",
    [
        ("ROWBACKGROUNDS", (0, 0), (-1, -1), [colors.lightgrey, colors.white]),
        ("BACKGROUND", (0, 1), (-1, -1), colors.lightgrey),
        ("BACKGROUND", (2, 1), (3, 2), colors.yellow),
    ],
    ids=["stripes", "the whole body", "some cells"],
)
def test_shading_is_no_rule(shading, look):
    assert figures(pdf([grid(TABLE)], style=[shading], **look)) == ROWS


@in_any_look
def test_wrapped_headings_and_names(look):
    heading = "Radio¦Lowest↵frequency↵(MHz)¦Maximum↵conducted↵power (dBm)¦Antenna gain↵(dBi)¦Distance↵(cm)"
    content = pdf([grid(TABLE.replace(HEADING, heading).replace("LTE Band", "LTE↵Band"))], **look)
    assert figures(content) == ROWS
    assert sources(content)[1].name == "LTE Band 5"


@in_any_look
def test_merged_headings(look):
    table = grid("""
        Radio¦Frequency↵(MHz)¦Conducted power¦¦Antenna gain¦¦Distance↵(cm)
        ¦¦(dBm)¦(mW)¦(dBi)¦(numeric)¦
        Thread¦2405¦8.00¦6.31¦1.00¦1.26¦25
        Wi-Fi¦5745¦17.00¦50.12¦4.00¦2.51¦30""")
    style = [("SPAN", (column, 0), (column, 1)) for column in (0, 1, 6)]
    style += [("SPAN", (column, 0), (column + 1, 0)) for column in (2, 4)]
    assert figures(pdf([table], style=style, **look)) == [at(2405, 9, 25), at(5745, 21, 30)]


@pytest.mark.parametrize("align", ["TOP", "MIDDLE", "BOTTOM"])
def test_a_merged_cell_holds_for_its_own_rows(align):
    table = grid(f"""{HEADING}
        Wi-Fi¦5180¦15¦6¦25
        ¦5500¦16¦¦
        ¦5825¦17¦¦
        Thread¦2405¦8¦1¦
        ¦2480¦7¦¦""")
    style = [("SPAN", (column, top), (column, end)) for column in (0, 3) for top, end in ((1, 3), (4, 5))]
    style += [("SPAN", (4, 1), (4, 5)), ("VALIGN", (0, 0), (-1, -1), align)]
    expected = [(5180, 21), (5500, 22), (5825, 23), (2405, 9), (2480, 8)]
    assert figures(pdf([table], style=style)) == [at(*one, 25) for one in expected]


def furniture(canvas, document):
    canvas.setFont("Helvetica", 8)
    canvas.drawString(72, 800, "Northfield Radio Laboratory")
    canvas.drawRightString(523, 800, "Report No. 2412-30-20")
    canvas.drawString(72, 50, "Form 915, issue 33")
    canvas.drawCentredString(297, 50, "2031-04-18")
    canvas.drawRightString(523, 50, f"Page {document.page} of 3")


@in_any_look
@pytest.mark.parametrize("repeated", [0, 1], ids=["headed once", "headed on each page"])
@pytest.mark.parametrize("on_each_page", [None, furniture], ids=["bare", "headers and footers"])
def test_a_table_over_page_breaks(on_each_page, repeated, look):
    table, expected = long_table(80)
    content = pdf([FILLER, table], repeated=repeated, on_each_page=on_each_page, **look)
    assert page_count(content) == 3
    assert figures(content) == expected
    assert "row-skipped" not in warnings(content)


@in_any_look
def test_one_last_row_on_the_next_page(look):
    table, expected = long_table(38)
    content = pdf([table], **look)
    assert pypdf.PdfReader(io.BytesIO(content)).pages[1].extract_text().count("Mode") == 1
    assert figures(content) == expected


def test_a_sentence_goes_on_past_a_footer_and_a_header():
    table = grid("Radio¦Frequency (MHz)¦EIRP (dBm)\nThread¦2405¦9")
    blocks = [FILLER, PageBreak(), table, "In use the antenna is kept at least", PageBreak()]
    assert figures(pdf([*blocks, "35 cm from the body."], on_each_page=furniture)) == [at(2405, 9, 35)]


@in_any_look
def test_a_landscape_page_among_upright_ones(look):
    book = pypdf.PdfWriter()
    wide = pdf([grid(TABLE)], size=pagesizes.landscape(pagesizes.A4), **look)
    for part in (pdf([FILLER * 4]), wide, pdf([FILLER])):
        book.append(io.BytesIO(part))
    book.write(out := io.BytesIO())
    assert figures(out.getvalue()) == ROWS


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("degrees", [90, 180, 270])
@pytest.mark.parametrize("drawn", [False, True], ids=["by the viewer", "as drawn"])
def test_a_page_that_is_turned(drawn, degrees, ruled):
    book = pypdf.PdfWriter(clone_from=io.BytesIO(pdf([FILLER, grid(TABLE)], ruled=ruled)))
    page = book.pages[0].rotate(degrees)
    if drawn:
        page.transfer_rotation_to_content()
    book.write(out := io.BytesIO())
    assert figures(out.getvalue()) == ROWS


def test_two_columns_of_text_are_read_one_after_the_other():
    left = "The Thread radio works at 2405 MHz with a conducted power of 8 dBm and an antenna gain of 1 dBi."
    right = "The LoRa radio works at 915 MHz with a conducted power of 21 dBm and an antenna gain of 3 dBi."
    columns = BalancedColumns(
        [paragraph(f"{FILLER * 3}{one} {FILLER * 3}") for one in (left, right)], innerPadding=18
    )
    content = pdf([columns, "The separation distance is 25 cm."])
    assert figures(content) == [at(2405, 9, 25), at(915, 24, 25)]


@in_any_look
@pytest.mark.parametrize(
    ("degrees", "size"), [(45, 40), (0, 60), (30, 9)], ids=["slanting", "level", "small"]
)
def test_a_watermark_across_the_table(degrees, size, look):
    def stamp(canvas, _):
        canvas.saveState()
        canvas.translate(230, 715)
        canvas.rotate(degrees)
        canvas.setFont("Helvetica", size)
        canvas.setFillGray(0.85)
        canvas.drawCentredString(0, 0, "DRAFT 07")
        canvas.restoreState()

    content = pdf([grid(TABLE)], on_each_page=stamp, **look)
    assert figures(content) == ROWS
    assert [one.name for one in sources(content)] == ["Thread", "LTE Band 5", "Wi-Fi"]


def marked(text, *, ruled):
    """A table whose cells may hold markup."""
    rows = [[paragraph(cell) for cell in row] for row in grid(text)]
    return Table(rows, colWidths=90, style=[("GRID", (0, 0), (-1, -1), 0.5, colors.black)] * ruled)


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize(
    ("plain", "with_a_mark"),
    [
        ("¦30", "¦30<super>1</super>"),
        ("¦23", "¦23<super>2)</super>"),
        ("¦824", "¦824<super>1</super>"),
        ("(cm)", "(cm)<super>1</super>"),
        ("¦30", "¦<strike>50</strike>30"),
        ("¦23", "¦23 <strike>14</strike>"),
        ("¦23", "¦<u>23</u>"),
    ],
)
def test_raised_and_struck_out_digits_are_no_part_of_a_figure(plain, with_a_mark, ruled):
    assert figures(pdf([marked(TABLE.replace(plain, with_a_mark), ruled=ruled)])) == ROWS


def test_struck_out_text_is_told_of():
    table = grid("Radio¦Frequency (MHz)¦EIRP (dBm)\nThread¦2405¦9")
    content = pdf([table, "The separation distance is <strike>10 cm</strike> 25 cm."])
    assert figures(content) == [at(2405, 9, 25)]
    assert "struck" in " ".join(warnings(content).values()).lower()


def test_a_raised_digit_in_a_unit_or_a_power_of_ten_counts():
    # 10 mW over 4π × 400 cm² is 0.00199 mW/cm².
    text = """Radio¦Frequency (MHz)¦EIRP (mW)¦Distance (cm)¦S (mW/cm<super>2</super>)
        Thread¦2405¦10¦20¦1.99×10<super>{}</super>"""
    assert errors(pdf([marked(text.format(-3), ruled=True)])) == []
    assert [one.code for one in errors(pdf([marked(text.format(-4), ruled=True)]))] == ["slipped-decimal"]


def test_words_are_read_where_they_lie_and_not_as_they_were_drawn():
    canvas = Canvas(out := io.BytesIO())
    canvas.setFont("Helvetica", 9)
    cells = [(x, y, cell) for y, row in enumerate(grid(TABLE)) for x, cell in enumerate(row)]
    for x, y, cell in sorted(cells, reverse=True):
        canvas.drawString(72 + 95 * x, 700 - 16 * y, cell)
    canvas.save()
    assert figures(out.getvalue()) == ROWS
