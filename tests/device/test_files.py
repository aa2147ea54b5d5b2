import json

import pytest

from rfexposure import DeviceError, load_device, parse_device
from support.devices import device, source

DATA = device(source("蓝牙", field_strength="94 dBµV/m", measured_at="3 m"))
TEXT = json.dumps(DATA, ensure_ascii=False, indent=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_file_reads_the_same_however_windows_saved_it(encoding, tmp_path):
    path = tmp_path / "device.json"
    path.write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert load_device(path).to_dict() == DATA


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n", "the file is empty"),
        (b'{\n"name": "x",\n}', r"line \d, column \d+: not valid JSON"),
        ("{“name”: 1}", "straight quotes"),
        ('{\n"name": "µ"}'.encode("cp1252"), "line 2: the text is not UTF-8"),
        (b'{"sources": [{"name": "A", "power": "1 W", "power": "1 mW"}]}', "“power” is given twice in “A”"),
        (b"[]", "a device file is one object"),
        (b"[" * 200_000, "nested too deeply"),
        (b'{"format": ' + b"9" * 5000 + b"}", "too many digits"),
        (b" " * 5_000_001, "larger than the limit of 5 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "file",
)
def test_a_broken_file_says_what_is_wrong(content, message):
    with pytest.raises(DeviceError, match=message):
        parse_device(content)


def test_a_missing_file(tmp_path):
    with pytest.raises(DeviceError, match="cannot be read"):
        load_device(tmp_path / "none.json")
