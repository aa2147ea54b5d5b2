"""Cells that show a spreadsheet's error, and formulas with empty or no results."""

import io
import re
import zipfile

import pytest

from intake.tables import answering, at, figures, questions, refusal, tabbed
from intake.writers import grid, workbook
from rfexposure.intake import audit_exhibit
from support.exhibit_files import converted

HEADING = "Mode¦Frequency (MHz)¦Power (dBm)¦Tolerance (dB)¦Gain (dBi)¦Distance (cm)"
TABLE = f"{HEADING}\nThread¦2405¦8¦1¦1¦25\nLTE 5¦824¦23¦{{}}¦4¦25"
PLAIN = "Mode¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦Distance (cm)\nA¦2450¦20¦2¦20"
SIDEWAYS = "Mode¦A¦B\nFrequency (MHz)¦2450¦{0}\nPower (dBm)¦20¦{0}\nGain (dBi)¦2¦{0}\nDistance (cm)¦20¦{0}"
LIST = "Frequency (MHz)¦2450\nPower (dBm)¦20\nTolerance (dB)¦{}\nGain (dBi)¦2\nDistance (cm)¦20"
DATASHEET = (
    "Parameter¦Min¦Typ¦Max¦Unit\nFrequency¦2402¦¦2480¦MHz\nOutput power¦10¦12¦{}¦dBm\n"
    "Antenna gain¦¦2¦¦dBi\nDistance¦¦20¦¦cm"
)
TOLERANCES = {"deleted": "=#REF!+1", "lookup": "=NA()", "empty": '=IF(C3>30,2,"")', "sound": "=D2*2"}


def with_tolerance(cell):
    return workbook([grid(TABLE.format(cell))])


