"""Samples of what released versions wrote, in a folder for each commit. They are never changed."""

import json
from pathlib import Path

RELEASES = sorted(path.parent for path in (Path(__file__).parents[1] / "released").glob("*/device.json"))


def device_of(release: Path) -> dict:
    """The device file that the other samples were made from."""
    return json.loads((release / "device.json").read_text(encoding="utf-8"))
