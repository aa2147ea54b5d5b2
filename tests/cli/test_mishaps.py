"""Statuses 0 and 1 are answers, so whatever else happens to the command gives 2 and one message."""

import io
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import rfexposure
from rfexposure.cli import check, main
from support.devices import device, source

COMMAND = [sys.executable, "-m", "rfexposure"]
# Its import gives a warning.
TABLE = """Mode,Frequency (MHz),EIRP (mW),Distance (cm),Power density (mW/cm2),Limit (mW/cm2)
蓝牙 µ,2450,100,20,0.0199,1
B,5200,100,20,0.0199,1
"""
# As a user has it: an unbuffered stream fails at once, and a buffered one only when Python exits.
ENVIRONMENT = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"} | {
    "RFEXPOSURE_TRACEBACK": ""
}
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="NOT RUN: needs sh, signals and /dev/full")


@pytest.fixture(autouse=True)
def _inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nfc = source("NFC", frequency="13.56 MHz", field_strength="94 dBµV/m", measured_at="3 m")
    data = device(
        source("5 µs radar", eirp="9 W"), nfc, rules=["fcc", "fcc-v06", "ised-5", "ised-6", "eu", "au"]
    )
    Path("device.json").write_text(json.dumps(data), encoding="utf-8")
    Path("table.csv").write_text(TABLE, encoding="utf-8")


def in_a_shell(line, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": ENVIRONMENT} | options
    done = subprocess.run(["sh", "-c", f'"$@" {line}', "sh", *COMMAND], text=True, check=False, **options)
    return done.returncode, done.stdout, done.stderr


@on_linux
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("check device.json >/dev/full", "the output cannot be written: No space left on device"),
        ("--version >/dev/full", "the output cannot be written: No space left on device"),
        ("check device.json >&-", "the output cannot be written: standard output is closed"),
        ("check - <&-", "-: standard input is closed"),
        ("check - 0>/dev/null", "-: standard input cannot be read: Bad file descriptor"),
    ],
)
def test_a_stream_that_cannot_be_used(line, message):
    assert in_a_shell(line) == (2, "", f"rfexposure: {message}\n")


@on_linux
@pytest.mark.parametrize("line", ["check device.json >/dev/full 2>&1", "check --wrong 2>/dev/full"])
def test_a_full_disk_under_the_messages_too(line):
    assert in_a_shell(line) == (2, "", "")


@on_linux
def test_a_pipe_whose_reader_has_gone():
    reader, writer = os.pipe()
    os.close(reader)
    status, _, message = in_a_shell("check device.json --format json", stdout=writer)
    os.close(writer)
    assert (status, message) == (2, "rfexposure: the output cannot be written: Broken pipe\n")


@on_linux
def test_with_standard_error_closed_the_output_is_still_json():
    status, out, _ = in_a_shell("check table.csv --format json --ledger 2>&-")
    assert (status, json.loads(out)["verdict"]) == (0, "exempt")


@on_linux
def test_ctrl_c():
    with subprocess.Popen(
        [*COMMAND, "audit", "-", "table.csv"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=ENVIRONMENT,
        # A test run in the background of a shell would hand down that the signal is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        assert process.stderr.readline().startswith("Auditing 1 of 2")
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (2, "rfexposure: interrupted\n")


@on_linux
@pytest.mark.parametrize(
    ("error", "message"),
    [
        ("KeyboardInterrupt", "interrupted"),
        ("ImportError('x')", "the installation is broken: ImportError: x"),
    ],
)
def test_a_mishap_while_the_package_loads(tmp_path, error, message):
    Path("pydantic.py").write_text(f"raise {error}", encoding="utf-8")
    found = in_a_shell("check device.json", env=ENVIRONMENT | {"PYTHONPATH": str(tmp_path)})
    assert found == (2, "", f"rfexposure: {message}\n")


def test_every_public_name_is_there_although_none_is_loaded_at_first():
    assert all(hasattr(rfexposure, name) and name in dir(rfexposure) for name in rfexposure.__all__)
    assert not hasattr(rfexposure, "assess_device")


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (ValueError("a\nb"), "an internal error: ValueError: a b"),
        (MemoryError(), "there is not enough memory"),
    ],
)
def test_a_fault_of_the_commands_own(monkeypatch, capsys, error, message):
    def fail(_):
        raise error

    monkeypatch.setattr(check, "assess", fail)
    monkeypatch.delenv("RFEXPOSURE_TRACEBACK")
    assert (main(["check", "device.json"]), *capsys.readouterr()) == (2, "", f"rfexposure: {message}\n")


@pytest.mark.parametrize("call", ["check", "solve", "import", "audit", "report -o out.md"])
def test_every_command_reads_standard_input_as_it_does_a_file(call, monkeypatch, capsys):
    from_a_file = main([*call.split(), "table.csv"]), capsys.readouterr().out
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TABLE.encode("utf-16"))))
    assert (main([*call.split(), "-"]), capsys.readouterr().out) == from_a_file
    assert from_a_file[0] == 0


@pytest.mark.parametrize(
    "call", ["import", "check --format json", "solve --format json", "audit --format json"]
)
def test_redirected_json_is_the_same_in_every_code_page(call, capsys):
    Path("table.csv").write_text(TABLE.replace("100,20,0.0199", "100,20,0.5"), encoding="utf-8")
    main([*call.split(), "table.csv"])
    out = capsys.readouterr().out
    assert out.isascii()
    assert "蓝牙 µ" in json.dumps(json.loads(out), ensure_ascii=False)


def test_text_that_windows_redirects_spells_its_signs_out(monkeypatch):
    monkeypatch.setattr("sys.stdout", io.TextIOWrapper(pipe := io.BytesIO(), encoding="cp1252"))
    monkeypatch.setattr("sys.stderr", io.StringIO())
    with monkeypatch.context() as windows:
        windows.setattr("sys.platform", "win32")
        main(["check", "device.json", "--working"])
    # As PowerShell decodes it.
    text = pipe.getvalue().decode("cp437")
    assert "9000 mW / (4pi x (20 cm)^2)" in text
    assert "5 us radar" in text
    assert "mW/cm2" in text
    assert text.isascii()
