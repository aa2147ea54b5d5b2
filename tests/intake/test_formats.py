"""One table, saved in every way that people save it."""

import io
import subprocess
import zipfile

import docx
import openpyxl
import pytest

from intake.tables import figures, mw, near, refusal, sources, warnings

CELLS = [
    ["Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Gain (dBi)", "Distance (cm)"],
    ["LoRa", "902.3–914.9", "18.5±1", "-0.5", "20"],
    ["BLE", "2402", "-1.5", "0.25", "20"],
]
ROWS = near([(902.3, 914.9, mw(19), 20), (2402, 2402, mw(-1.25), 20)])


def joined(separator="\t", ending="\n", cells=CELLS):
    return "".join(separator.join(row) + ending for row in cells)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "gbk", "big5"]
)
@pytest.mark.parametrize("separator", ["\t", ",", ";", " | ", "    "])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\n\n"])
def test_encodings_separators_and_line_ends(encoding, separator, ending):
    assert figures(joined(separator, ending).encode(encoding)) == ROWS


@pytest.mark.parametrize(
    "text",
    [
        joined(";").replace(".", ","),
        joined().upper(),
        joined().lower(),
        "sep=;\n" + joined(";"),
        "RF exposure,,,,\nModel:,X1,Date:,2026-01-02,\n,,,,\n" + joined(","),
        joined(",", cells=[["", *row, "", ""] for row in CELLS]),
        joined(",", cells=[[f'"{cell}"' for cell in row] for row in CELLS]),
        joined(", ").replace(" ", "\xa0"),
        joined(cells=[*CELLS[:2], CELLS[0], CELLS[2]]),
        joined(cells=list(zip(*CELLS, strict=True))),
        joined(",", cells=list(zip(*CELLS, strict=True))),
        joined(" "),
        "<table>" + "".join("<tr><td>" + "</td><td>".join(row) + "</td></tr>" for row in CELLS) + "</table>",
    ],
)
def test_other_ways_to_write_it(text):
    assert figures(text) == ROWS


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Prüfmodus é", "cp1252"), ("蓝牙模式", "gbk"), ("藍牙模式", "big5"), ("無線モジュール", "cp932")],
)
def test_a_code_page_is_worked_out_and_reported(name, encoding):
    content = joined().replace("LoRa", name).replace("–", "-").encode(encoding)
    assert sources(content)[0].name == name
    assert "code-page" in warnings(content)
    assert "code-page" not in warnings(content, encoding=encoding)


def saved(document):
    document.save(file := io.BytesIO())
    return file.getvalue()


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    return book


def merged_workbook():
    book = workbook(
        [
            ["Exposure"],
            [],
            ["Mode", "Frequency", "Tune-up power", None, "Gain", "Distance", "Duty cycle"],
            [None, "MHz", "dBm", "mW", "dBi", "cm", "%"],
            ["GSM", 824.2, 30, 1000, 3, 20, 0.25],
            ["LoRa", "902-928", 20, 100, None, 25, 1],
        ],
        CELLS,
    )
    sheet = book["S1"]
    for merge in ("A1:G1", "A3:A4", "C3:D3", "E5:E6"):
        sheet.merge_cells(merge)
    sheet["G5"].number_format = sheet["G6"].number_format = "0%"
    return saved(book)


WORKBOOK_ROWS = [*near([(824.2, 824.2, mw(33) / 4, 20), (902, 928, mw(23), 25)]), *ROWS]


def test_a_workbook_with_merged_cells_percentages_and_two_sheets():
    assert figures(merged_workbook()) == WORKBOOK_ROWS


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_older_workbooks_do_not_take_25_percent_for_a_quarter_of_one(kind, soffice, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(merged_workbook())
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        [soffice, profile, "--headless", "--convert-to", kind, "book.xlsx"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    content = (tmp_path / f"book.{kind}").read_bytes()
    assert "unit of the duty cycle" in refusal(content)
    assert (
        figures(content, columns={"1.7": "duty_cycle:fraction"}, cells={"S1!6": {"5": "3"}}) == WORKBOOK_ROWS
    )


def test_a_formula_with_no_saved_result_is_not_taken_for_a_merged_cell():
    content = saved(workbook([*CELLS, [None, 2480, 1, "=D3+10", 20]]))
    assert "row 4" in refusal(content)
    assert "no saved result" in refusal(content)


def test_a_word_document():
    document = docx.Document()
    document.add_paragraph("The separation distance is 20 cm.")
    table = document.add_table(3, 4)
    for row, cells in zip(table.rows, CELLS, strict=True):
        for cell, text in zip(row.cells, cells, strict=False):
            cell.text = text
    assert figures(saved(document)) == ROWS
    table.cell(2, 2).paragraphs[0].add_run("1").font.superscript = True
    # A raised 1 is a footnote's mark, and no further digit of -1.5.
    assert figures(saved(document)) == ROWS


def test_spanning_cells_in_html():
    text = """<table><tr><th rowspan=2>Mode<th rowspan=2>Frequency (MHz)
    <th colspan=2>EIRP<th rowspan=2>Distance (cm)
    <tr><th>dBm<th>mW<tr><td>A &amp; B<td rowspan=2>915<td>10<td>10<td rowspan=2>20
    <tr><td>C<td>20<td>100</table>"""
    assert figures(text) == near([(915, 915, 10, 20), (915, 915, 100, 20)])


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def far_cell():
    book = workbook(CELLS)
    book["S1"]["XFD1048576"] = 1
    return saved(book)


REPEATED = (
    '<table:table><table:table-row table:number-rows-repeated="1000000">'
    '<table:table-cell table:number-columns-repeated="100" office:value="1"/></table:table-row></table:table>'
)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"", "empty"),
        (lambda: b"a" * 5_000_001, "5 MB"),
        (lambda: "a" * 30_000, "line 1 is longer"),
        (lambda: "a " * 600_000, "1,000,000 characters"),
        (lambda: joined(" ") + "A 915 1 0 20\n" * 9_000, "limit of 2,000 sources"),
        (lambda: "a\n" * 30_000, "more lines"),
        (lambda: joined() + "A\t915\t1\t0\t20\n" * 2_000, "limit is 2,000"),
        (lambda: zipped({"xl/worksheets/sheet1.xml": b" " * 50_000_000}), "unpacks to more"),
        (lambda: zipped({"content.xml": REPEATED}), "more lines"),
        (far_cell, "than the limit"),
        (lambda: saved(workbook(CELLS))[:900], "damaged"),
        (lambda: zipped({"a.txt": "a"}), "not a workbook"),
        (lambda: zipped({"word/document.xml": "<a>"}), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "not a workbook"),
        (lambda: "±±±±±\n".encode() + b"\xeb", "line 2 holds a byte"),
        (lambda: b"%PDF-1.7", "damaged"),
        (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x01", "not text"),
        (lambda: "Nothing but words.", "no table of sources"),
    ],
)
def test_what_is_refused_says_why(make, words):
    assert words in refusal(make())
