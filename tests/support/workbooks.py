"""Reading an exhibit's workbook, and holding it to the package's figures."""

import io

import openpyxl
import pytest

from rfexposure import assess, parse_device
from rfexposure.exhibit import render


def workbook(raw: dict, *, values: bool):
    return openpyxl.load_workbook(io.BytesIO(render(parse_device(raw), "xlsx")), data_only=values)


def rows_of(sheet) -> dict[str, dict]:
    """The cells of a sheet's table of sources, by source and heading."""
    rows = iter(sheet.rows)
    headings = next([cell.value for cell in row] for row in rows if row[0].value == "Source")
    found = {}
    for row in rows:
        if row[0].value is None:
            break
        # openpyxl leaves the file format's escape of an underscore as it is.
        found[row[0].value.replace("_x005F_", "_")] = dict(zip(headings, row, strict=True))
    return found


def result_of(book, rules: str) -> str:
    return next(row[3] for row in book["Summary"].values if row[0] == rules)


def assert_matches(book, raw: dict) -> None:
    for assessment in assess(parse_device(raw)).assessments:
        sheet = book[assessment.rules]
        rows, inputs = rows_of(sheet), rows_of(book["Sources"])
        for one in assessment.sources:
            row = {heading: cell.value for heading, cell in rows[one.name].items()}
            assert (row["Result"] == "PASS") == one.passes, (one.name, row)
            assert (row["Method applies"] == "yes") == one.applicable, (one.name, row)
            for heading, mw in (
                ("P (mW)", one.power_mw),
                ("EIRP (mW)", one.eirp_mw),
                ("ERP (mW)", one.erp_mw),
            ):
                assert inputs[one.name][heading].value == (pytest.approx(mw) if mw else "–")
            if one.applicable:
                found = [row[heading] for heading in ("Value", "Limit", "Ratio", "Term in a sum")]
                assert found == pytest.approx([one.value, one.limit, one.ratio, one.contribution], rel=1e-9)
                assert row["Worst frequency (MHz)"] == pytest.approx(one.frequency_mhz)
        sums = [row for row in sheet.values if row[0] == "Sum"]
        for row, one in zip(sums, assessment.sums, strict=True):
            assert not one.complete or row[9] == pytest.approx(one.total, rel=1e-9)
            assert one.passes or row[11] != "PASS"
        expected = f"PASS: {assessment.verdict}" if assessment.passes else "NOT CLEARED by the methods held"
        assert result_of(book, assessment.rules) == expected
        if all(one.applicable for one in assessment.sources):
            assert sheet["B3"].value == pytest.approx(assessment.total, rel=1e-9)


def saved(book) -> bytes:
    """openpyxl keeps no formula's value, so every figure read back is LibreOffice's own."""
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