def edited(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(out := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(old, new, source.read(name)))
    return out.getvalue()


@pytest.fixture(scope="module", params=["xlsx", "ods", "xls"])
def calculated(request, soffice, tmp_path_factory):
    """Workbooks as a spreadsheet program saves them."""
    files = {f"{name}.xlsx": with_tolerance(cell) for name, cell in TOLERANCES.items()}
    # An XLS keeps a workbook of over 4 kB in another way than a small one.
    files["long.xlsx"] = workbook([grid(TABLE.format("#REF!") + "\nWLAN¦2437¦8¦1¦1¦25" * 200)])
    paths = converted(soffice, tmp_path_factory.mktemp("calculated"), files, request.param)
    return {name: path.read_bytes() for name, path in paths.items()}


@pytest.mark.parametrize(("name", "error"), [("deleted", "#REF!"), ("lookup", "#N/A"), ("long", "#REF!")])
def test_an_error_in_a_workbook_is_named_and_not_taken_for_no_tolerance(calculated, name, error):
    (question,) = questions(calculated[name])
    assert re.fullmatch(r"row 3.*“Tolerance \(dB\)”", question.place)
    assert question.cause.startswith(f"“{error}” is a spreadsheet's error")


def test_a_formula_gives_its_result_and_empty_text_is_an_empty_cell(calculated):
    assert figures(calculated["sound"]) == [at(2405, 10, 25), at(824, 29, 25)]
    assert figures(calculated["empty"]) == [at(2405, 10, 25), at(824, 27, 25)]


@pytest.mark.parametrize(
    "cell",
    [
        b'<c r="D3"><f>D2*2</f><v>0</v></c>',
        b'<c r="D3" t="str"><f>D2*2</f></c>',
        b'<c r="D3"><f t="shared" si="0"/><v/></c>',
    ],
    ids=["the zero of XlsxWriter", "text with no value", "shared"],
)
def test_a_formula_that_no_program_has_calculated_is_asked_about(cell):
    assert "no saved result" in refusal(edited(with_tolerance("=D2*2"), rb'<c r="D3".*?</c>', cell))


def test_a_zero_that_was_calculated_is_a_figure():
    content = edited(with_tolerance("=D2-1"), rb"</f><v ?(?:/>|></v>)", b"</f><v>0</v>")
    assert figures(edited(content, rb'fullCalcOnLoad="1"', b""))[1] == at(824, 27, 25)


@pytest.mark.parametrize("error", ["#REF!", "#N/A", "#DIV/0!", "#BEZUG!", "#¡VALOR!", "Err:502", "#####"])
@pytest.mark.parametrize(
    "document",
    [
        TABLE,
        TABLE.format(2).replace("Tolerance (dB)", "{}"),
        TABLE.replace("Tolerance (dB)", "Allowance X"),
        TABLE.format(2).replace("Mode", "Radio").replace("LTE 5", "{}"),
        f"Tune-up tolerance (dB)¦{{}}\n\n{PLAIN}",
        f"{PLAIN}\n\nTotal antenna gain¦{{}}",
        f"{PLAIN}\n\nBand¦Frequency (MHz)¦EIRP (dBm)\nB¦{{0}}¦{{0}}",
        f"Antenna¦Frequency (MHz)¦Gain (dBi)\nChip¦2450¦2\nWhip¦2450¦{{}}\n\n{PLAIN}",
        SIDEWAYS,
        LIST,
        DATASHEET,
        PLAIN.replace("\n", "¦Booster\n") + "¦{}",
        PLAIN.replace("\n", "¦\n") + "¦{}",
    ],
    ids=[
        "row",
        "heading",
        "unknown column",
        "radio",
        "above",
        "below",
        "second table",
        "antennas",
        "sideways",
        "list",
        "datasheet",
        "whole unknown column",
        "no heading",
    ],
)
def test_an_error_is_asked_about_wherever_an_input_may_stand(document, error):
    assert f"“{error}” is" in questions(tabbed(document.format(error)))[0].cause


@pytest.mark.parametrize("error", ["#BAŞV!", "#ΑΝΑΦ!", "#NOM ?", "#DĚLENÍ_NULOU!", "#Н/Д", "#GETTING_DATA"])
def test_an_error_is_known_by_its_shape_in_any_alphabet(error):
    assert f"“{error}” is" in refusal(tabbed(LIST.format(error)))


@pytest.mark.parametrize(
    "document",
    [
        f"The tune-up tolerance is #REF! dB.\n\n{PLAIN}",
        f"{PLAIN}\n\nTune-up tolerance: ±#REF! dB",
        PLAIN.replace("2450", "23095 (#REF!)"),
    ],
)
def test_an_error_among_words_or_figures_is_asked_about(document):
    assert "was deleted" in refusal(tabbed(document))


def test_without_its_max_a_datasheet_gives_its_typ():
    content = tabbed(DATASHEET.format("#REF!"))
    assert figures(content, **answering(content, "It is no input: go on without it")) == [
        at((2402, 2480), 14)
    ]


@pytest.mark.parametrize(
    "document",
    [PLAIN.replace("\n", "¦Ratio\n") + "¦#DIV/0!", f"Sum of ratios¦#REF!\n\n{PLAIN}", f"#####\n\n{PLAIN}"],
)
def test_an_error_in_a_result_or_a_rule_of_hashes_stops_nothing(document):
    assert figures(tabbed(document)) == [at(2450, 22)]


def test_the_cell_can_be_corrected_or_passed_over():
    content = tabbed(LIST.format("#REF!"))
    assert figures(content, cells={"3": {"2": "1.5"}}) == [at(2450, 23.5)]
    assert figures(content, **answering(content, "It is no input: go on without it")) == [at(2450, 22)]


def test_an_audit_does_not_vouch_for_what_an_error_hides():
    table = PLAIN.replace("\n", "¦Power density (mW/cm2)¦Limit (mW/cm2)\n") + "¦0.0315¦1"
    assert audit_exhibit(tabbed(table)).standing == "stands"
    assert audit_exhibit(tabbed(f"Tune-up tolerance (dB)¦#REF!\n\n{table}")).standing == "stands-in-part"


def test_a_binary_workbook_whose_errors_cannot_be_seen_is_refused():
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
    assert "save it as XLSX" in refusal(out.getvalue())
