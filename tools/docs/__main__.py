"""Writes the generated pages."""

from ..paths import ROOT
from . import PAGES

for name, render in PAGES.items():
    (ROOT / "docs" / name).write_text(render(), encoding="utf-8", newline="\n")
    print(f"docs/{name}")
