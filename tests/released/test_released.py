"""The files that released versions wrote still open whole."""

import pytest

from rfexposure import load_device, parse_device
from rfexposure.intake import audit_exhibit, import_table
from support.exhibit_files import FORMS, outcome, resaved
from support.samples import RELEASES, device_of

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def assert_opens_as(content, raw):
    imported, expected = import_table(content), parse_device(raw)
    assert imported.warnings == ()
    for key in ("name", "identification", "rules", "population", "body_part", "reflection", "simultaneous"):
        assert getattr(imported.device, key) == getattr(expected, key)
    assert outcome(imported.device) == pytest.approx(outcome(expected))
    for found, source in zip(imported.device.sources, expected.sources, strict=True):
        assert (found.radio_name, found.pins) == (source.radio_name, source.pins)
        assert (len(found.gains), len(found.slot_powers or ())) == (
            len(source.gains),
            len(source.slot_powers or ()),
        )


def test_the_device_file_opens(release):
    assert load_device(release / "device.json").to_dict() == device_of(release)


@pytest.mark.parametrize("form", FORMS)
def test_an_exhibit_opens_and_passes_the_audit(release, form):
    content = (release / f"exhibit.{form}").read_bytes()
    assert_opens_as(content, device_of(release))
    assert not audit_exhibit(content).has_errors


def test_a_workbook_opens_without_its_formulas_results(release):
    assert_opens_as(resaved((release / "exhibit.xlsx").read_bytes(), "xlsx"), device_of(release))


def test_the_canadian_part_opens(release):
    raw = device_of(release) | {"rules": ["ised-6"]}
    for source in raw["sources"]:
        source["method"] = [pin for pin in source.get("method", ()) if pin.startswith("ised")]
    assert_opens_as((release / "exhibit-part.docx").read_bytes(), raw)
