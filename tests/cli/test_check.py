import json
import subprocess
import sys

import pytest

from rfexposure.cli import main
from support.devices import device, source


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, data, *options):
        path = tmp_path / "device.json"
        path.write_text(json.dumps(data), encoding="utf-8")
        status = main([command, str(path), *options])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("eirp", "distance", "verdict", "status"),
    [
        ("1 W", "20 cm", "exempt", 0),
        ("4 W", "20 cm", "compliant", 0),
        ("1 W", "5 mm", "evaluation-required", 1),
        ("6 W", "20 cm", "exceeds", 1),
    ],
)
def test_the_exit_status_follows_the_verdict(run, eirp, distance, verdict, status):
    data = device(source(eirp=eirp), distance=distance)
    found, out, err = run("check", data, "--format", "json")
    assert (found, json.loads(out)["verdict"], err) == (status, verdict, "")
    assert run("check", data)[0] == run("solve", data)[0] == status


def test_the_json_has_the_published_keys_with_null_for_what_does_not_exist(run):
    (assessment,) = json.loads(
        run("check", device(source(frequency="500 GHz", power="1 W")), "--format", "json")[1]
    )["assessments"]
    assert {"rules", "verdict", "total", "worst_case", "warnings", "sources"} <= set(assessment)
    absent = (
        "eirp_mw erp_mw method frequency_mhz value limit unit ratio contribution min_distance_cm max_gain_dbi"
    )
    expected = dict.fromkeys([*absent.split(), "exclusion_value", "exclusion_value_rounded"])
    expected |= {"name": "A", "power_mw": 1000, "applicable": False, "passes": False, "warnings": []}
    assert expected.items() <= assessment["sources"][0].items()


def test_the_text_has_the_table_the_sum_and_the_ways_out(run):
    out = run("check", device(source("蓝牙", eirp="4 W"), source("Wi-Fi", eirp="2 W")), "--working")[1]
    assert "\n蓝牙    fcc-mpe  2450     20 cm  0.7958  1.000  mW/cm²  0.7958  within the limit\n" in out
    assert "0.7958 (蓝牙) + 0.3979 (Wi-Fi) = 1.194 > 1" in out
    assert "4000 mW / (4π × (20 cm)²)" in out
    assert "Keep people at least 22 cm" in out
    assert out.endswith("Verdict: exceeds the limit\n")


def test_solve_prints_the_greatest_gain(run):
    data = device(source(power="30 dBm", gain="2 dBi"))
    assert "7.01" in run("solve", data)[1]
    assert (
        json.loads(run("solve", data, "--format", "json")[1])["answers"][0]["sources"][0]["max_gain_dbi"]
        == 7.01
    )


def test_bad_input_exits_2_with_every_problem(run):
    status, out, err = run("check", device(source(power=20, gain="2 dB")))
    assert (status, out) == (2, "")
    assert [line.split(": ")[2] for line in err.splitlines()] == ["source 1 (A), power", "source 1 (A), gain"]


def test_a_missing_file_gives_no_traceback(tmp_path):
    command = [sys.executable, "-m", "rfexposure", "check", tmp_path / "none.json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert "cannot be read" in done.stderr


def test_what_an_import_assumed_reaches_the_json(tmp_path, capsys):
    table = tmp_path / "radios.csv"
    table.write_text(
        "Mode,Frequency (MHz),EIRP (mW),Distance (cm)\nA,2450,10,20\nB,915,10,20\n", encoding="utf-8"
    )
    assert main(["check", str(table), "--format", "json"]) == 0
    out, err = capsys.readouterr()
    messages = [warning["message"] for warning in json.loads(out)["assessments"][0]["warnings"]]
    assert any("together" in message and message in err for message in messages)
