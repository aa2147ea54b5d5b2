"""Tables in `rfexposure import`, `check`, `solve`, `report` and `audit`."""

import json

import pytest

TABLE = (
    "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance "
    "(cm)\n802.11b,2412,28,5,20\n802.11g,2412,28,5,20\n802.11n,2412,28,5,20\n"
)
EXHIBIT = "Mode,Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2),Limit (mW/cm2)\nA,900,30,20,{},0.6\n"


def test_import_prints_a_device_file_that_check_takes(run):
    status, output, messages = run("import", TABLE)
    assert status == 0
    assert json.loads(output)["sources"][0] == {
        "name": "802.11b",
        "frequency": "2412 MHz",
        "power": "28 dBm",
        "gain": "5 dBi",
    }
    assert "warning: All rows are taken to transmit together" in messages
    assert run("check", output)[0] == 1


def test_check_adds_all_rows_up_unless_told_to_group_them(run):
    # Each row is 33 dBm at 20 cm: 0.397 mW/cm².
    status, output, _ = run("check", TABLE, "--format", "json")
    (assessment,) = json.loads(output)["assessments"]
    assert (status, assessment["total"]) == (1, pytest.approx(3 * 0.39694, rel=1e-4))
    assert "all-together" in [warning["code"] for warning in assessment["warnings"]]
    assert run("check", TABLE, "--group")[0] == 0


def test_what_is_missing_is_named_with_its_option(run):
    table = "Mode,Frequency (MHz),Power\nBLE,2402,0\n"
    status, output, messages = run("check", table)
    assert (status, output) == (2, "")
    assert "--power-unit" in messages
    assert "--distance" in messages
    options = ("--power-unit", "dBm", "--distance", "5mm", "--gain=-1dBi", "--rules", "fcc-v06,eu")
    device = json.loads(run("import", table, *options, "--body-part", "extremity")[1])
    assert (device["rules"], device["distance"], device["body_part"]) == (
        ["fcc-v06", "eu"],
        "5mm",
        "extremity",
    )
    assert device["sources"][0]["gain"] == "-1dBi"


def test_rows_and_columns_can_be_corrected(run):
    output = run(
        "import", TABLE, "--skip-line", "3", "--column", "Power (dBm)=eirp", "--column", "1.4=ignore"
    )[1]
    assert json.loads(output)["sources"] == [
        {"name": name, "frequency": "2412 MHz", "eirp": "28 dBm"} for name in ("802.11b", "802.11n")
    ]


def test_solve_and_report_take_a_table(run, tmp_path):
    assert run("solve", TABLE, "--group")[0] == 0
    assert run("report", TABLE, "-o", str(tmp_path / "out.md"))[0] == 0
    assert "802.11g" in (tmp_path / "out.md").read_text(encoding="utf-8")


def test_a_device_file_takes_rules_but_no_option_for_tables(run):
    device = run("import", TABLE)[1]
    assert (
        json.loads(run("check", device, "--rules", "eu", "--format", "json")[1])["assessments"][0]["rules"]
        == "eu"
    )
    assert run("check", device, "--distance", "5mm")[0] == 2


def test_audit_exits_by_what_it_finds(run):
    status, output, _ = run("audit", EXHIBIT.format("0.199"))
    assert (status, output.splitlines()[-1]) == (0, "Checked 2 figures: no errors.")
    status, output, _ = run("audit", EXHIBIT.format("0.0199"), "--format", "json")
    (finding,) = json.loads(output)["findings"]
    assert (status, finding["source"], finding["severity"], finding["code"]) == (
        1,
        "A",
        "error",
        "slipped-decimal",
    )
    assert "0.1989" in finding["message"]
    status, output, messages = run("audit", TABLE)
    assert (status, output) == (2, "")
    assert "nothing could be checked" in messages
