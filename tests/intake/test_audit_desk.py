"""What a reviewer gets beside an audit: marks in place, page pictures and recorded corrections."""

import base64
import io
import json

import openpyxl
import pypdfium2 as pdfium
import pytest
from PIL import Image

from intake.tables import tabbed
from intake.writers import WRITERS, separated
from rfexposure import DeviceError
from rfexposure.bridge import handle
from rfexposure.intake import Choices, audit_exhibit
from support.reports import RIGHT, TABLE, TITLE, WRONG, planted_pdf


def ask(op, content, **parameters):
    data = base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
    reply = json.loads(handle(json.dumps({"op": op, "data": data, **parameters})))
    assert reply["ok"], reply
    return reply["value"]


def figures(desk, state):
    marks = (one for one in desk["marks"] if one["state"] == state)
    return sorted(one["text"][one["where"][2] : one["end"] or None] for one in marks)


def turned(content, degrees):
    document = pdfium.PdfDocument(content)
    document[2].set_rotation(degrees)
    document.save(out := io.BytesIO())
    return out.getvalue()


def picture(content, turn, width_px):
    data = ask("page_picture", content, number=3, turn=turn, width_px=width_px)
    return Image.open(io.BytesIO(base64.b64decode(data)))


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_each_figure_is_marked_and_the_wrong_one_can_be_corrected_where_it_is_marked(write):
    content = write([TITLE, TABLE])
    desk = ask("audit", content)
    assert figures(desk, "wrong") == [WRONG]
    assert sorted(map(float, figures(desk, "agrees"))) == [0.05, 0.6, 1]
    assert sorted(map(float, figures(desk, "input"))) == [2, 3, 20, 20, 22, 27, 900, 2412]

    key, column, _ = desk["anchors"][0]["where"]
    corrected = ask("audit", content, choices={"cells": {key: {column: RIGHT}}})
    assert corrected["audit"]["findings"] == []
    (said,) = corrected["audit"]["corrections"]
    assert f"taken as “{RIGHT}”, where it was read as “{WRONG}”" in said


@pytest.mark.parametrize("ruled", [True, False])
def test_a_findings_box_holds_its_figure_and_nothing_else(ruled):
    content = planted_pdf(ruled=ruled)
    (finding,) = audit_exhibit(content).findings
    page = pdfium.PdfDocument(content)[finding.page - 1]
    left, top, right, bottom = finding.box
    height = page.get_height()
    assert finding.page == 3
    assert page.get_textpage().get_text_bounded(left, height - bottom, right, height - top).strip() == WRONG


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_page_on_its_side_is_drawn_upright_under_the_same_marks(degrees):
    upright, other = planted_pdf(), turned(planted_pdf(), degrees)
    first, second = ask("audit", upright), ask("audit", other)
    for one, same in zip(first["marks"], second["marks"], strict=True):
        assert same["box"] == pytest.approx(one["box"], abs=0.2)
    drawn = picture(other, second["papers"][2]["turn"], 600)
    assert drawn.tobytes() == picture(upright, 0, 600).tobytes()


def test_a_picture_has_ink_under_the_mark_and_a_bounded_size():
    content = planted_pdf()
    desk = ask("audit", content)
    width_pt = desk["papers"][2]["width"]
    drawn = picture(content, 0, 1200).convert("L")
    (box,) = (one["box"][1:] for one in desk["marks"] if one["state"] == "wrong")
    assert drawn.width == pytest.approx(1200, abs=1)
    assert drawn.crop([edge * 1200 / width_pt for edge in box]).getextrema()[0] < 100
    assert max(picture(content, 0, 100_000).size) <= 3001


def test_a_sums_terms_and_total_are_marked_in_their_sentence():
    heading = "Mode¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦S (mW/cm2)¦Limit (mW/cm2)"
    text = tabbed(f"{heading}\nA¦2412¦30¦20¦0.199¦1\nB¦5180¦30¦20¦0.199¦1\n")
    desk = ask("audit", f"{text}\nSimultaneous transmission: 0.199 + 0.199 = 0.398 < 1\n")
    in_the_sum = sorted((one["where"][2], one["state"]) for one in desk["marks"] if one["source"] == "Sum")
    assert in_the_sum == [(27, "agrees"), (35, "agrees"), (43, "agrees")]


def test_a_corrected_figure_that_is_still_wrong_is_not_laid_at_the_documents_door():
    (finding,) = audit_exhibit(separated([TABLE]), Choices(cells={"3": {"6": "0.02"}})).findings
    assert finding.corrected
    assert "read by the reviewer as 0.02" in finding.message


def test_a_finding_keeps_its_id_through_a_correction_elsewhere():
    content = separated([TABLE])
    before = ask("audit", content)["anchors"]
    after = ask("audit", content, choices={"cells": {"2": {"6": "0.005"}}})["anchors"]
    assert after[1:] == before


HEADLINES = {
    "harmless": ("30¦20¦0.0199", "Checked 2 figures and found 1 error; the verdict stands."),
    "hidden failure": ("40¦20¦0.199", "Checked 2 figures and found 1 error; the verdict does not stand."),
    "clean": ("30¦20¦0.199", "Checked 2 figures and found no errors; the verdict stands."),
    "no distance": (
        "30¦¦0.199",
        "Checked 1 of 2 figures and found no errors; whether the verdict stands could",
    ),
}


@pytest.mark.parametrize(("cells", "headline"), HEADLINES.values(), ids=HEADLINES)
def test_the_headline_says_that_the_verdict_stands_only_where_it_was_worked_out(cells, headline):
    text = f"Mode¦Frequency (MHz)¦EIRP (dBm)¦Distance (cm)¦S (mW/cm2)¦Limit (mW/cm2)\nA¦900¦{cells}¦0.6\n"
    assert audit_exhibit(tabbed(text)).headline.startswith(headline)


def test_a_figure_that_is_marked_as_not_checked_is_listed_too():
    text = "Mode¦Frequency (MHz)¦Tune-up¦EIRP (dBm)¦Distance (cm)¦S (mW/cm2)\nA¦900¦27±1¦30¦20¦0.199\n"
    desk = ask("audit", tabbed(text))
    assert figures(desk, "unchecked") == ["0.199", "27±1"]
    assert [("Tune-up" in one, "S (mW/cm2)" in one) for one in desk["audit"]["unchecked"]] == [
        (True, False),
        (False, True),
    ]


def test_an_old_report_offers_the_rules_that_replaced_its_own():
    heading = "Mode¦Frequency (MHz)¦EIRP (mW)¦Distance (mm)¦Exemption limit (mW)"
    desk = ask("audit", tabbed(f"RSS-102 Issue 5\n\n{heading}\nA¦2450¦3.5¦5¦4\n"))
    assert (desk["device"]["rules"], desk["rules_today"]) == (["ised-5"], ["ised-6"])


@pytest.mark.parametrize("cells", [{"9": {"3": "40"}}, {"3": {"8": "40"}}], ids=["line", "column"])
def test_a_correction_that_fits_no_cell_is_refused(cells):
    with pytest.raises(DeviceError, match="no cell to correct"):
        audit_exhibit(separated([TABLE]), Choices(cells=cells))


def test_a_correction_names_its_sheet_as_the_workbook_does():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append([TITLE])
    sheet = book.create_sheet("FCC MPE")
    for row in TABLE:
        sheet.append(row)
    book.save(file)
    audit = audit_exhibit(file.getvalue(), Choices(cells={"FCC MPE!3": {"6": RIGHT}}))
    assert audit.corrections[0].startswith("Sheet “FCC MPE”, row 3")
