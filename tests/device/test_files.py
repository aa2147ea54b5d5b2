import json

import pytest

from rfexposure import DeviceError, load_device, parse_device
from rfexposure.device.files import looks_like_json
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
        (b'{"name": "x",\n// "distance": "1 m"\n}', "take out the comma before the }|trailing comma"),
        (b'/* a\nb */ {\n"name": "x" # why\n}', "line 3, column 13: .* a comment starts with //"),
        (b'{"sources": [\n/* A\n{"name": "A"}, /* B */ {"name": "B"}]}', "line 2: the comment .* not closed"),
        ('{"sources": [{} // A\u2028, {"name": "B"}\n]}', "line 1, column 21: not valid JSON"),
        (b"{} /*/", "line 1: the comment .* not closed"),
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


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_comments_are_passed_over_and_their_marks_in_a_name_are_not(line_end):
    data = device(source('a // b /* c */ "d\\', eirp="1 W"), source("B", eirp="2 W"))
    first, second = map(json.dumps, data.pop("sources"))
    lines = [
        '/* For "rev B" ' + "of the board " * 400,
        "*/ // { not yet",
        json.dumps(data).removesuffix("}") + ', "sources": [ // two of them',
        f"{first}, /* and */ {second}]}} // the end",
    ]
    content = line_end.join(lines).encode("utf-16")
    assert looks_like_json(content)
    assert parse_device(content).to_dict() == data | {"sources": [json.loads(first), json.loads(second)]}


@pytest.mark.parametrize(
    ("content", "is_one"),
    [
        (b'/* Rev B\n{"name": 1}', True),
        (b'# Rev B\n{\n"name": 1}', True),
        (b"# Title\n{{ macro }}", False),
        (b"// note\nMode,Power", False),
    ],
)
def test_what_follows_a_comment_tells_a_device_file_from_a_table(content, is_one):
    assert looks_like_json(content) == is_one
