"""The build's guards, its cache, and what it ships."""

import re
import shutil
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from tools import archives, cache, node, site, wheels
from tools.errors import BuildError
from tools.paths import PYODIDE, REQUIREMENTS, ROOT, TOOLS


@pytest.fixture
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setattr(cache, "CACHE", tmp_path)


def pins(name: str) -> dict[str, str]:
    return dict(
        re.findall(r"^([\w-]+)==(\S+)", (REQUIREMENTS / name).read_text(encoding="utf-8"), re.MULTILINE)
    )


@pytest.mark.usefixtures("empty_cache")
def test_builds_at_once_make_a_step_once_and_all_see_it_whole():
    runs = []

    def make(folder):
        runs.append(folder)
        (folder / "first").touch()
        time.sleep(0.05)
        (folder / "second").touch()

    def build(_):
        return sorted(path.name for path in cache.cached("step", "key", make).iterdir())

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(build, range(4))) == [["first", "second"]] * 4
    assert len(runs) == 1


@pytest.mark.usefixtures("empty_cache")
def test_a_failed_step_leaves_nothing_in_the_cache():
    def fail(folder):
        (folder / "half").touch()
        raise BuildError("interrupted")

    with pytest.raises(BuildError):
        cache.cached("step", "key", fail)

    entry = cache.cached("step", "key", lambda folder: (folder / "whole").touch())
    assert [path.name for path in entry.parent.rglob("*")] == ["key", "whole"]


def test_a_folder_that_is_not_a_site_is_never_replaced(tmp_path):
    (tmp_path / "thesis.txt").write_text("precious")

    with pytest.raises(BuildError, match="something other than a built site"):
        site.build(tmp_path)
    assert (tmp_path / "thesis.txt").read_text() == "precious"


def test_pyodide_runs_in_a_checkout_with_an_awkward_name(monkeypatch, tmp_path):
    node.install_packages(dev=True)
    checkout = tmp_path / "rfexposure-main (1) #é 100%"
    # Copied, because Node follows a link back to the plain name.
    shutil.copytree(PYODIDE, checkout / PYODIDE.relative_to(ROOT))
    script = b"open('sum.txt', 'w').write(str(1 + 1))"
    runner = (TOOLS / "run_in_pyodide.js").read_bytes()
    files = {"run_in_pyodide.js": runner, "in_pyodide/add.py": script, "package.json": b'{"type": "module"}'}
    archives.write_folder(checkout / "tools", files)
    monkeypatch.setattr(node, "TOOLS", checkout / "tools")

    node.run_in_pyodide("add.py", checkout, checkout / PYODIDE.relative_to(ROOT) / "python_stdlib.zip")

    assert (checkout / "sum.txt").read_text() == "2"


def test_the_build_names_an_export_library_that_the_bridge_imports_too_early(tmp_path):
    node.install_packages(dev=True)
    wheel = wheels.build_project()
    files = archives.read_zip(wheel)
    files["rfexposure/__init__.py"] += b"import openpyxl\n"
    eager = archives.write_wheel(tmp_path / wheel.name, files)

    with pytest.raises(BuildError, match="imports openpyxl, which loads late"):
        site.assemble(site.read_web(), with_one_file=False, project_wheel=eager)


def test_the_browser_and_the_tests_run_the_same_versions():
    in_browser = pins("browser.txt")
    del in_browser["micropip"]

    assert "pydantic" in in_browser
    assert in_browser.items() <= pins("build.txt").items() <= pins("dev.txt").items()
