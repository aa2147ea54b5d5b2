"""`report --summary`."""

import json

import pytest

from rfexposure.cli import main
from support.exhibit_devices import BLE, DEVICES, LAB_KEYS, NAMES, device, source
from support.exhibit_files import read


@pytest.fixture(params=["html", "md"])
def summary(request, tmp_path):
    def write(raw, *flags):
        given, out = tmp_path / "device.json", tmp_path / f"summary.{request.param}"
        given.write_text(json.dumps(raw), encoding="utf-8")
        assert main(["report", str(given), "--summary", "-o", str(out), *flags]) == 0
        assert b"rfexposure-device" not in out.read_bytes()
        return read(out.read_bytes(), request.param)

    return write


def test_it_gives_each_verdict_and_the_worst_sources_first(summary):
    weak = [source(f"Weak {number}", BLE, "1 mW", "0 dBi", radio="R") for number in range(9)]
    strong = source("Strong", BLE, "10 W", "0 dBi", radio="R", rules=["fcc"])
    found = summary(device("fcc eu", "20 cm", *weak, strong) | LAB_KEYS)
    verdicts, sources = found.tables
    # 10 W at 20 cm is 1.989 mW/cm², and 1 mW is a twentieth of EN 62479's level.
    assert [row[2:] for row in verdicts[1:]] == [
        ["Exceeds the limit", "199 % (1.989)"],
        ["Exempt", "5 % (0.05000)"],
    ]
    assert sources[0][0].startswith("The worst 5 of 10 sources")
    assert sources[1] == ["Strong", "199 %", "left out"]
    assert "Left out: Strong. (European Union)" in found.text
    assert LAB_KEYS["lab"]["name"] not in found.text


def test_a_pass_comes_with_its_conditions_and_a_part_alone(summary):
    found = summary(
        device("fcc eu", "20 cm", source("A", BLE, "10 W", "0 dBi", duty_cycle="10 %")), "--part", "eu"
    )
    assert [row[0] for row in found.tables[0][1:]] == ["European Union"]
    assert "10 % duty cycle is built into the radio" in found.text


def test_it_gives_the_distances_and_no_instruction_for_the_preparer(summary):
    found = summary(
        device("au", "3 m", source("Base", BLE, "10 W", "9 dBi"), source("B", BLE, "1 mW", distance="5 mm"))
    )
    assert "Assessed at 3 m (Base) and 5 mm (B) from people." in found.text
    assert "ARPANSA RPS S-1 is still to be verified" in found.text
    assert "au-sum" not in found.text


def test_names_stay_text(summary):
    found = summary(DEVICES["names"])
    assert [row[0] for row in found.tables[1][1:]] == list(NAMES[:5])
    assert DEVICES["names"]["name"] in found.text
    assert not found.tags & {"script", "a", "i", "em", "code"}


def test_it_is_html_or_markdown(tmp_path, capsys):
    assert main(["report", "device.json", "--summary", "-o", str(tmp_path / "summary.docx")]) == 2
    assert ".html, .md" in capsys.readouterr().err
