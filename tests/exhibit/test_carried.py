"""The copy of the device file in an exhibit, taken out as docs/exhibit.md describes."""

import base64
import hashlib
import io
import json
import posixpath
import re
import zipfile
from xml.etree import ElementTree

import docx
import openpyxl
import pytest
from hypothesis import given

from rfexposure import assess, parse_device
from rfexposure.exhibit import render
from support.exhibit_devices import BLE, DEVICES, device, source
from support.exhibit_files import FORMS, read
from support.strategies import devices

MARKETS = device(
    "fcc fcc-v06 ised-6 eu",
    "20 cm",
    source("A", BLE, "10 dBm", "0 dBi", method=["fcc-mpe", "ised-field"]),
    source("B", BLE, "10 dBm", "0 dBi", method="eu-low-power"),
    identification={"model": "M-1", "fcc_id": "XXXM1", "ic_number": "00000-M1"},
    interpolate_distance=True,
)


def carried(content: bytes, form: str) -> bytes:
    if form == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(content))
        pieces = [row[0] for row in book["Device file"].values][2:] if "Device file" in book else []
    elif form == "docx":
        links = docx.Document(io.BytesIO(content)).part.rels.values()
        parts = [link.target_part for link in links if link.reltype.endswith("/customXml")]
        pieces = [ElementTree.fromstring(part.blob).text for part in parts]
    else:
        pieces = re.findall(r'rfexposure-device(?:" content="|\n)([^"-]*)', content.decode())
    return base64.b64decode("".join(pieces))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["markets", "names"])
def test_the_copy_is_the_device_file_and_has_the_printed_hash(name, form):
    raw = DEVICES[name] | {"name": "--> ]]> </script> =1+1 " * 400}
    content = render(parse_device(raw), form)
    copy, text = carried(content, form), read(content, form).text
    assert json.loads(copy) == {"format": 1} | raw
    assert hashlib.sha256(copy).hexdigest() in text
    assert "This file carries a copy of the inputs" in text
    assert form == "xlsx" or base64.b64encode(copy).decode()[:40] not in text


@pytest.mark.parametrize("form", FORMS)
def test_the_copy_can_be_left_out(form):
    content = render(parse_device(MARKETS), form, device_file=False)
    assert carried(content, form) == b""
    assert "Device file" not in read(content, form).text


@pytest.mark.parametrize("form", ["docx", "xlsx"])
def test_every_part_of_an_office_file_is_well_formed_and_every_link_resolves(form):
    with zipfile.ZipFile(io.BytesIO(render(parse_device(DEVICES["names"]), form))) as archive:
        parts = {f"/{name}": ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    assert {one.get("PartName") for one in parts["/[Content_Types].xml"]} <= {None, *parts}
    for name, links in parts.items():
        folder = posixpath.dirname(posixpath.dirname(name))
        for link in links if name.endswith(".rels") else ():
            assert posixpath.normpath(posixpath.join(folder, link.get("Target"))) in parts


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("part", "pins", "number", "more"),
    [
        ("fcc", ["fcc-mpe", None], {"fcc_id": "XXXM1"}, {}),
        ("fcc-v06", ["fcc-mpe", None], {"fcc_id": "XXXM1"}, {}),
        ("ised-6", ["ised-field", None], {"ic_number": "00000-M1"}, {"interpolate_distance": True}),
        ("eu", [None, "eu-low-power"], {}, {}),
    ],
)
def test_a_part_is_the_exhibit_of_a_device_made_for_its_market_alone(part, pins, number, more, form):
    sources = [source(name, BLE, "10 dBm", "0 dBi", method=pin) for name, pin in zip("AB", pins, strict=True)]
    alone = device(part, "20 cm", *sources, identification={"model": "M-1"} | number, **more)
    content = render(parse_device(MARKETS), form, part=part)
    assert json.loads(carried(content, form)) == {"format": 1} | alone
    assert content == render(parse_device(alone), form)


@given(devices())
def test_a_part_has_the_result_that_it_has_in_the_whole(raw):
    whole = parse_device(raw)
    for expected in assess(whole).assessments[::2]:
        (found,) = assess(parse_device(carried(render(whole, "md", part=expected.rules), "md"))).assessments
        assert (found.verdict, found.sources, found.sums) == (
            expected.verdict,
            expected.sources,
            expected.sums,
        )
