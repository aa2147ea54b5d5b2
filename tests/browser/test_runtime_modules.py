"""What is left out of the first download loads on first use, and nothing that is needed is left out."""

import pkgutil
import re

import rfexposure
from support.runtime import DEVICE, allow_code, call, call_error, start

LATE_FILE = re.compile(
    r"stdlib-late|micropip|openpyxl|et_xmlfile|python_calamine|pypdfium2|rfexposure_(?:exhibit|intake|audit)"
)

ROUND_TRIP = """
import io, openpyxl, python_calamine
book, file = openpyxl.Workbook(), io.BytesIO()
book.active.append(["天线", 1.5])
book.save(file)
file.seek(0)
value = python_calamine.CalamineWorkbook.from_filelike(file).get_sheet_by_index(0).to_python()
"""


def watch_late_files(page) -> list[str]:
    names = []
    page.on("request", lambda request: names.extend(LATE_FILE.findall(request.url)))
    return names


def test_editing_downloads_nothing_late_and_a_workbook_downloads_each_file_once(harness):
    downloaded = watch_late_files(harness)
    start(harness)
    for example in call(harness, "describe")["examples"]:
        assert call(harness, "assess", device=example["device"])["result"]
    assert call(harness, "assess", device=DEVICE | {"distnace": "1 cm", "distance": "2 parsecs"})["problems"]
    assert call(harness, "solve", device=DEVICE)
    assert downloaded == []

    allow_code(harness)
    both = harness.evaluate('code => Promise.all([1, 2].map(() => python.call("run", { code })))', ROUND_TRIP)

    assert both == [[["天线", 1.5]]] * 2
    assert sorted(downloaded) == ["et_xmlfile", "micropip", "openpyxl", "python_calamine", "stdlib-late"]
    installer = "import importlib.metadata as m; value = m.distribution('openpyxl').read_text('INSTALLER')"
    assert call(harness, "run", code=installer) == "micropip"


def test_a_failed_late_download_can_be_tried_again(harness):
    start(harness)
    allow_code(harness)
    harness.route("**/openpyxl-*", lambda route: route.abort(), times=1)

    assert "The download of openpyxl" in call_error(harness, "run", code=ROUND_TRIP)
    assert call(harness, "run", code=ROUND_TRIP) == [["天线", 1.5]]


def test_an_optional_import_of_a_late_module_gets_the_module(harness):
    start(harness)
    allow_code(harness)
    code = "try:\n import tomllib\n value = tomllib.loads('a = 1')\nexcept Exception:\n value = 'did without'"

    assert call(harness, "run", code=code) == {"a": 1}


def test_every_module_of_the_package_and_the_text_codecs_load(harness):
    start(harness)
    allow_code(harness)
    modules = pkgutil.walk_packages(rfexposure.__path__, "rfexposure.")
    names = [module.name for module in modules if module.name != "rfexposure.__main__"]
    code = f"import importlib; value = [importlib.import_module(name).__name__ for name in {names}]"

    assert "rfexposure.bridge" in names
    assert call(harness, "run", code=code) == names
    for codec in ("gb18030", "big5", "cp1252", "shift_jis", "utf-16", "utf-8-sig"):
        code = f"value = '±5°'.encode('{codec}').hex()"
        assert call(harness, "run", code=code) == "±5°".encode(codec).hex()


def test_the_start_compiles_nothing_that_the_build_could_have(harness):
    start(harness)
    allow_code(harness)
    code = """
import annotationlib, dataclasses, marshal, pathlib, site, rfexposure_host as host
saved = marshal.loads(pathlib.Path(site.getsitepackages()[0], host.GENERATED_CODE_NAME).read_bytes())
value = {
    "kinds": sorted({mode for _, _, mode in saved}),
    "compiled": [source for source, _, _ in host.generated.codes.keys() - saved.keys()],
    "restored": not hasattr(annotationlib, "compile") and not hasattr(dataclasses, "exec"),
}
"""

    assert call(harness, "run", code=code) == {"kinds": ["eval", "exec"], "compiled": [], "restored": True}
