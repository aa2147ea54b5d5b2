"""Cells of workbooks and Word documents whose text is not what they show."""

import io

import docx
import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from intake.tables import at, figures, questions
from intake.writers import grid, saved, word, workbook

TWO_RADIOS = """Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦Distance (cm)
Thread¦2405¦8¦1¦25
LTE 5¦824¦23¦4¦25"""
BOTH = [at(2405, 9, 25), at(824, 27, 25)]


def edited_sheet(**cells):
    book = openpyxl.load_workbook(io.BytesIO(workbook([grid(TWO_RADIOS)])))
    for name, value in cells.items():
        book.active[name] = value
    return book


def test_a_raised_mark_in_a_workbook_is_no_digit():
    book = edited_sheet(E3=CellRichText("25", TextBlock(InlineFont(vertAlign="superscript"), "2")))
    assert figures(saved(book)) == BOTH


def test_a_row_of_formulas_with_no_results_does_not_vanish():
    content = saved(edited_sheet(B3="=800+24", C3="=C2+15", D3="=D2*4", E3="=E2"))
    assert all("no saved result" in one.cause and "LTE 5" in one.quote for one in questions(content))


def test_the_unit_that_a_cell_shows_beats_its_heading():
    book = edited_sheet(C1="Power (mW)", C2=10, C3=2)
    book.active["C3"].number_format = '0.0" W"'
    assert figures(saved(book)) == [at(2405, 10 + 1, 25), at(824, 33.01 + 4, 25)]


def test_a_struck_out_figure_in_a_word_document_is_left_out():
    document = docx.Document(io.BytesIO(word([grid(TWO_RADIOS)])))
    cell = document.tables[0].cell(2, 4)
    cell.text = "40"
    cell.paragraphs[0].runs[0].font.strike = True
    cell.paragraphs[0].add_run("25")
    assert figures(saved(document)) == BOTH


def test_a_row_with_a_table_in_a_cell_does_not_vanish():
    document = docx.Document(io.BytesIO(word([grid(TWO_RADIOS)])))
    cell = document.tables[0].cell(2, 2)
    cell.text = ""
    cell.add_table(1, 1).cell(0, 0).text = "23"
    assert figures(saved(document)) == BOTH
