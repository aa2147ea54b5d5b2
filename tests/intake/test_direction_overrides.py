"""U+202E in a name would reverse the figures that are printed after it."""

import json

import pytest

from rfexposure.cli import main
from support.exhibit_devices import BLE, device, source

NAME = "Lo\u202eRa"
FILES = {
    "json": json.dumps(device("fcc", "20 cm", source(NAME, BLE, "1 W", "0 dBi"), name=NAME)),
    "csv": f"Mode,Frequency (MHz),EIRP (dBm),Distance (cm),S (mW/cm2)\n{NAME},900,30,20,0.0199\n",
    "html": "<table><tr><th>Mode<th>Frequency (MHz)<th>EIRP (dBm)<th>Distance (cm)<th>S (mW/cm2)"
    "<tr><td>Lo&#x202e;Ra<td>900<td>30<td>20<td>0.0199</table>",
}


@pytest.mark.parametrize(
    ("kind", "command"),
    [("json", "check"), ("json", "report"), ("csv", "audit"), ("csv", "import --ledger"), ("html", "audit")],
)
def test_it_reaches_no_output(tmp_path, capsys, kind, command):
    given, out = tmp_path / f"given.{kind}", tmp_path / "out.md"
    given.write_text(FILES[kind], encoding="utf-8")
    main([*command.split(), str(given), *(["-o", str(out)] if command in ("report", "audit") else [])])
    said = "".join(capsys.readouterr()) + (out.read_text(encoding="utf-8") if out.exists() else "")
    assert "LoRa" in said
    assert "\u202e" not in said
